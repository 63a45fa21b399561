/** Quoted-printable and uuencoding. */
import { builtin, complain, upToNullByte } from '../../runtime/index.js';
import { BASE64_DIGITS } from './base64.js';
import { byteFromDigits, quotedByte } from './hexadecimal.js';

const LONGEST_LINE = 75;

/** The room that an escape needs on its line: a UTF-8 lead byte keeps its whole sequence together. */
function roomFor(byte: number): number {
  return byte <= 0x7f ? 3 : byte <= 0xdf ? 6 : byte <= 0xef ? 9 : byte <= 0xf4 ? 12 : -Infinity;
}

export const quoted_printable_encode = builtin(
  'quoted_printable_encode(string $string): string',
  (text: string): string => {
    const lines = text.split('\r\n');
    return lines
      .map((line, number) => {
        let result = '';
        let column = 0;
        for (let index = 0; index < line.length; index++) {
          const byte = line.charCodeAt(index);
          const beforeReturn = index + 1 < line.length ? line[index + 1] === '\r' : number + 1 < lines.length;
          const escapes = byte < 32 || byte > 126 || byte === 61 || (byte === 32 && beforeReturn);
          if (column + (escapes ? roomFor(byte) : 1) > LONGEST_LINE) [result, column] = [result + '=\r\n', 0];
          result += escapes ? quotedByte(line[index]) : line[index];
          column += escapes ? 3 : 1;
        }
        return result;
      })
      .join('\r\n');
  },
);

export const quoted_printable_decode = builtin(
  'quoted_printable_decode(string $string): string',
  (text: string): string =>
    upToNullByte(text).replace(/=(?:([\da-f]{2})|[ \t]*(?:\r\n?|\n|$))/gi, (_, digits?: string) =>
      digits ? byteFromDigits(digits) : '',
    ),
);

// Uuencoding is base 64 with other digits, in lines that start with their length.
const BYTES_IN_LINE = 45;

function uuDigit(value: number): string {
  return value > 0 ? String.fromCharCode(value + 32) : '`';
}

function uuValue(digit: string): number {
  return (digit.charCodeAt(0) - 32) & 63;
}

export const convert_uuencode = builtin(
  'convert_uuencode(string $string): string',
  (text: string): string => {
    let result = '';
    for (let start = 0; start < text.length; start += BYTES_IN_LINE) {
      const bytes = text.slice(start, start + BYTES_IN_LINE);
      result += `${uuDigit(bytes.length)}${btoa(bytes).replace(/./g, (digit) => uuDigit(BASE64_DIGITS.indexOf(digit)))}\n`;
    }
    return result + '`\n';
  },
);

export const convert_uudecode = builtin(
  'convert_uudecode(string $string): string|false',
  (text: string): string | false => {
    let result = '';
    for (let index = 0; index === 0 || index < text.length; index++) {
      const length = uuValue(text.charAt(index++));
      const digits = text.slice(index, (index += Math.ceil(length / 3) * 4));
      if (index > text.length) {
        complain('Argument #1 ($data) is not a valid uuencoded string');
        return false;
      }
      result += atob(digits.replace(/./gs, (digit) => BASE64_DIGITS[uuValue(digit)])).slice(0, length);
      if (length < BYTES_IN_LINE) break;
    }
    return result;
  },
);
