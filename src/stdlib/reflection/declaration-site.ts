import {
  enterMethod,
  leave,
  Routine,
  userFrame,
  type PhpClass,
  type SourceFile,
} from '../../runtime/index.js';

/** Where a constant expression was written. */
export interface Site {
  readonly scope: PhpClass | null;
  /** Null for a built-in. */
  readonly file: SourceFile | null;
  readonly line: number;
}

export function siteOfMember({ owner, line }: { owner: PhpClass; line: number }): Site {
  return { scope: owner, file: owner.file, line };
}

/** Runs `action` with the class scope, the strictness and the location of `site`. */
export function runAt<Result>({ scope, file, line }: Site, action: () => Result): Result {
  const caller = userFrame();
  const routine = new Routine('()', file ?? caller.routine.file, file === null ? caller.line : line);
  routine.isBound = true;
  enterMethod(routine, { self: scope, scope });
  return leave(action());
}
