import { deprecate, warn } from '../errors/reporting.js';
import { typeError } from '../errors/throwing.js';
import { stack, type Frame } from '../functions/frames.js';
import { add } from './arithmetic.js';
import { parseNumeric } from './numeric-strings.js';
import type { Ref } from './reference.js';
import { isInt, isNumber, typeName, type Value } from './value.js';

/** The last step that took an int out of range. The store that follows must not turn it back into one. */
let overflow: { frame: Frame; line: number; operand: Value; result: Value } | undefined;

/** Whether `value` is what `++` or `--` has just made of `previous`, the largest or smallest int. */
export function hasJustOverflowed(value: Value, previous: Value | undefined): boolean {
  return (
    overflow?.result === value &&
    overflow.operand === previous &&
    overflow.frame === stack.top &&
    overflow.line === stack.top.line
  );
}

/** Says that the result of the last step has been stored. */
export function forgetOverflow(): void {
  overflow = undefined;
}

/** `++` and `--` on a place that may have a type. A variable has one only through its `box`. */
export function increment(value: Value, box?: Ref): Value {
  return typeof value === 'number' && (value | 0) === value ? value + 1 : notedStep(value, 1, box);
}

export function decrement(value: Value, box?: Ref): Value {
  return typeof value === 'number' && (value | 0) === value ? value - 1 : notedStep(value, -1, box);
}

/** The same on a plain variable, whose overflow must not be taken for that of a typed place beside it. */
export function incremented(value: Value): Value {
  return typeof value === 'number' && (value | 0) === value ? value + 1 : step(value, 1);
}

export function decremented(value: Value): Value {
  return typeof value === 'number' && (value | 0) === value ? value - 1 : step(value, -1);
}

function notedStep(value: Value, by: number, box: Ref | undefined): Value {
  const result = step(value, by);
  if (typeof value === 'bigint' && !isInt(result) && box?.constraint !== null)
    overflow = { frame: stack.top, line: stack.top.line, operand: value, result };
  return result;
}

function step(value: Value, by: number): Value {
  const number = typeof value === 'string' ? parseNumeric(value) : value;
  if (isNumber(number)) return add(number, by);
  if (value === null && by > 0) return 1;
  if (value === null || typeof value === 'boolean') {
    const title = by > 0 ? 'Increment' : 'Decrement';
    warn(
      `${title} on type ${typeName(value)} has no effect, this will change in the next major version of PHP`,
    );
    return value;
  }
  if (typeof value !== 'string')
    throw typeError(`Cannot ${by > 0 ? 'increment' : 'decrement'} ${typeName(value)}`);
  if (by > 0) {
    deprecate('Increment on non-numeric string is deprecated, use str_increment() instead');
    return incrementText(value);
  }
  if (value === '') {
    deprecate('Decrement on empty string is deprecated as non-numeric');
    return -1;
  }
  deprecate('Decrement on non-numeric string has no effect and is deprecated');
  return value;
}

/** Perl's rule: `a9` gives `b0`, and `Zz` gives `AAa`. */
export function incrementText(text: string): string {
  let tail = '';
  for (let index = text.length - 1; index >= 0; index--) {
    const character = text[index];
    const wrapped = 'aA0'['zZ9'.indexOf(character)];
    if (wrapped === undefined) {
      const next = /[a-z\d]/i.test(character) ? String.fromCharCode(character.charCodeAt(0) + 1) : character;
      return text.slice(0, index) + next + tail;
    }
    tail = wrapped + tail;
  }
  return (/^[aA]/.test(tail) ? tail[0] : '1') + tail;
}
