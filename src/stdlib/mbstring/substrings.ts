import { argumentError, builtin, error, listOf, type PhpArray } from '../../runtime/index.js';
import { checkAllocation, endOf, startOf } from '../strings/bounds.js';
import { STR_PAD_BOTH, STR_PAD_LEFT, STR_PAD_RIGHT } from '../strings/layout.js';
import { characterCount, substring } from './characters.js';
import { MALFORMED, type Encoding } from './encodings/encoding.js';
import { UTF8 } from './encodings/unicode.js';
import { encodeCodes, encodingArgument } from './state.js';
import { isContinuation } from './utf8.js';

export const mb_strlen = builtin(
  'mb_strlen(string $string, ?string $encoding = null): int',
  (bytes: string, name: string | null): number => characterCount(bytes, encodingArgument(name, 1)),
);

export const mb_substr = builtin(
  'mb_substr(string $string, int $start, ?int $length = null, ?string $encoding = null): string',
  (bytes: string, start: number, given: number | null, name: string | null): string => {
    let length = given ?? Infinity;
    if (Math.min(start, length) <= -(2 ** 63))
      throw argumentError(
        start <= -(2 ** 63) ? 1 : 2,
        'must be between -9223372036854775807 and 9223372036854775807',
      );
    const encoding = encodingArgument(name, 3);
    if (start < 0 || length < 0) {
      const count = characterCount(bytes, encoding);
      if (start < 0) start = Math.max(count + start, 0);
      if (length < 0) length = Math.max(count - start + length, 0);
    }
    return substring(bytes, start, length, encoding);
  },
);

export const mb_strcut = builtin(
  'mb_strcut(string $string, int $start, ?int $length = null, ?string $encoding = null): string',
  (bytes: string, offset: number, length: number | null, name: string | null): string => {
    const encoding = encodingArgument(name, 3);
    if (offset > bytes.length) return '';
    const wanted = startOf(bytes, offset);
    const size = length !== null && length >= 0 ? length : endOf(bytes, wanted, length) - wanted;
    if (encoding.stateful) return cutStateful(bytes, wanted, size, encoding);
    const start = boundaryBefore(bytes, wanted, encoding);
    const end = length === null ? bytes.length : Math.min(start + size, bytes.length);
    return bytes.slice(start, boundaryBefore(bytes, end, encoding));
  },
);

function boundaryBefore(bytes: string, offset: number, encoding: Encoding): number {
  if (encoding === UTF8) {
    while (offset > 0 && isContinuation(bytes.charCodeAt(offset))) offset--;
    return offset;
  }
  offset -= offset % (encoding.width || 2);
  const littleEndian =
    encoding.name === 'UTF-16LE' || (encoding.name === 'UTF-16' && bytes.startsWith('\xff\xfe'));
  const followsHighSurrogate =
    encoding.width === 0 && bytes.charCodeAt(offset - (littleEndian ? 1 : 2)) >> 2 === 0x36;
  return followsHighSurrogate ? offset - 2 : offset;
}

function cutStateful(bytes: string, start: number, size: number, encoding: Encoding): string {
  const skipped = encoding.decode(bytes.slice(0, start)).filter((code) => code !== MALFORMED).length;
  const codes = encoding.decode(bytes).slice(skipped, skipped + size);
  while (encodeCodes(codes, encoding).length > size) codes.pop();
  return encodeCodes(codes, encoding);
}

export const mb_str_split = builtin(
  'mb_str_split(string $string, int $length = 1, ?string $encoding = null): array',
  (bytes: string, length: number, name: string | null): PhpArray => {
    if (length <= 0) throw argumentError(1, 'must be greater than 0');
    if (length > 0x3fffffff) throw argumentError(1, 'is too large');
    const encoding = encodingArgument(name, 2);
    const pieces: string[] = [];
    if (encoding !== UTF8 && encoding.width === 0) {
      const codes = encoding.decode(bytes);
      for (let start = 0; start < codes.length; start += length)
        pieces.push(encodeCodes(codes.slice(start, start + length), encoding));
      return listOf(pieces);
    }
    // Here PHP trusts the first byte of a character to give its length.
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      for (let count = 0; count < length && end < bytes.length; count++) {
        const lead = bytes.charCodeAt(end);
        end += encoding.width || (lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
      }
      pieces.push(bytes.slice(start, end));
    }
    return listOf(pieces);
  },
);

export const mb_str_pad = builtin(
  'mb_str_pad(string $string, int $length, string $pad_string = " ", int $pad_type = STR_PAD_RIGHT, ?string $encoding = null): string',
  (
    bytes: string,
    length: number,
    pad: string,
    side: number = STR_PAD_RIGHT,
    name: string | null = null,
  ): string => {
    const encoding = encodingArgument(name, 4);
    const missing = length - characterCount(bytes, encoding);
    if (missing <= 0) return bytes;
    const padCount = characterCount(pad, encoding);
    if (padCount === 0) throw argumentError(2, 'must not be empty');
    if (side < STR_PAD_LEFT || side > STR_PAD_BOTH)
      throw argumentError(3, 'must be STR_PAD_LEFT, STR_PAD_RIGHT, or STR_PAD_BOTH');
    const size = Math.floor(missing / padCount) * pad.length;
    if (size >= 2 ** 64) throw error('String size overflow');
    checkAllocation(size);
    const padding = (count: number): string =>
      pad.repeat(Math.floor(count / padCount)) + substring(pad, 0, count % padCount, encoding);
    const left = side === STR_PAD_LEFT ? missing : side === STR_PAD_BOTH ? Math.floor(missing / 2) : 0;
    return padding(left) + bytes + padding(missing - left);
  },
);
