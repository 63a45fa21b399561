import {
  argumentError,
  builtin,
  builtinClass,
  callable,
  complain,
  currentLocation,
  deprecate,
  E_WARNING,
  ErrorClass,
  exception,
  Halt,
  hold,
  perRealm,
  realm,
  report,
  Throwable,
  toBool,
  toString,
  type Value,
} from '../../runtime/index.js';
import { deprecatedConstant } from './deprecation.js';
import { flagSetting } from './settings/values.js';

const SINCE = '8.3, as assert_options() is deprecated';
export const ASSERT_ACTIVE = deprecatedConstant('ASSERT_ACTIVE', 1, SINCE);
export const ASSERT_CALLBACK = deprecatedConstant('ASSERT_CALLBACK', 2, SINCE);
export const ASSERT_BAIL = deprecatedConstant('ASSERT_BAIL', 3, SINCE);
export const ASSERT_WARNING = deprecatedConstant('ASSERT_WARNING', 4, SINCE);
export const ASSERT_EXCEPTION = deprecatedConstant('ASSERT_EXCEPTION', 5, SINCE);

export const AssertionErrorClass = builtinClass('class AssertionError', () => ({ extends: ErrorClass }));

const options = perRealm((): { callback?: Value } => ({}));

function failureCallback(): Value {
  const { callback } = options();
  return callback === undefined ? realm.ini.get('assert.callback') || null : callback;
}

function isOn(option: string): boolean {
  return flagSetting(`assert.${option}`, option !== 'bail');
}

export const assert = builtin(
  'assert(mixed $assertion, Throwable|string|null $description = null): bool',
  (assertion: Value, description: Throwable | string | null): boolean => {
    if (toBool(assertion) || !isOn('active')) return true;
    if (description instanceof Throwable) throw description;
    const callback = failureCallback();
    const { file, line } = currentLocation();
    if (callback !== null)
      callable(callback).run(file, line, null, ...(description === null ? [] : [description]));
    if (isOn('exception')) {
      const failure = exception(AssertionErrorClass, description ?? 'assert(false)', 1);
      if (!isOn('bail')) throw failure;
      report(E_WARNING, `Uncaught ${toString(failure)}\n  thrown`);
    } else if (isOn('warning')) complain(`${description ?? 'Assertion'} failed`);
    if (isOn('bail')) throw new Halt(0);
    return false;
  },
);

export const assert_options = builtin(
  'assert_options(int $option, mixed $value = UNKNOWN): mixed',
  (option: number, value?: Value): Value => {
    deprecate('Function assert_options() is deprecated since 8.3');
    const name = ['active', 'callback', 'bail', 'warning', 'exception'][option - 1];
    if (name === undefined) throw argumentError(0, 'must be an ASSERT_* constant');
    const previous = name === 'callback' ? failureCallback() : +isOn(name);
    if (value === undefined) return previous;
    if (name === 'callback') options().callback = hold(value);
    else realm.configure(`assert.${name}`, toString(value));
    return previous;
  },
);
