/** The encoded words of mail headers (RFC 2047). */
import { decodeBase64 } from '../strings/base64.js';
import { decodeQuoted } from './encodings/transfer.js';

export function decodeWord(scheme: string, text: string): string {
  return /b/i.test(scheme) ? decodeBase64(text) : decodeQuoted(text.replaceAll('_', ' '));
}

/** The most characters from `start` on that `fits` takes, and at least one. */
export function takeFitting(codes: number[], start: number, fits: (part: number[]) => boolean): number[] {
  let end = start + 1;
  while (end < codes.length && fits(codes.slice(start, end + 1))) end++;
  return codes.slice(start, end);
}
