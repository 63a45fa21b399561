import {
  Closure,
  dereference,
  hold,
  PhpArray,
  PhpObject,
  stack,
  toString,
  type Callable,
  type Value,
} from '../../runtime/index.js';

/** A callback that the program can ask to have back, in the form in which it gave it. */
export interface KeptCallback extends Callable {
  readonly given: Value;
}

/** `callback` must be the first argument of the running built-in. */
export function keepCallback(callback: Callable): KeptCallback {
  const { routine, self } = callback;
  return {
    routine,
    self,
    run: (...values) => callback.run(...values),
    given: hold(dereference(stack.top.first) ?? null),
  };
}

export function givenCallback(callback: Callable | null | undefined): Value {
  return callback ? (callback as KeptCallback).given : null;
}

/** The class name and method name of a well-formed array callback. */
export function methodPair(value: Value): [string, string] | undefined {
  if (!(value instanceof PhpArray) || value.size !== 2) return undefined;
  const [target, method] = [value.get(0), value.get(1)];
  const owner = target instanceof PhpObject ? target.phpClass.name : target;
  return typeof owner === 'string' && typeof method === 'string' ? [owner, method] : undefined;
}

export function callableName(value: Value): string {
  if (value instanceof Closure) return value.routine.fullName;
  if (value instanceof PhpObject) return `${value.phpClass.name}::__invoke`;
  return value instanceof PhpArray ? (methodPair(value)?.join('::') ?? 'Array') : toString(value);
}
