/** A closure that dies with the call it was made for stops holding the arrays that it captured. */
import { PhpArray } from '../arrays/array.js';
import { drop } from '../values/reference.js';
import type { Closure } from './closure.js';
import { stack } from './frames.js';

export function abandoningClosure<Result>(result: Result, { captures }: Closure): Result {
  for (const name in captures) {
    const value = captures[name];
    if (value instanceof PhpArray) drop(value, result);
  }
  return result;
}

/** The same, if the function that has just returned says that it only calls that argument. Its frame is still there to ask. */
export function abandoningCallback<Result>(result: Result, callback: Closure): Result {
  const call = stack.top.callee;
  const position = call === null ? -1 : [call.first, call.second, call.third].indexOf(callback);
  return call?.routine.details.callbacks?.includes(position) ? abandoningClosure(result, callback) : result;
}
