export const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Skips whatever is not a digit, and a last digit that makes no whole byte. */
export function decodeBase64(text: string): string {
  const digits = text.replace(/[^A-Za-z\d+/]+/g, '');
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

/** White space may stand anywhere, and the padding may be left out. */
export function isStrictBase64(text: string): boolean {
  const parts = /^([A-Za-z\d+/]*)(={0,2})$/.exec(text.replace(/[ \t\r\n]+/g, ''));
  if (parts === null) return false;
  const [, digits, padding] = parts;
  const leftOver = digits.length % 4;
  return leftOver !== 1 && (padding === '' || leftOver + padding.length === 4);
}
