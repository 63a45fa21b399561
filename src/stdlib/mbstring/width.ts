import { eastAsianWidth } from 'get-east-asian-width';
import { argumentError, builtin, complain, E_DEPRECATED } from '../../runtime/index.js';
import { MALFORMED } from './encodings/encoding.js';
import { UTF8 } from './encodings/unicode.js';
import { encodeCodes, encodingArgument } from './state.js';
import { isAscii } from './utf8.js';

function characterWidth(code: number): number {
  return code < 0x1100 ? 1 : eastAsianWidth(code);
}

function widthOf(codes: number[]): number {
  return codes.reduce((width, code) => width + characterWidth(code), 0);
}

export const mb_strwidth = builtin(
  'mb_strwidth(string $string, ?string $encoding = null): int',
  (bytes: string, name: string | null): number => {
    const encoding = encodingArgument(name, 1);
    return encoding === UTF8 && isAscii(bytes) ? bytes.length : widthOf(encoding.decode(bytes));
  },
);

export const mb_strimwidth = builtin(
  'mb_strimwidth(string $string, int $start, int $width, string $trim_marker = "", ?string $encoding = null): string',
  (bytes: string, start: number, width: number, marker: string, name: string | null): string => {
    const encoding = encodingArgument(name, 4);
    // No character has more than four bytes or less than one column, so what lies beyond those is cut anyway.
    const isPrefix = encoding === UTF8 && start === 0 && width >= 0;
    const all = encoding.decode(isPrefix ? bytes.slice(0, 4 * (width + 1)) : bytes);
    if (Math.abs(start) > all.length) throw argumentError(1, 'is out of range');
    const codes = all.slice(start);
    if (width < 0) {
      complain('passing a negative integer to argument #3 ($width) is deprecated', E_DEPRECATED);
      if ((width += widthOf(codes)) < 0) throw argumentError(2, 'is out of range');
    }
    if (widthOf(codes) <= width)
      return start === 0 && !codes.includes(MALFORMED) ? bytes : encodeCodes(codes, encoding);
    let room = width - widthOf(encoding.decode(marker));
    const count = codes.findIndex((code) => (room -= characterWidth(code)) < 0);
    return encodeCodes(codes.slice(0, count), encoding) + marker;
  },
);
