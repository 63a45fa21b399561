import {
  argumentError,
  builtin,
  builtinClass,
  caught,
  checkpoint,
  complain,
  currentLocation,
  deprecatedBuiltin,
  error,
  ErrorClass,
  exception,
  Halt,
  hold,
  realm,
  resolveCallable,
  superseding,
  Throwable,
  toBool,
  toString,
  valuesPerRealm,
  warn,
  type Value,
} from '../../runtime/index.js';
import { callableName } from './callbacks.js';
import { deprecatedConstant } from './deprecation.js';
import { flagSetting } from './settings/values.js';

const SINCE = '8.3, as assert_options() is deprecated';
export const ASSERT_ACTIVE = deprecatedConstant('ASSERT_ACTIVE', 1, SINCE);
export const ASSERT_CALLBACK = deprecatedConstant('ASSERT_CALLBACK', 2, SINCE);
export const ASSERT_BAIL = deprecatedConstant('ASSERT_BAIL', 3, SINCE);
export const ASSERT_WARNING = deprecatedConstant('ASSERT_WARNING', 4, SINCE);
export const ASSERT_EXCEPTION = deprecatedConstant('ASSERT_EXCEPTION', 5, SINCE);

export const AssertionErrorClass = builtinClass('class AssertionError', () => ({ extends: ErrorClass }));

const options = valuesPerRealm((): { callback?: Value } => ({}));

function failureCallback(): Value {
  const { callback } = options();
  return callback === undefined ? realm.ini.get('assert.callback') || null : callback;
}

function isOn(option: string): boolean {
  return flagSetting(`assert.${option}`, option !== 'bail');
}

/** Calls `assert.callback`, and gives what that threw. */
function notifyCallback(description: string | null): Throwable | undefined {
  const given = failureCallback();
  if (given === null) return undefined;
  const callback = resolveCallable(given);
  if (typeof callback === 'string') return error(`Invalid callback ${callableName(given)}, ${callback}`);
  const { file, line } = currentLocation();
  const start = checkpoint();
  try {
    callback.run(file, line, null, ...(description === null ? [] : [description]));
    return undefined;
  } catch (thrown) {
    return caught(thrown, start);
  }
}

export const assert = builtin(
  'assert(mixed $assertion, Throwable|string|null $description = null): bool',
  (assertion: Value, description: Throwable | string | null): boolean => {
    if (toBool(assertion) || !isOn('active')) return true;
    if (description instanceof Throwable) throw description;
    let failure = notifyCallback(description);
    if (isOn('exception'))
      failure = superseding(
        exception(AssertionErrorClass, description ?? 'assert(false)', 1),
        failure,
      ) as Throwable;
    else if (isOn('warning')) complain(`${description ?? 'Assertion'} failed`);
    if (isOn('bail')) {
      if (failure !== undefined) warn(`Uncaught ${toString(failure)}\n  thrown`);
      throw new Halt(0);
    }
    if (failure !== undefined) throw failure;
    return false;
  },
);

export const assert_options = builtin(
  'assert_options(int $option, mixed $value = UNKNOWN): mixed',
  deprecatedBuiltin('8.3', '', (option: number, value?: Value): Value => {
    const name = ['active', 'callback', 'bail', 'warning', 'exception'][option - 1];
    if (name === undefined) throw argumentError(0, 'must be an ASSERT_* constant');
    const previous = name === 'callback' ? failureCallback() : +isOn(name);
    if (value === undefined) return previous;
    if (name === 'callback') options().callback = hold(value);
    else realm.configure(`assert.${name}`, toString(value));
    return previous;
  }),
);
