/** Escaping with backslashes. */
import { builtin } from '../../runtime/index.js';
import { byteSetWithRanges } from './byte-set.js';
import { byteFromDigits } from './hexadecimal.js';

/** The letters that C gives the bytes from 7 to 13. */
const CONTROL_LETTERS = 'abtnvfr';

export const addslashes = builtin('addslashes(string $string): string', (text: string): string =>
  text.replace(/['"\\]/g, '\\$&').replaceAll('\0', '\\0'),
);

export const stripslashes = builtin('stripslashes(string $string): string', (text: string): string =>
  text.replace(/\\(.?)/gs, (_, escaped: string) => (escaped === '0' ? '\0' : escaped)),
);

export const addcslashes = builtin(
  'addcslashes(string $string, string $characters): string',
  (text: string, characters: string): string => {
    const set = byteSetWithRanges(text && characters);
    let result = '';
    let copied = 0;
    for (let index = 0; index < text.length; index++) {
      const byte = text.charCodeAt(index);
      if (!set[byte]) continue;
      const escaped =
        byte >= 32 && byte < 127
          ? text[index]
          : (CONTROL_LETTERS[byte - 7] ?? byte.toString(8).padStart(3, '0'));
      result += `${text.slice(copied, index)}\\${escaped}`;
      copied = index + 1;
    }
    return result + text.slice(copied);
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
