import {
  ALWAYS_QUIET,
  argumentError,
  builtin,
  builtinAlias,
  CHUNK,
  LONG_STRING,
  lowerCase,
  partOf,
} from '../../runtime/index.js';
import { endOf, startOf } from './bounds.js';
import { sharedByteSet } from './byte-set.js';

function outsideHaystack(position: number): unknown {
  return argumentError(position, 'must be contained in argument #1 ($haystack)');
}

function checkedOffset(haystack: string, offset: number): number {
  if (offset > haystack.length || offset < -haystack.length) throw outsideHaystack(2);
  return offset < 0 ? haystack.length + offset : offset;
}

function isOffsetInside(haystack: string, _needle: string, offset: number): boolean {
  return Math.abs(offset) <= haystack.length;
}

function firstPosition(haystack: string, needle: string, offset: number): number | false {
  const position = haystack.indexOf(needle, checkedOffset(haystack, offset));
  return position < 0 ? false : position;
}

/** A positive offset bounds the search on the left. A negative one is the last place where a match may start. */
function lastPosition(haystack: string, needle: string, offset: number): number | false {
  const bound = checkedOffset(haystack, offset);
  const position = offset < 0 ? haystack.lastIndexOf(needle, bound) : lastIndex(haystack, needle);
  return position < 0 || position < offset ? false : position;
}

/** Looks at the end first, which a string that is growing can give without being flattened. */
function lastIndex(haystack: string, needle: string): number {
  const { length } = haystack;
  const inEnd = length < LONG_STRING ? -1 : partOf(haystack, length - CHUNK, length).lastIndexOf(needle);
  return inEnd < 0 ? haystack.lastIndexOf(needle) : length - CHUNK + inEnd;
}

/** Folds a window that doubles, so that a loop over the matches in a long text stays linear. */
function indexIgnoringCase(haystack: string, needle: string, start: number): number {
  const wanted = lowerCase(needle);
  for (let size = 256; start <= haystack.length; start += size, size *= 2) {
    const found = lowerCase(haystack.slice(start, start + size + wanted.length)).indexOf(wanted);
    if (found >= 0) return start + found;
  }
  return -1;
}

function lastIndexIgnoringCase(haystack: string, needle: string, last: number): number {
  const wanted = lowerCase(needle);
  for (let size = 256; last >= 0; last -= size, size *= 2) {
    const start = Math.max(last - size, 0);
    const found = lowerCase(haystack.slice(start, last + wanted.length)).lastIndexOf(wanted);
    if (found >= 0) return start + found;
  }
  return -1;
}

function partAt(haystack: string, position: number, before: boolean): string | false {
  return position < 0 ? false : before ? haystack.slice(0, position) : haystack.slice(position);
}

export const strpos = builtin(
  'strpos(string $haystack, string $needle, int $offset = 0): int|false',
  firstPosition,
  isOffsetInside,
);

export const stripos = builtin(
  'stripos(string $haystack, string $needle, int $offset = 0): int|false',
  (haystack: string, needle: string, offset: number): number | false => {
    const position = indexIgnoringCase(haystack, needle, checkedOffset(haystack, offset));
    return position < 0 ? false : position;
  },
  isOffsetInside,
);

export const strrpos = builtin(
  'strrpos(string $haystack, string $needle, int $offset = 0): int|false',
  lastPosition,
  isOffsetInside,
);

export const strripos = builtin(
  'strripos(string $haystack, string $needle, int $offset = 0): int|false',
  (haystack: string, needle: string, offset: number): number | false => {
    const bound = checkedOffset(haystack, offset);
    const position = lastIndexIgnoringCase(haystack, needle, offset < 0 ? bound : haystack.length);
    return position < 0 || position < offset ? false : position;
  },
);

export const strstr = builtin(
  'strstr(string $haystack, string $needle, bool $before_needle = false): string|false',
  (haystack: string, needle: string, before: boolean): string | false =>
    partAt(haystack, haystack.indexOf(needle), before),
  ALWAYS_QUIET,
);

export const strchr = builtinAlias('strchr', strstr);

export const stristr = builtin(
  'stristr(string $haystack, string $needle, bool $before_needle = false): string|false',
  (haystack: string, needle: string, before: boolean): string | false =>
    partAt(haystack, indexIgnoringCase(haystack, needle, 0), before),
);

export const strrchr = builtin(
  'strrchr(string $haystack, string $needle, bool $before_needle = false): string|false',
  (haystack: string, needle: string, before: boolean): string | false =>
    partAt(haystack, haystack.lastIndexOf(needle[0] ?? '\0'), before),
  ALWAYS_QUIET,
);

export const str_contains = builtin(
  'str_contains(string $haystack, string $needle): bool',
  (haystack: string, needle: string): boolean => haystack.includes(needle),
  ALWAYS_QUIET,
);

export const str_starts_with = builtin(
  'str_starts_with(string $haystack, string $needle): bool',
  (haystack: string, needle: string): boolean =>
    needle.length <= haystack.length && partOf(haystack, 0, needle.length) === needle,
  ALWAYS_QUIET,
);

export const str_ends_with = builtin(
  'str_ends_with(string $haystack, string $needle): bool',
  (haystack: string, needle: string): boolean =>
    needle.length <= haystack.length &&
    partOf(haystack, haystack.length - needle.length, haystack.length) === needle,
  ALWAYS_QUIET,
);

export const substr_count = builtin(
  'substr_count(string $haystack, string $needle, int $offset = 0, ?int $length = null): int',
  (haystack: string, needle: string, offset: number, length: number | null): number => {
    if (needle === '') throw argumentError(1, 'must not be empty');
    const start = checkedOffset(haystack, offset);
    if (length !== null && Math.abs(length) > haystack.length - start) throw outsideHaystack(3);
    const part = haystack.slice(start, endOf(haystack, start, length));
    let count = 0;
    for (let at = part.indexOf(needle); at >= 0; at = part.indexOf(needle, at + needle.length)) count++;
    return count;
  },
);

/** The length of the run of bytes that are, or are not, among `characters`. */
function span(
  text: string,
  characters: string,
  offset: number,
  length: number | null,
  among: boolean,
): number {
  const start = startOf(text, offset);
  const end = endOf(text, start, length);
  let index = start;
  const mask = sharedByteSet(characters);
  while (index < end && (mask[text.charCodeAt(index)] === 1) === among) index++;
  return index - start;
}

export const strspn = builtin(
  'strspn(string $string, string $characters, int $offset = 0, ?int $length = null): int',
  (text: string, characters: string, offset: number, length: number | null): number =>
    span(text, characters, offset, length, true),
  ALWAYS_QUIET,
);

export const strcspn = builtin(
  'strcspn(string $string, string $characters, int $offset = 0, ?int $length = null): int',
  (text: string, characters: string, offset: number, length: number | null): number =>
    span(text, characters, offset, length, false),
  ALWAYS_QUIET,
);

export const strpbrk = builtin(
  'strpbrk(string $string, string $characters): string|false',
  (text: string, characters: string): string | false => {
    if (characters === '') throw argumentError(1, 'must be a non-empty string');
    return text.slice(span(text, characters, 0, null, false)) || false;
  },
  (_text: string, characters: string) => characters !== '',
);
