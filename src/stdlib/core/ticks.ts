/** The functions that `declare(ticks)` runs. */
import {
  builtin,
  Closure,
  error,
  hold,
  observer,
  ticking,
  type Callable,
  type Value,
} from '../../runtime/index.js';

export const register_tick_function = builtin(
  'register_tick_function(callable $callback, mixed ...$args): bool',
  (callback: Callable, ...values: Value[]): boolean => {
    values.forEach(hold);
    observer?.rootChanged([callback, values]);
    ticking().functions.add({ callback, run: () => callback.run(...values) });
    return true;
  },
);

export const unregister_tick_function = builtin(
  'unregister_tick_function(callable $callback): void',
  (callback: Callable): void => {
    const { functions } = ticking();
    const entry = [...functions].find(({ callback: other }) =>
      other instanceof Closure
        ? other === callback
        : other.routine === callback.routine && other.self === callback.self,
    );
    if (entry?.isRunning)
      throw error('Registered tick function cannot be unregistered while it is being executed');
    if (entry !== undefined) functions.delete(entry);
  },
);
