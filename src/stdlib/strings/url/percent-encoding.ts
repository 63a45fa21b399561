import { byteFromDigits } from '../hexadecimal.js';

/** JS's `escape` works on bytes as PHP does, but spares `*+/@` and escapes `~`. */
function encode(text: string): string {
  if (!/[^\w.-]/.test(text)) return text;
  return escape(text).replace(/[*+/@]/g, (mark) => '%' + mark.charCodeAt(0).toString(16).toUpperCase());
}

/** As in RFC 3986, which keeps `-._~`. */
export function encodeRaw(text: string): string {
  return text.includes('~') ? encode(text).replaceAll('%7E', '~') : encode(text);
}

/** As a form does: it escapes `~`, and has `+` for a space. */
export function encodeForm(text: string): string {
  return text.includes(' ') ? encode(text).replaceAll('%20', '+') : encode(text);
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
