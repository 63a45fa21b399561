/** Strings as sequences of bytes. */
import {
  argumentError,
  builtin,
  complain,
  E_DEPRECATED,
  mapOf,
  type Int,
  type PhpArray,
} from '../../runtime/index.js';
import { fromCodes } from './codes.js';

export const strlen = builtin('strlen(string $string): int', (text: string): number => text.length);

export const ord = builtin('ord(string $character): int', (text: string): number => {
  if (text.length === 1) return text.charCodeAt(0);
  complain(
    text === ''
      ? 'Providing an empty string is deprecated'
      : 'Providing a string that is not one byte long is deprecated. Use ord($str[0]) instead',
    E_DEPRECATED,
  );
  return text.charCodeAt(0) || 0;
});

export const chr = builtin('chr(int64 $codepoint): string', (code: Int): string => {
  if (typeof code === 'number' && code >= 0 && code <= 255) return String.fromCharCode(code);
  complain(
    'Providing a value not in-between 0 and 255 is deprecated, this is because a byte value must be in the [0, 255] interval. The value used will be constrained using % 256',
    E_DEPRECATED,
  );
  return String.fromCharCode(Number(BigInt(code) & 255n));
});

export const strrev = builtin('strrev(string $string): string', (text: string): string => {
  const codes = new Array<number>(text.length);
  for (let index = 0; index < text.length; index++) codes[index] = text.charCodeAt(text.length - 1 - index);
  return fromCodes(codes);
});

export const count_chars = builtin(
  'count_chars(string $string, int $mode = 0): array|string',
  (text: string, mode: number): PhpArray | string => {
    if (mode < 0 || mode > 4) throw argumentError(1, 'must be between 0 and 4 (inclusive)');
    const counts = new Array<number>(256).fill(0);
    for (let index = 0; index < text.length; index++) counts[text.charCodeAt(index)]++;
    const wantsUsed = mode % 2 === 1;
    const bytes: number[] = [];
    for (let byte = 0; byte < 256; byte++) if (mode === 0 || counts[byte] > 0 === wantsUsed) bytes.push(byte);
    return mode < 3 ? mapOf(bytes.map((byte) => [byte, counts[byte]])) : fromCodes(bytes);
  },
);
