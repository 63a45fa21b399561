/** `call_user_func` and `call_user_func_array` where PHP compiles them into a plain call, with no frame. */
import { PhpArray } from '../arrays/array.js';
import { typeError } from '../errors/throwing.js';
import { valueName, type Value } from '../values/value.js';
import { callWithArray } from './argument-lists.js';
import { resolveCallable, type Callable } from './callable.js';

export function userCallback(value: Value, builtin: string): Callable {
  const callback = resolveCallable(value);
  if (typeof callback !== 'string') return callback;
  throw typeError(`${builtin}(): Argument #1 ($callback) must be a valid callback, ${callback}`);
}

export function userCallWithArray(callback: Callable, values: Value): Value {
  if (values instanceof PhpArray) return callWithArray(callback, values);
  throw typeError(
    `call_user_func_array(): Argument #2 ($args) must be of type array, ${valueName(values)} given`,
  );
}
