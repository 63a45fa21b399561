import { currentScope } from '../functions/frames.js';
import type { PhpClass } from './class.js';
import { Modifier } from './modifiers.js';

/** What `Class::name` last found at some places in the code. Only a member whose use needs no other check is kept. */
export class MemberMemo<Member extends { readonly flags: number }> {
  private phpClass: PhpClass | null = null;
  private scope: PhpClass | null = null;
  private found: Member | undefined = undefined;

  recall(phpClass: PhpClass): Member | undefined {
    const holds = phpClass === this.phpClass && (this.scope === null || this.scope === currentScope());
    return holds ? this.found : undefined;
  }

  /** The running scope has just been found to see `member`. */
  note(phpClass: PhpClass, member: Member): void {
    this.phpClass = phpClass;
    this.scope = member.flags & Modifier.public ? null : currentScope();
    this.found = member;
  }
}

export function memberMemo(): MemberMemo<never> {
  return new MemberMemo();
}
