import { fromCodes } from './codes.js';

function digitCode(value: number): number {
  return value + (value < 10 ? 48 : 87);
}

/** Of a decimal digit, or of a letter in either case. */
export function digitValue(code: number): number {
  return code <= 57 ? code - 48 : (code | 32) - 87;
}

/** Two lower-case digits for each byte. */
export function toHexadecimal(bytes: string): string {
  const codes = new Array<number>(bytes.length * 2);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes.charCodeAt(index);
    codes[index * 2] = digitCode(byte >> 4);
    codes[index * 2 + 1] = digitCode(byte & 15);
  }
  return fromCodes(codes);
}

/** The byte that `digits` spell, wrapping past 255. */
export function byteFromDigits(digits: string, radix = 16): string {
  return String.fromCharCode(parseInt(digits, radix) & 255);
}

/** The reverse of `toHexadecimal`, for digits that are known to be valid. */
export function fromHexadecimal(digits: string): string {
  const codes = new Array<number>(digits.length >> 1);
  for (let index = 0; index < codes.length; index++)
    codes[index] =
      (digitValue(digits.charCodeAt(index * 2)) << 4) | digitValue(digits.charCodeAt(index * 2 + 1));
  return fromCodes(codes);
}

/** A byte as quoted-printable escapes it. */
export function quotedByte(byte: string): string {
  return '=' + toHexadecimal(byte).toUpperCase();
}
