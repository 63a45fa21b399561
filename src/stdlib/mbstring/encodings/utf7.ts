/** UTF-7 (RFC 2152) and IMAP's variant (RFC 3501): ASCII, with runs of UTF-16 in base 64. */
import { codesOf, MALFORMED, type Codec } from './encoding.js';
import { UTF8, utf16 } from './unicode.js';

/** Fewer than six bits may be left over, and all must be zero. */
function decodeRun(digits: string): number[] {
  const bytes = atob(digits.padEnd(Math.ceil(digits.length / 4) * 4, 'A'));
  const length = Math.floor((digits.length * 6) / 16) * 2;
  const codes = utf16('BE').decode(bytes.slice(0, length));
  const isCut = digits.length * 6 - length * 8 >= 6 || /[^\0]/.test(bytes.slice(length));
  return isCut && codes.at(-1) !== MALFORMED ? [...codes, MALFORMED] : codes;
}

function encodeRun(text: string): string {
  return btoa(utf16('BE').encode(codesOf(text))).replace(/=+$/, '');
}

function textOfCodes(codes: readonly number[]): string {
  return codes.map((code) => String.fromCodePoint(code)).join('');
}

function decodeUtf7(bytes: string): number[] {
  return [...bytes.matchAll(/\+([A-Za-z\d+/]*)(-?)|[^]/g)].flatMap(([token, digits, dash]) => {
    if (digits !== undefined) return digits === '' && dash ? 0x2b : decodeRun(digits);
    return token < '\x80' ? token.charCodeAt(0) : MALFORMED;
  });
}

export const UTF7: Codec = {
  width: 0,
  stateful: true,
  decode: decodeUtf7,
  has: UTF8.has,
  encode: (codes) =>
    textOfCodes(codes).replace(/[^A-Za-z\d\0/\t\n\r '(),.:?-]+/g, (run, offset: number, text: string) => {
      const endsRun = /[\t\n\r '(),.:?]/.test(text.charAt(offset + run.length));
      return `+${encodeRun(run)}${endsRun ? '' : '-'}`;
    }),
  isValid: (bytes) =>
    !/[^\t\n\r -[\]-}]|(?<![A-Za-z\d+/])[A-Za-z\d/]*\+[^A-Za-z\d+/-]/.test(bytes) &&
    !decodeUtf7(bytes).includes(MALFORMED),
};

function isPrintable(code: number): boolean {
  return code >= 0x20 && code <= 0x7e;
}

export const UTF7_IMAP: Codec = {
  width: 0,
  stateful: true,
  decode: (bytes) =>
    [...bytes.matchAll(/&([A-Za-z\d+,]*)([^]?)|[^]/g)].flatMap(([token, digits, end]) => {
      if (digits === undefined) return isPrintable(token.charCodeAt(0)) ? token.charCodeAt(0) : MALFORMED;
      if (token === '&-') return 0x26;
      const codes = decodeRun(digits.replaceAll(',', '/')).map((code) =>
        isPrintable(code) && code !== 0x26 ? MALFORMED : code,
      );
      return end === '-' || codes.at(-1) === MALFORMED ? codes : [...codes, MALFORMED];
    }),
  has: UTF8.has,
  encode: (codes) =>
    textOfCodes(codes).replace(
      /&|[^\0 -~]+/g,
      (run) => `&${run === '&' ? '' : encodeRun(run).replaceAll('/', ',')}-`,
    ),
};
