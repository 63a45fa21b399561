import { isDigit, isLetter } from '../byte-set.js';
import { viewOf } from '../byte-views.js';
import { byteFromDigits } from '../hexadecimal.js';

const DIGITS = '0123456789ABCDEF';

function encode(text: string, asForm: boolean): string {
  if (!/[^\w.-]/.test(text)) return text;
  const { length } = text;
  const view = viewOf(text, 3 * length);
  const { bytes } = view;
  let end = length;
  for (let index = 0; index < length; index++) {
    const byte = bytes[index];
    if (
      isLetter(byte) ||
      isDigit(byte) ||
      byte === 45 ||
      byte === 46 ||
      byte === 95 ||
      (byte === 126 && !asForm)
    )
      bytes[end++] = byte;
    else if (byte === 32 && asForm) bytes[end++] = 43;
    else {
      bytes[end++] = 37;
      bytes[end++] = DIGITS.charCodeAt(byte >> 4);
      bytes[end++] = DIGITS.charCodeAt(byte & 15);
    }
  }
  const encoded = view.asciiText(length, end);
  view.release();
  return encoded;
}

/** As in RFC 3986, which keeps `-._~`. */
export function encodeRaw(text: string): string {
  return encode(text, false);
}

/** As a form does: it escapes `~`, and has `+` for a space. */
export function encodeForm(text: string): string {
  return encode(text, true);
}

export function decodeRaw(text: string): string {
  if (!text.includes('%')) return text;
  // `unescape` would also read `%u20AC`.
  return text.includes('%u')
    ? text.replace(/%([\da-f]{2})/gi, (_, digits: string) => byteFromDigits(digits))
    : unescape(text);
}

export function decodeForm(text: string): string {
  return decodeRaw(text.includes('+') ? text.replaceAll('+', ' ') : text);
}
