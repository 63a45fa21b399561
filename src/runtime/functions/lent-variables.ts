/**
 * A plain JS variable that a callee turns out to take by reference. The callee may keep that reference, so the end
 * of the variable's own function is not the end of its array's holder.
 */
import { Alias, hold, type Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { LENDS, stack, wasPassed } from './frames.js';

export function alias(read: () => Value | undefined, write: (value: Value) => void): Ref {
  const value = read();
  // A parameter's array is counted by the frame, which will give that count back.
  if (wasPassed(value)) hold(value);
  stack.top.holds |= LENDS;
  return new Alias(read, write);
}

/** What a function that is returning may release of a variable that it may have lent. */
export function unlessLent(value: Value | undefined): Value | undefined {
  return stack.top.holds & LENDS ? undefined : value;
}
