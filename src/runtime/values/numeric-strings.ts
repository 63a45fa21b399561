import { firstByte } from './text.js';
import { float, INT_MIN, isSafeInteger, type Int, type Numeric } from './value.js';
import { exactly } from './words.js';

const NUMBER = /^[ \t-\r]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)[ \t-\r]*/;
const TOO_LONG_FOR_INT = /^-?[1-9]\d{19,}$/;

function numberIn(match: RegExpExecArray): Numeric {
  const digits = match[1];
  if (match[2] ?? match[3] ?? match[4]) return float(+digits);
  const value = plainInt(digits.replace(/^\+?(-?)0*(?=\d)/, '$1')) ?? +digits;
  // PHP compares the rest of the text with the least int's digits, so anything after those makes a float.
  return value === INT_MIN && match.input.trimStart() !== digits ? +digits : value;
}

/** The int that `text` spells with a minus sign and up to 19 digits, and nothing else. */
export function plainInt(text: string): Int | undefined {
  const start = firstByte(text) === 45 ? 1 : 0;
  const { length } = text;
  if (length === start || length - start > 19) return undefined;
  let size = 0;
  let low = 0;
  for (let index = start; index < length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    size = size * 10 + digit;
    low = (Math.imul(low, 10) + digit) | 0;
  }
  if (isSafeInteger(size)) return start === 0 ? size : 0 - size;
  const value = start === 0 ? exactly(size, low) : exactly(-size, -low);
  return typeof value === 'bigint' ? value : undefined;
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
  if (TOO_LONG_FOR_INT.test(text)) return +text;
  const match = NUMBER.exec(text);
  return match === null || (mustBeWhole && match[0].length < text.length) ? undefined : numberIn(match);
}

/** The float that `text` starts with, or zero. */
export function parseFloatPrefix(text: string): number {
  return plainDecimal(text) ?? +(NUMBER.exec(text)?.[1] ?? 0);
}
