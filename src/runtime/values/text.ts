/** The boundary between PHP's byte strings and JS text, and PHP's ASCII-only letter case. */
import { memoized } from './memoized.js';

const NOT_ASCII = /[\u0080-\uffff]/;
const FROM_CAPITAL = /[A-Z][ -~\t-\r]*/g;
const FROM_SMALL = /[a-z][ -~\t-\r]*/g;

export function bytesToString(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(start, start + 8192) as unknown as number[]);
  }
  return text;
}

export function stringToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** JS text as a PHP string. */
export function encodeUtf8(text: string): string {
  return NOT_ASCII.test(text) ? bytesToString(new TextEncoder().encode(text)) : text;
}

/** A PHP string as JS text; bytes that are not UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: string): string {
  return NOT_ASCII.test(bytes)
    ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(stringToBytes(bytes))
    : bytes;
}

/** Zero for the empty string: V8 stops inlining `charCodeAt` where it has once been past the end. */
export function firstByte(text: string): number {
  return text.length === 0 ? 0 : text.charCodeAt(0);
}

/** The same text as a property name: the kind of string that compares fastest, and keeps no longer one alive. */
export function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}

/** As much of the text as C sees. */
export function upToNullByte(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}

/** Whether a short string is sure to have no byte from `first` to `last`, which is quicker to see than to convert it. */
function lacksLetters(text: string, first: number, last: number): boolean {
  if (text.length > 16) return false;
  for (let index = 0; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    if (byte >= first && byte <= last) return false;
  }
  return true;
}

/** JS would also change the bytes beyond ASCII. On short text this loop takes a third of the time of `replace`. */
function convertAscii(text: string, runs: RegExp, convert: (ascii: string) => string): string {
  if (!NOT_ASCII.test(text)) return convert(text);
  let result = '';
  let copied = (runs.lastIndex = 0);
  for (let run; (run = runs.exec(text)); copied = runs.lastIndex)
    result += text.slice(copied, run.index) + convert(run[0]);
  return result + text.slice(copied);
}

export function lowerCase(text: string): string {
  return lacksLetters(text, 65, 90) ? text : convertAscii(text, FROM_CAPITAL, (ascii) => ascii.toLowerCase());
}

/** Any text may be tried as a name, as by `is_callable`, and a longer one must not be kept alive. */
const LONGEST_NAME = 200;
const rememberedFolding = memoized(lowerCase, 4096);

/** `lowerCase` for a name that is about to be looked up, where a new string would have to be hashed too. */
export function foldedName(name: string): string {
  return name.length > LONGEST_NAME ? lowerCase(name) : rememberedFolding(name);
}

export function upperCase(text: string): string {
  return lacksLetters(text, 97, 122) ? text : convertAscii(text, FROM_SMALL, (ascii) => ascii.toUpperCase());
}
