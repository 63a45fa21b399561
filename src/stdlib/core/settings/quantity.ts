import { builtin, int, INT_MAX, INT_MIN, warn, type Int } from '../../../runtime/index.js';
import { escapeUnprintable } from '../escapes.js';

function quoted(text: string): string {
  return `"${escapeUnprintable(text)}"`;
}

/** A number with an optional K, M or G. `report` is told what is wrong with the text, which still has a value. */
export function parseQuantity(text: string, report: (message: string) => void): Int {
  const trimmed = text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, '');
  if (trimmed === '') return 0;
  const invalid = (reason: string, subject = `quantity ${quoted(text)}`): void =>
    report(`Invalid ${subject}${reason} for backwards compatibility`);
  const match = /^([+-]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|0[0-7]*|\d+)[ \t-\r]*(.*)/is.exec(trimmed);
  const prefix = /^[+-]?(0[^\dgmk])(.?)/is.exec(trimmed);
  if (match === null || (prefix !== null && match[2] === '0')) {
    if (prefix !== null && !/[xob]/i.test(prefix[1]))
      invalid(', interpreting as "0"', `prefix "${prefix[1]}"`);
    else
      invalid(
        `: ${prefix === null || /\w/.test(prefix[2]) ? 'no valid leading digits' : 'no digits after base prefix'}, interpreting as "0"`,
      );
    return 0;
  }
  const [, sign, digits, suffix] = match;
  const magnitude = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const unit = suffix.slice(-1);
  const power = unit === '' ? 0 : 'kmg'.indexOf(unit.toLowerCase()) + 1;
  const value =
    (magnitude >> 64n ? 2n ** 64n - 1n : sign === '-' ? -magnitude : magnitude) << BigInt(power * 10);
  const number = trimmed.slice(0, trimmed.length - suffix.length);
  if (unit !== '' && power === 0)
    invalid(`: unknown multiplier ${quoted(unit)}, interpreting as ${quoted(number)}`);
  else if (suffix.length > 1) invalid(`, interpreting as ${quoted(number + unit)}`);
  else if (value > INT_MAX || value < INT_MIN) invalid(': value is out of range, using overflow result');
  return int(BigInt.asIntN(64, value));
}

export const ini_parse_quantity = builtin('ini_parse_quantity(string $shorthand): int', (text: string): Int =>
  parseQuantity(text, warn),
);
