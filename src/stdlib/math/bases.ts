import {
  argumentError,
  builtin,
  deprecate,
  int,
  INT_MAX,
  isInt,
  valueError,
  type Int,
} from '../../runtime/index.js';
import { isDigit, isLetter, isSpace } from '../strings/byte-set.js';
import { unsignedText } from '../strings/formatter.js';
import { digitValue } from '../strings/hexadecimal.js';

const PREFIXES: Record<number, string> = { 2: '0b', 8: '0o', 16: '0x' };

/** An int, or beyond 63 bits a float, which is then too large to need a box. */
function parseDigits(text: string, base: number): Int {
  let [start, end] = [0, text.length];
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  if (text[start] === '0' && text.slice(start, start + 2).toLowerCase() === PREFIXES[base]) start += 2;
  let total: Int = 0;
  let hasInvalid = false;
  for (let index = start; index < end; index++) {
    const byte = text.charCodeAt(index);
    const digit = isDigit(byte) || isLetter(byte) ? digitValue(byte) : base;
    if (digit >= base) hasInvalid = true;
    else total = appendDigit(total, base, digit);
  }
  if (hasInvalid) deprecate('Invalid characters passed for attempted conversion, these have been ignored');
  return total;
}

function appendDigit(total: Int, base: number, digit: number): Int {
  const approximate = Number(total) * base + digit;
  if (Number.isSafeInteger(approximate) || !isInt(total)) return approximate;
  const exact = BigInt(total) * BigInt(base) + BigInt(digit);
  return exact <= INT_MAX ? int(exact) : approximate;
}

/** PHP keeps the lowest 64 digits. */
function floatDigits(number: number, base: number): string {
  if (number === Infinity) throw valueError(`An infinite value cannot be converted to base ${base}`);
  let digits = '';
  for (; number >= 1 && digits.length < 64; number = Math.floor(number / base))
    digits = (number % base).toString(base) + digits;
  return digits;
}

export const bindec = builtin('bindec(string $binary_string): int|float', (text: string): Int =>
  parseDigits(text, 2),
);

export const octdec = builtin('octdec(string $octal_string): int|float', (text: string): Int =>
  parseDigits(text, 8),
);

export const hexdec = builtin('hexdec(string $hex_string): int|float', (text: string): Int =>
  parseDigits(text, 16),
);

export const decbin = builtin('decbin(int64 $num): string', (number: Int): string => unsignedText(number, 2));

export const decoct = builtin('decoct(int64 $num): string', (number: Int): string => unsignedText(number, 8));

export const dechex = builtin('dechex(int64 $num): string', (number: Int): string =>
  unsignedText(number, 16),
);

export const base_convert = builtin(
  'base_convert(string $num, int $from_base, int $to_base): string',
  (text: string, from: number, to: number): string => {
    [from, to].forEach((base, index) => {
      if (base < 2 || base > 36) throw argumentError(index + 1, 'must be between 2 and 36 (inclusive)');
    });
    const number = parseDigits(text, from);
    return isInt(number) ? unsignedText(number, to) : floatDigits(number, to);
  },
);
