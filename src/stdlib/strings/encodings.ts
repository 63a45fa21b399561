/** Reversible spellings of bytes. */
import { builtin, complain } from '../../runtime/index.js';
import { decodeBase64, isStrictBase64 } from './base64.js';
import { isLetter } from './byte-set.js';
import { fromCodes } from './codes.js';
import { fromHexadecimal, toHexadecimal } from './hexadecimal.js';

export const bin2hex = builtin('bin2hex(string $string): string', toHexadecimal);

export const hex2bin = builtin('hex2bin(string $string): string|false', (text: string): string | false => {
  if (text.length % 2 === 1) complain('Hexadecimal input string must have an even length');
  else if (/[^\da-f]/i.test(text)) complain('Input string must be hexadecimal string');
  else return fromHexadecimal(text);
  return false;
});

export const base64_encode = builtin('base64_encode(string $string): string', (bytes: string): string =>
  btoa(bytes),
);

export const base64_decode = builtin(
  'base64_decode(string $string, bool $strict = false): string|false',
  (text: string, strict: boolean): string | false => (!strict || isStrictBase64(text)) && decodeBase64(text),
);

export const str_rot13 = builtin('str_rot13(string $string): string', (text: string): string => {
  const codes = new Array<number>(text.length);
  for (let index = 0; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    codes[index] = isLetter(byte) ? byte + ((byte | 32) < 110 ? 13 : -13) : byte;
  }
  return fromCodes(codes);
});
