/** Escaping with backslashes. */
import { builtin } from '../../runtime/index.js';
import { backslashed } from './backslashed.js';
import { byteSetWithRanges, sharedByteSet } from './byte-set.js';
import { byteFromDigits } from './hexadecimal.js';

/** The letters that C gives the bytes from 7 to 13. */
const CONTROL_LETTERS = 'abtnvfr';

export const addslashes = builtin('addslashes(string $string): string', (text: string): string =>
  backslashed(text, sharedByteSet('\'"\\\0'), (byte) => (byte === 0 ? '0' : String.fromCharCode(byte))),
);

export const stripslashes = builtin('stripslashes(string $string): string', (text: string): string => {
  let result = '';
  let copied = 0;
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', copied)) {
    const escaped = text.slice(at + 1, at + 2);
    result += text.slice(copied, at) + (escaped === '0' ? '\0' : escaped);
    copied = at + 2;
  }
  return result + text.slice(copied);
});

export const addcslashes = builtin(
  'addcslashes(string $string, string $characters): string',
  (text: string, characters: string): string => {
    const set = byteSetWithRanges(text && characters);
    return backslashed(text, set, (byte) =>
      byte >= 32 && byte < 127
        ? String.fromCharCode(byte)
        : (CONTROL_LETTERS[byte - 7] ?? byte.toString(8).padStart(3, '0')),
    );
  },
);

export const stripcslashes = builtin('stripcslashes(string $string): string', (text: string): string =>
  text.replace(
    /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|(.))/gs,
    (_, hexadecimal: string | undefined, octal: string | undefined, other: string) => {
      if (hexadecimal !== undefined) return byteFromDigits(hexadecimal);
      if (octal !== undefined) return byteFromDigits(octal, 8);
      return CONTROL_LETTERS.includes(other)
        ? String.fromCharCode(CONTROL_LETTERS.indexOf(other) + 7)
        : other;
    },
  ),
);

export const quotemeta = builtin('quotemeta(string $string): string', (text: string): string =>
  text.replace(/[.\\+*?[^$()\]]/g, '\\$&'),
);
