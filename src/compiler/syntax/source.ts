import { bytesToString, encodeUtf8 } from '../../runtime/values/text.js';

const UTF8_MARK = '\xef\xbb\xbf';

/** Source text with one byte per character, from a JS string or from a file in UTF-8, UTF-16 or Latin-1. */
export function decodeSource(source: string | Uint8Array): string {
  let bytes: string;
  if (typeof source === 'string') {
    bytes = encodeUtf8(source);
  } else {
    const encoding = detectUtf16(source);
    bytes = encoding ? encodeUtf8(new TextDecoder(encoding).decode(source)) : bytesToString(source);
  }
  return bytes.startsWith(UTF8_MARK) ? bytes.slice(UTF8_MARK.length) : bytes;
}

/** Without a byte order mark, UTF-16 shows as a zero beside each of the first characters. */
function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 10);
  if (head.length < 10 || bytes.length % 2 !== 0) return undefined;
  if (head.every((byte, index) => (byte === 0) === (index % 2 === 1))) return 'utf-16le';
  if (head.every((byte, index) => (byte === 0) === (index % 2 === 0))) return 'utf-16be';
  return undefined;
}
