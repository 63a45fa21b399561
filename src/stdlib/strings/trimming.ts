import { builtin, builtinAlias, LONG_STRING, longStringByte } from '../../runtime/index.js';
import { byteSetWithRanges, sharedByteSet, type ByteSet } from './byte-set.js';

/** `only` is the one byte to trim, or -1 for white space. */
function isTrimmed(byte: number, only: number): boolean {
  if (only >= 0) return byte === only;
  return byte <= 32 && (byte === 32 || byte === 0 || byte === 13 || (byte >= 9 && byte <= 11));
}

/** The last list with no range in it, and its bytes. A loop trims with the same one each time. */
let plainList = '';
let plainSet: ByteSet | undefined;

function listsNoRange(_text: string, characters: string | undefined): boolean {
  return (
    characters === undefined ||
    characters.length === 1 ||
    characters === plainList ||
    !characters.includes('..')
  );
}

function setOf(characters: string): ByteSet {
  if (characters === plainList && plainSet !== undefined) return plainSet;
  if (characters.includes('..')) return byteSetWithRanges(characters);
  return (plainSet = sharedByteSet((plainList = characters)));
}

function trimSides(text: string, characters: string | undefined, left: boolean, right: boolean): string {
  let start = 0;
  let end = text.length;
  if (characters === undefined || characters.length === 1) {
    const only = characters === undefined ? -1 : characters.charCodeAt(0);
    while (left && start < end && isTrimmed(text.charCodeAt(start), only)) start++;
    while (right && end > start && isTrimmed(text.charCodeAt(end - 1), only)) end--;
  } else {
    const set = setOf(characters);
    while (left && start < end && set[text.charCodeAt(start)] === 1) start++;
    while (right && end > start && set[text.charCodeAt(end - 1)] === 1) end--;
  }
  return end - start === text.length ? text : text.slice(start, end);
}

/** A quick negative for a long string, which may be growing and so costly to flatten. */
function keepsItsEnd(text: string, characters: string | undefined): boolean {
  if (text.length < LONG_STRING || !listsNoRange(text, characters)) return false;
  return trimSides(longStringByte(text, text.length - 1), characters, false, true) !== '';
}

export const trim = builtin(
  'trim(string $string, string $characters = " \\n\\r\\t\\v\\x00"): string',
  (text: string, characters?: string): string => trimSides(text, characters, true, true),
  listsNoRange,
);

export const ltrim = builtin(
  'ltrim(string $string, string $characters = " \\n\\r\\t\\v\\x00"): string',
  (text: string, characters?: string): string => trimSides(text, characters, true, false),
  listsNoRange,
);

export const rtrim = builtin(
  'rtrim(string $string, string $characters = " \\n\\r\\t\\v\\x00"): string',
  (text: string, characters?: string): string =>
    keepsItsEnd(text, characters) ? text : trimSides(text, characters, false, true),
  listsNoRange,
);

export const chop = builtinAlias('chop', rtrim);
