import { argumentError, builtin } from '../../runtime/index.js';
import { isLetter } from '../strings/byte-set.js';
import { fromCodes } from '../strings/codes.js';
import { leavesInWord, mapCase, type Casing } from './case-mapping.js';
import { substring } from './characters.js';
import type { Encoding } from './encodings/encoding.js';
import { UTF8 } from './encodings/unicode.js';
import { encodeCodes, encodingArgument } from './state.js';
import { bytesOf, isAscii, isUtf8, textOf } from './utf8.js';

export const MB_CASE_UPPER = 0;
export const MB_CASE_LOWER = 1;
export const MB_CASE_TITLE = 2;
export const MB_CASE_FOLD = 3;
export const MB_CASE_UPPER_SIMPLE = 4;
export const MB_CASE_LOWER_SIMPLE = 5;
export const MB_CASE_TITLE_SIMPLE = 6;
export const MB_CASE_FOLD_SIMPLE = 7;

const CASINGS: Casing[] = ['upper', 'lower', 'title', 'fold'];

function asciiTitle(text: string): string {
  const codes = new Array<number>(text.length);
  for (let index = 0, inWord = false; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    codes[index] = !isLetter(byte) ? byte : inWord ? byte | 32 : byte & ~32;
    inWord = leavesInWord(byte, inWord);
  }
  return fromCodes(codes);
}

function convertCase(bytes: string, mode: number, encoding: Encoding): string {
  const casing = CASINGS[mode & 3];
  if (encoding === UTF8 && isAscii(bytes))
    return casing === 'title'
      ? asciiTitle(bytes)
      : casing === 'upper'
        ? bytes.toUpperCase()
        : bytes.toLowerCase();
  if (mode <= MB_CASE_LOWER && encoding === UTF8 && isUtf8(bytes))
    return bytesOf(mode === MB_CASE_UPPER ? textOf(bytes).toUpperCase() : textOf(bytes).toLowerCase());
  const codes = mapCase(
    encoding.decode(bytes),
    casing,
    mode >= MB_CASE_UPPER_SIMPLE,
    encoding.name === 'ISO-8859-9',
  );
  return encodeCodes(codes, encoding);
}

function convertFirst(bytes: string, mode: number, encoding: Encoding): string {
  const first = substring(bytes, 0, 1, encoding);
  const converted = convertCase(first, mode, encoding);
  return converted === first ? bytes : converted + substring(bytes, 1, Infinity, encoding);
}

export const mb_convert_case = builtin(
  'mb_convert_case(string $string, int $mode, ?string $encoding = null): string',
  (bytes: string, mode: number, name: string | null): string => {
    const encoding = encodingArgument(name, 2);
    if (mode < 0 || mode > MB_CASE_FOLD_SIMPLE)
      throw argumentError(1, 'must be one of the MB_CASE_* constants');
    return convertCase(bytes, mode, encoding);
  },
);

export const mb_strtoupper = builtin(
  'mb_strtoupper(string $string, ?string $encoding = null): string',
  (bytes: string, name: string | null): string =>
    convertCase(bytes, MB_CASE_UPPER, encodingArgument(name, 1)),
);

export const mb_strtolower = builtin(
  'mb_strtolower(string $string, ?string $encoding = null): string',
  (bytes: string, name: string | null): string =>
    convertCase(bytes, MB_CASE_LOWER, encodingArgument(name, 1)),
);

export const mb_ucfirst = builtin(
  'mb_ucfirst(string $string, ?string $encoding = null): string',
  (bytes: string, name: string | null): string =>
    convertFirst(bytes, MB_CASE_TITLE, encodingArgument(name, 1)),
);

export const mb_lcfirst = builtin(
  'mb_lcfirst(string $string, ?string $encoding = null): string',
  (bytes: string, name: string | null): string =>
    convertFirst(bytes, MB_CASE_LOWER, encodingArgument(name, 1)),
);
