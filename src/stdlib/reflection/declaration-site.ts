import { runInScope, type PhpClass, type SourceFile } from '../../runtime/index.js';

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
  return runInScope(scope, line, action, file);
}
