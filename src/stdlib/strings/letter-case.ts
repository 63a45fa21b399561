import { ALWAYS_QUIET, builtin, firstByte, lowerCase, upperCase } from '../../runtime/index.js';
import { byteSetWithRanges, isSpace } from './byte-set.js';

export const strtolower = builtin('strtolower(string $string): string', lowerCase, ALWAYS_QUIET);

export const strtoupper = builtin('strtoupper(string $string): string', upperCase, ALWAYS_QUIET);

export const ucfirst = builtin(
  'ucfirst(string $string): string',
  (text: string): string => {
    const first = firstByte(text);
    return first >= 97 && first <= 122 ? String.fromCharCode(first - 32) + text.slice(1) : text;
  },
  ALWAYS_QUIET,
);

export const lcfirst = builtin(
  'lcfirst(string $string): string',
  (text: string): string => {
    const first = firstByte(text);
    return first >= 65 && first <= 90 ? String.fromCharCode(first + 32) + text.slice(1) : text;
  },
  ALWAYS_QUIET,
);

export const ucwords = builtin(
  'ucwords(string $string, string $separators = " \\t\\r\\n\\f\\v"): string',
  (text: string, separators?: string): string => {
    if (text === '') return text;
    const set = separators === undefined ? undefined : byteSetWithRanges(separators);
    let result = '';
    let copied = 0;
    let startsWord = true;
    for (let index = 0; index < text.length; index++) {
      let byte = text.charCodeAt(index);
      if (startsWord && byte >= 97 && byte <= 122) {
        result += text.slice(copied, index) + String.fromCharCode((byte -= 32));
        copied = index + 1;
      }
      startsWord = set === undefined ? isSpace(byte) : set[byte] === 1;
    }
    return result + text.slice(copied);
  },
);
