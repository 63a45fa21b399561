/** As in PHP, every search is made in UTF-8, where a malformed character is the byte 0xFF. */
import { argumentError, builtin, type Body } from '../../runtime/index.js';
import { mapCase } from './case-mapping.js';
import { substring } from './characters.js';
import { spell, type Encoding } from './encodings/encoding.js';
import { UTF8 } from './encodings/unicode.js';
import { encodingArgument } from './state.js';
import { isAscii, isContinuation, isUtf8, pushUtf8 } from './utf8.js';

function normalized(bytes: string, encoding: Encoding, caseless: boolean): string {
  if (encoding === UTF8 && (caseless ? isAscii(bytes) : isUtf8(bytes)))
    return caseless ? bytes.toLowerCase() : bytes;
  const codes = encoding.decode(bytes);
  return spell(
    caseless ? mapCase(codes, 'fold', true, encoding.name === 'ISO-8859-9') : codes,
    (utf8, code) => (UTF8.has(code) ? pushUtf8(utf8, code) : utf8.push(0xff)),
  );
}

function countUpTo(bytes: string, end: number): number {
  let count = 0;
  for (let index = 0; index < end; index++) if (!isContinuation(bytes.charCodeAt(index))) count++;
  return count;
}

/** The byte offset `count` characters from the start, or from the end if it is negative. */
function byteOffset(bytes: string, count: number): number {
  const step = count < 0 ? -1 : 1;
  let index = count < 0 ? bytes.length : 0;
  for (; count !== 0; count -= step) {
    do index += step;
    while (isContinuation(bytes.charCodeAt(index)));
    if (index < 0 || index > bytes.length)
      throw argumentError(2, 'must be contained in argument #1 ($haystack)');
  }
  return index;
}

interface Manner {
  readonly caseless?: boolean;
  readonly last?: boolean;
}

function search(
  haystack: string,
  needle: string,
  offset: number,
  encoding: Encoding,
  { caseless = false, last }: Manner,
): number | false {
  if (caseless || encoding !== UTF8) {
    haystack = normalized(haystack, encoding, caseless);
    needle = normalized(needle, encoding, caseless);
  }
  const from = byteOffset(haystack, offset);
  const found = last
    ? haystack.lastIndexOf(needle, offset < 0 ? from : Infinity)
    : haystack.indexOf(needle, from);
  return found >= (offset < 0 ? 0 : from) && countUpTo(haystack, found);
}

function positionFinder(name: string, manner: Manner): Body {
  return builtin(
    `${name}(string $haystack, string $needle, int $offset = 0, ?string $encoding = null): int|false`,
    (haystack: string, needle: string, offset: number, encoding: string | null): number | false =>
      search(haystack, needle, offset, encodingArgument(encoding, 3), manner),
  );
}

function partFinder(name: string, manner: Manner): Body {
  return builtin(
    `${name}(string $haystack, string $needle, bool $before_needle = false, ?string $encoding = null): string|false`,
    (haystack: string, needle: string, before: boolean, encodingName: string | null): string | false => {
      const encoding = encodingArgument(encodingName, 3);
      const found = search(haystack, needle, 0, encoding, manner);
      return found !== false && substring(haystack, before ? 0 : found, before ? found : Infinity, encoding);
    },
  );
}

export const mb_strpos = positionFinder('mb_strpos', {});
export const mb_strrpos = positionFinder('mb_strrpos', { last: true });
export const mb_stripos = positionFinder('mb_stripos', { caseless: true });
export const mb_strripos = positionFinder('mb_strripos', { caseless: true, last: true });
export const mb_strstr = partFinder('mb_strstr', {});
export const mb_strrchr = partFinder('mb_strrchr', { last: true });
export const mb_stristr = partFinder('mb_stristr', { caseless: true });
export const mb_strrichr = partFinder('mb_strrichr', { caseless: true, last: true });

export const mb_substr_count = builtin(
  'mb_substr_count(string $haystack, string $needle, ?string $encoding = null): int',
  (haystack: string, needle: string, name: string | null): number => {
    const encoding = encodingArgument(name, 2);
    const wanted = normalized(needle, encoding, false);
    if (wanted === '') throw argumentError(1, 'must not be empty');
    return normalized(haystack, encoding, false).split(wanted).length - 1;
  },
);
