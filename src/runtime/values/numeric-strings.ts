import { firstByte } from './text.js';
import { float, int, INT_MAX, INT_MIN, type Int, type Numeric } from './value.js';
import { fromWords } from './words.js';

const NUMBER = /^[ \t-\r]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)[ \t-\r]*/;

function numberIn(match: RegExpExecArray): Numeric {
  const digits = match[1];
  if (match[2] ?? match[3] ?? match[4]) return float(+digits);
  if (digits.length < 16) return +digits || 0;
  const rounded = +digits;
  if (Math.abs(rounded) > 2 ** 63) return rounded;
  const value = BigInt(digits);
  return value >= INT_MIN && value <= INT_MAX ? int(value) : float(rounded);
}

/** The value of the digits from `start` to `end`, at most 15 of them; -1 if there is anything else. */
function digitsValue(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** The int that `text` spells with a minus sign and up to 19 digits, and nothing else. */
export function plainInt(text: string): Int | undefined {
  const start = firstByte(text) === 45 ? 1 : 0;
  const { length } = text;
  if (length === start || length - start > 19) return undefined;
  const middle = Math.max(length - 9, start);
  const high = digitsValue(text, start, middle);
  const low = digitsValue(text, middle, length);
  if (high < 0 || low < 0) return undefined;
  const size = high * 1e9 + low;
  if (size <= Number.MAX_SAFE_INTEGER) return start === 0 ? size : 0 - size;
  // The low word is exact, and the rounded size is near enough to give the high one.
  const sign = start === 0 ? 1 : -1;
  const lowWord = (sign * (Math.imul(high, 1e9) + low)) >>> 0;
  const highWord = Math.round((sign * size - lowWord) / 2 ** 32);
  return (highWord | 0) === highWord ? fromWords(highWord, lowWord) : undefined;
}

/** The value of text such as `12.50`. Up to 15 digits are exact, and so is their scale: one division rounds. */
function plainDecimal(text: string): number | undefined {
  let digits = 0;
  let scale = 0;
  if (text.length > 15 || text === '' || text === '.') return undefined;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0) scale = 1;
    else return undefined;
  }
  return digits / (scale || 1);
}

/** A quick negative, by the first byte. */
export function mayBeNumeric(text: string): boolean {
  const first = firstByte(text);
  return first <= 57 && (first >= 43 || first === 32 || (first >= 9 && first <= 13));
}

/** The number that the whole of `text` spells, white space aside. */
export function parseNumeric(text: string): Numeric | undefined {
  return mayBeNumeric(text) ? (plainInt(text) ?? matchedNumber(text, true)) : undefined;
}

/** The number that `text` starts with. */
export function parseNumericPrefix(text: string): Numeric | undefined {
  return plainInt(text) ?? matchedNumber(text, false);
}

/** For text that is no `plainInt`. */
function matchedNumber(text: string, mustBeWhole: boolean): Numeric | undefined {
  const decimal = plainDecimal(text);
  if (decimal !== undefined) return float(decimal);
  const match = NUMBER.exec(text);
  return match === null || (mustBeWhole && match[0].length < text.length) ? undefined : numberIn(match);
}

/** The float that `text` starts with, or zero. */
export function parseFloatPrefix(text: string): number {
  return plainDecimal(text) ?? +(NUMBER.exec(text)?.[1] ?? 0);
}
