const DIGITS = '0123456789abcdef';

/** Two lower-case digits for each byte. */
export function toHexadecimal(bytes: string): string {
  let text = '';
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes.charCodeAt(index);
    text += String.fromCharCode(DIGITS.charCodeAt(byte >> 4), DIGITS.charCodeAt(byte & 15));
  }
  return text;
}

/** The byte that `digits` spell, wrapping past 255. */
export function byteFromDigits(digits: string, radix = 16): string {
  return String.fromCharCode(parseInt(digits, radix) & 255);
}
