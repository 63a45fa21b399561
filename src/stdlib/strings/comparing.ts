import { argumentError, builtin, partOf, upToNullByte } from '../../runtime/index.js';
import { startOf } from './bounds.js';
import { compareNaturally } from './natural-order.js';

/** The difference of the first unequal bytes, or else the order of the lengths. */
function compareBytes(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const difference = left.charCodeAt(index) - right.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return Math.sign(left.length - right.length);
}

function compareIgnoringCase(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const difference = lowerByte(left.charCodeAt(index)) - lowerByte(right.charCodeAt(index));
    if (difference !== 0) return difference;
  }
  return Math.sign(left.length - right.length);
}

function lowerByte(byte: number): number {
  return byte >= 65 && byte <= 90 ? byte + 32 : byte;
}

function prefix(text: string, length: number, position: number): string {
  if (length < 0) throw argumentError(position, 'must be greater than or equal to 0');
  return partOf(text, 0, Math.min(Number(length), text.length));
}

export const strcmp = builtin('strcmp(string $string1, string $string2): int', compareBytes);

export const strcasecmp = builtin('strcasecmp(string $string1, string $string2): int', compareIgnoringCase);

export const strncmp = builtin(
  'strncmp(string $string1, string $string2, int $length): int',
  (left: string, right: string, length: number): number =>
    compareBytes(prefix(left, length, 2), prefix(right, length, 2)),
);

export const strncasecmp = builtin(
  'strncasecmp(string $string1, string $string2, int $length): int',
  (left: string, right: string, length: number): number =>
    compareIgnoringCase(prefix(left, length, 2), prefix(right, length, 2)),
);

export const strcoll = builtin(
  'strcoll(string $string1, string $string2): int',
  (left: string, right: string): number =>
    compareBytes(upToNullByte(left) + '\0', upToNullByte(right) + '\0'),
);

export const strnatcmp = builtin(
  'strnatcmp(string $string1, string $string2): int',
  (left: string, right: string): number => compareNaturally(left, right),
);

export const strnatcasecmp = builtin(
  'strnatcasecmp(string $string1, string $string2): int',
  (left: string, right: string): number => compareNaturally(left, right, true),
);

export const substr_compare = builtin(
  'substr_compare(string $haystack, string $needle, int $offset, ?int $length = null, bool $case_insensitive = false): int',
  (haystack: string, needle: string, offset: number, length: number | null, ignoresCase: boolean): number => {
    if (length === 0) return 0;
    const right = prefix(needle, length ?? Infinity, 3);
    if (offset > haystack.length) throw argumentError(2, 'must be contained in argument #1 ($haystack)');
    const start = startOf(haystack, offset);
    const left = partOf(haystack, start, Math.min(start + (length ?? Infinity), haystack.length));
    return ignoresCase ? compareIgnoringCase(left, right) : compareBytes(left, right);
  },
);
