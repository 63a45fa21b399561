/** UTF-8 in byte strings, for every extension that reads it. */
import { fromCodes } from '../strings/codes.js';

const NOT_ASCII = /[\u0080-\uffff]/;

export function isAscii(text: string): boolean {
  if (text.length > 16) return !NOT_ASCII.test(text);
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the character at `index`; for a malformed one, minus the length of its valid start. */
export function sequenceLength(bytes: string, index: number): number {
  const lead = bytes.charCodeAt(index);
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  // The second byte rules out overlong forms, surrogates and code points beyond U+10FFFF.
  const second = bytes.charCodeAt(index + 1);
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(second >= lowest && second <= highest)) return -1;
  if (lead < 0xe0) return 2;
  if (!isContinuation(bytes.charCodeAt(index + 2))) return -2;
  if (lead < 0xf0) return 3;
  return isContinuation(bytes.charCodeAt(index + 3)) ? 4 : -3;
}

/** The code point of the valid character of `length` bytes at `index`. */
export function codePointOf(bytes: string, index: number, length: number): number {
  let code = bytes.charCodeAt(index);
  if (length > 1) code &= 0x7f >> length;
  for (let next = 1; next < length; next++) code = (code << 6) | (bytes.charCodeAt(index + next) & 0x3f);
  return code;
}

export function utf8Of(code: number): string {
  if (code < 0x80) return String.fromCharCode(code);
  const last = 0x80 | (code & 0x3f);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), last);
  const middle = 0x80 | ((code >> 6) & 0x3f);
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), middle, last);
  return String.fromCharCode(0xf0 | (code >> 18), 0x80 | ((code >> 12) & 0x3f), middle, last);
}

/** The offset of the first malformed character at or after `start`, or -1. */
export function firstMalformed(bytes: string, start = 0): number {
  for (let index = start; index < bytes.length;) {
    const length = sequenceLength(bytes, index);
    if (length < 0) return index;
    index += length;
  }
  return -1;
}

export function isUtf8(bytes: string): boolean {
  return isAscii(bytes) || firstMalformed(bytes) < 0;
}

/** Valid UTF-8 as JS text. On short strings this is several times faster than a `TextDecoder`. */
export function textOf(bytes: string): string {
  if (isAscii(bytes)) return bytes;
  const units: number[] = [];
  for (let index = 0; index < bytes.length;) {
    const lead = bytes.charCodeAt(index);
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const code = length === 1 ? lead : codePointOf(bytes, index, length);
    if (length < 4) units[units.length] = code;
    else units.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
    index += length;
  }
  return fromCodes(units);
}

export function pushUtf8(bytes: number[], code: number): void {
  const followers = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  bytes[bytes.length] = followers === 0 ? code : ((0xf80 >> followers) & 0xff) | (code >> (6 * followers));
  for (let shift = 6 * followers - 6; shift >= 0; shift -= 6)
    bytes[bytes.length] = 0x80 | ((code >> shift) & 0x3f);
}

/** JS text with no lone surrogate as UTF-8. */
export function bytesOf(text: string): string {
  if (isAscii(text)) return text;
  const bytes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    pushUtf8(bytes, code);
    if (code > 0xffff) index++;
  }
  return fromCodes(bytes);
}
