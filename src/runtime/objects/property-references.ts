/** A property that has become a reference goes back to being a field once nothing else holds that. */
import { stack, type Frame } from '../functions/frames.js';
import type { Routine } from '../functions/routine.js';
import type { Ref } from '../values/reference.js';
import { membersOf, type PhpObject } from './object.js';
import { restoreField } from './property-table.js';

/**
 * A reference on its way to a callee has no holder for that yet: `array_splice($o->list, count($o->list))`.
 * So it stays a reference for as long as the function that asked for it may be running.
 */
export interface Loan {
  readonly borrower: Frame;
  readonly routine: Routine;
}

function isOnLoan({ loan }: Ref): boolean {
  return loan !== undefined && loan.borrower.routine === loan.routine && stack.top.callee !== loan.borrower;
}

export function lend(reference: Ref): Ref {
  if (isOnLoan(reference)) return reference;
  let borrower = stack.top;
  while (borrower.routine.returnsReference && borrower.caller !== null) borrower = borrower.caller;
  reference.loan = { borrower, routine: borrower.routine };
  return reference;
}

export function reclaimReferences(object: PhpObject): void {
  for (const [key, reference] of object.detached!) {
    if (reference === null || reference.holders !== 1 || isOnLoan(reference)) continue;
    membersOf(object)[key] = reference.value;
    if (reference.constraint !== null) (object.formerReferences ??= new Set()).add(key);
    restoreField(object, key);
  }
}
