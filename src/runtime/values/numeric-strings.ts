import { float, int, INT_MAX, INT_MIN, type Numeric } from './value.js';

const NUMBER = /^[ \t-\r]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)[ \t-\r]*/;

function numberIn(match: RegExpExecArray): Numeric {
  const digits = match[1];
  if (match[2] ?? match[3] ?? match[4]) return float(+digits);
  if (digits.length < 16) return +digits || 0;
  if (Math.abs(+digits) > 1e19) return +digits;
  const value = BigInt(digits);
  return value >= INT_MIN && value <= INT_MAX ? int(value) : float(+digits);
}

/** The value, rounded past 2^53, of up to 18 digits and nothing else; otherwise -1. */
function plainDigits(text: string): number {
  if (text.length === 0 || text.length > 18) return -1;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** The number that the whole of `text` spells, white space aside. */
export function parseNumeric(text: string): Numeric | undefined {
  if (text.charCodeAt(0) > 57) return undefined;
  const digits = plainDigits(text);
  if (digits >= 0) return digits <= Number.MAX_SAFE_INTEGER ? digits : BigInt(text);
  const match = NUMBER.exec(text);
  return match?.[0].length === text.length ? numberIn(match) : undefined;
}

/** The number that `text` starts with. */
export function parseNumericPrefix(text: string): Numeric | undefined {
  if (plainDigits(text) >= 0) return parseNumeric(text);
  const match = NUMBER.exec(text);
  return match === null ? undefined : numberIn(match);
}

/** The float that `text` starts with, or zero. */
export function parseFloatPrefix(text: string): number {
  return +(NUMBER.exec(text)?.[1] ?? 0);
}
