/**
 * A function that returns by reference returns the plain value, like any other, and leaves the
 * reference here. Only a caller that wants it pays for it.
 */
import { notice } from '../errors/reporting.js';
import { temporaryReference, type Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { result } from './arguments.js';
import { stack } from './frames.js';
import type { Routine } from './routine.js';
import { Kind } from './type.js';

let returned: Ref | null = null;
let returnedBy: Routine | null = null;
let returnedToLine = 0;

export function returnReference(reference: Ref): Value {
  const type = stack.top.routine.signature.returnType;
  if (reference.value === undefined) reference.value = null;
  if (type !== null && !(type.mask & Kind.void) && !type.accepts(reference.value))
    reference.value = result(reference.value);
  returned = reference;
  returnedBy = stack.top.routine;
  returnedToLine = stack.top.caller!.line;
  return reference.value;
}

/** The reference behind the `value` that a call has just returned. Without one, `complaint` is a notice. */
export function callForReference(value: Value, complaint?: string): Ref {
  // The frame that has just been left tells whether that call, and not an earlier one, left the reference.
  const { callee, line } = stack.top;
  const isFresh = callee?.routine === returnedBy && line === returnedToLine;
  const reference = isFresh && Object.is(returned?.value, value) ? returned : null;
  returned = null;
  return reference ?? valueAsReference(value, complaint);
}

export function valueAsReference(value: Value, complaint?: string): Ref {
  if (complaint !== undefined) notice(complaint);
  return temporaryReference(value);
}
