/** Calling functions, and asking about them. */
import {
  bindRoutine,
  builtin,
  calledClass,
  calleeName,
  callWithArray,
  Closure,
  collectVariadic,
  complain,
  currentScope,
  E_DEPRECATED,
  error,
  findFunction,
  hold,
  isCallable,
  listOf,
  mapOf,
  NamedArguments,
  PhpArray,
  PhpClass,
  PhpObject,
  realm,
  stack,
  type Callable,
  type Ref,
  type Value,
} from '../../runtime/index.js';
import { callableName, methodPair } from './callbacks.js';

type Arguments = (Value | NamedArguments)[];

function callWith(callback: Callable, values: Arguments): Value {
  return values.at(-1) instanceof NamedArguments
    ? callWithArray(callback, collectVariadic(values))
    : callback.run(...(values as Value[]));
}

export const call_user_func = builtin(
  'call_user_func(callable $callback, mixed ...$args): mixed',
  (callback: Callable, ...values: Arguments): Value => callWith(callback, values),
);

export const call_user_func_array = builtin(
  'call_user_func_array(callable $callback, array $args): mixed',
  (callback: Callable, values: PhpArray): Value => callWithArray(callback, values),
);

function forwarded(callback: Callable): Callable {
  const called = calledClass();
  const { self } = callback;
  return self instanceof PhpClass && !(callback instanceof Closure) && called?.isA(self)
    ? bindRoutine(callback.routine, called)
    : callback;
}

export const forward_static_call = builtin(
  'forward_static_call(callable $callback, mixed ...$args): mixed',
  (callback: Callable, ...values: Arguments): Value => {
    if (currentScope() === null)
      throw error('Cannot call forward_static_call() when no class scope is active');
    return callWith(forwarded(callback), values);
  },
);

export const forward_static_call_array = builtin(
  'forward_static_call_array(callable $callback, array $args): mixed',
  (callback: Callable, values: PhpArray): Value => callWithArray(forwarded(callback), values),
);

export const is_callable = builtin(
  'is_callable(mixed $value, bool $syntax_only = false, &$callable_name = null): bool',
  (value: Value, syntaxOnly: boolean, name?: Ref): boolean => {
    if (name !== undefined) name.value = callableName(value);
    return syntaxOnly && !(value instanceof PhpObject)
      ? typeof value === 'string' || methodPair(value) !== undefined
      : isCallable(value);
  },
);

export const function_exists = builtin(
  'function_exists(string $function): bool',
  (name: string): boolean => findFunction(name) !== undefined,
);

export const get_defined_functions = builtin(
  'get_defined_functions(bool $exclude_disabled = true): array',
  (): PhpArray => {
    if (stack.top.first !== undefined)
      complain('The $exclude_disabled parameter has no effect since PHP 8.0', E_DEPRECATED);
    return mapOf([
      ['internal', listOf([...realm.library.functions.keys()])],
      ['user', listOf([...realm.functions.keys()])],
    ]);
  },
);

export const register_shutdown_function = builtin(
  'register_shutdown_function(callable $callback, mixed ...$args): void',
  (callback: Callable, ...values: Arguments): void => {
    values.forEach(hold);
    realm.observer?.rootChanged([callback, values]);
    realm.atShutdown.functions.push(() => callWith(callback, values));
  },
);

/** The compiler answers a direct call inside a function, so any call that arrives here is misplaced. */
function misplacedCall(inGlobalScope: string): never {
  const { isBound, name } = stack.top.caller!.routine;
  const isTopLevel = isBound && !name.startsWith('{closure');
  throw error(
    isTopLevel ? `${calleeName()}() ${inGlobalScope}` : `Cannot call ${calleeName()}() dynamically`,
  );
}

export const func_num_args = builtin('func_num_args(): int', (): never =>
  misplacedCall('must be called from a function context'),
);
export const func_get_args = builtin('func_get_args(): array', (): never =>
  misplacedCall('cannot be called from the global scope'),
);
export const func_get_arg = builtin('func_get_arg(int $position): mixed', (): never =>
  misplacedCall('cannot be called from the global scope'),
);
