import { byteFromDigits, toHexadecimal } from '../hexadecimal.js';

function escapeByte(byte: string): string {
  return '%' + toHexadecimal(byte).toUpperCase();
}

/** As in RFC 3986. */
export function encodeRaw(text: string): string {
  return text.replace(/[^\w.~-]/g, escapeByte);
}

/** As a form does, with `+` for a space. */
export function encodeForm(text: string): string {
  return text.replace(/[^\w.-]/g, (byte) => (byte === ' ' ? '+' : escapeByte(byte)));
}

export function decodeRaw(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, digits: string) => byteFromDigits(digits));
}

export function decodeForm(text: string): string {
  return decodeRaw(text.replaceAll('+', ' '));
}
