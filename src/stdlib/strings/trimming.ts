import { builtin, builtinAlias } from '../../runtime/index.js';
import { byteSetWithRanges, isListed } from './byte-set.js';

function isBlank(byte: number): boolean {
  return byte <= 32 && (byte === 32 || byte === 0 || byte === 13 || (byte >= 9 && byte <= 11));
}

function listsNoRange(_text: string, characters: string | undefined): boolean {
  if (characters === undefined) return true;
  for (let index = 1; index < characters.length; index++)
    if (characters.charCodeAt(index) === 46 && characters.charCodeAt(index - 1) === 46) return false;
  return true;
}

function trimSides(text: string, characters: string | undefined, left: boolean, right: boolean): string {
  let start = 0;
  let end = text.length;
  if (characters === undefined) {
    while (left && start < end && isBlank(text.charCodeAt(start))) start++;
    while (right && end > start && isBlank(text.charCodeAt(end - 1))) end--;
  } else if (!listsNoRange(text, characters)) {
    const set = byteSetWithRanges(characters);
    while (left && start < end && set[text.charCodeAt(start)]) start++;
    while (right && end > start && set[text.charCodeAt(end - 1)]) end--;
  } else {
    while (left && start < end && isListed(text.charCodeAt(start), characters)) start++;
    while (right && end > start && isListed(text.charCodeAt(end - 1), characters)) end--;
  }
  return end - start === text.length ? text : text.slice(start, end);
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
  (text: string, characters?: string): string => trimSides(text, characters, false, true),
  listsNoRange,
);

export const chop = builtinAlias('chop', rtrim);
