/** Counting and cutting by characters. UTF-8 is scanned in place, and only as far as need be. */
import type { Encoding } from './encodings/encoding.js';
import { UTF8 } from './encodings/unicode.js';
import { encodeCodes } from './state.js';
import { isAscii, isUtf8, sequenceLength } from './utf8.js';

export function characterCount(bytes: string, encoding: Encoding): number {
  if (encoding !== UTF8)
    return encoding.width > 0 ? Math.floor(bytes.length / encoding.width) : encoding.decode(bytes).length;
  if (isAscii(bytes)) return bytes.length;
  let count = 0;
  for (let index = 0; index < bytes.length; count++) index += Math.abs(sequenceLength(bytes, index));
  return count;
}

function skipUtf8(bytes: string, index: number, count: number): number {
  for (; count > 0 && index < bytes.length; count--) index += Math.abs(sequenceLength(bytes, index));
  return index;
}

export function substring(bytes: string, start: number, length: number, encoding: Encoding): string {
  const { width } = encoding;
  if (width > 0) return bytes.slice(start * width, (start + length) * width);
  if (encoding !== UTF8) return encodeCodes(encoding.decode(bytes).slice(start, start + length), encoding);
  const from = skipUtf8(bytes, 0, start);
  const part = bytes.slice(from, length >= bytes.length ? undefined : skipUtf8(bytes, from, length));
  return isUtf8(part) ? part : encodeCodes(UTF8.decode(part), UTF8);
}
