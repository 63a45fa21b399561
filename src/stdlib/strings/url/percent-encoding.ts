import { isDigit, isLetter } from '../byte-set.js';
import { fromCodes } from '../codes.js';
import { byteFromDigits } from '../hexadecimal.js';

const DIGITS = '0123456789ABCDEF';

function encode(text: string, asForm: boolean): string {
  if (!/[^\w.-]/.test(text)) return text;
  const codes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    if (
      isLetter(byte) ||
      isDigit(byte) ||
      byte === 45 ||
      byte === 46 ||
      byte === 95 ||
      (byte === 126 && !asForm)
    )
      codes.push(byte);
    else if (byte === 32 && asForm) codes.push(43);
    else codes.push(37, DIGITS.charCodeAt(byte >> 4), DIGITS.charCodeAt(byte & 15));
  }
  return fromCodes(codes);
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
  return text.replace(/%([\da-f]{2})/gi, (_, digits: string) => byteFromDigits(digits));
}

export function decodeForm(text: string): string {
  return decodeRaw(text.replaceAll('+', ' '));
}
