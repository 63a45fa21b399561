/** Decodes literals from their source text: php-parser's own decoding loses bytes and digits. */
import type { Reporter, Span } from '../diagnostics/diagnostic.js';
import { LineIndex } from './lines.js';
import type { FloatLiteral, IntLiteral } from './tree.js';

const LARGEST_INT = 2n ** 63n - 1n;

export function decodeNumber(raw: string, span: Span, reporter: Reporter): IntLiteral | FloatLiteral {
  let digits = raw.replaceAll('_', '');
  if (/^[\d.]+e|\./i.test(digits)) return { kind: 'float', span, value: Number(digits) };
  if (/^0\d/.test(digits)) {
    if (/[89]/.test(digits)) reporter.stop('syntax-error', 'Invalid numeric literal', span);
    digits = `0o${digits}`;
  }
  const value = Number(digits);
  if (Number.isSafeInteger(value)) return { kind: 'int', span, value };
  if (value <= 2 ** 63 && BigInt(digits) <= LARGEST_INT) return { kind: 'int', span, value: BigInt(digits) };
  return { kind: 'float', span, value: digits[0] === '0' ? accumulateDigits(digits) : value };
}

/** PHP rounds an overflowing binary, octal or hexadecimal literal after each digit. */
function accumulateDigits(literal: string): number {
  const radix = Number(`${literal.slice(0, 2)}10`);
  let value = 0;
  // In binary it adds the digit's character code first, and only then takes off that of `0`.
  const bias = radix === 2 ? 48 : 0;
  for (const digit of literal.slice(2)) value = value * radix + (parseInt(digit, radix) + bias) - bias;
  return value;
}

export function decodeSingleQuoted(raw: string): string {
  return raw.replace(/\\([\\'])/g, '$1');
}

const SIMPLE_ESCAPES: Readonly<Record<string, string | undefined>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  e: '\x1b',
  f: '\f',
  '\\': '\\',
  $: '$',
};

/** `quote` is the delimiter that a backslash escapes. A heredoc has none. */
export function decodeEscapes(raw: string, quote: string, span: Span, reporter: Reporter): string {
  if (!raw.includes('\\')) return raw;
  const locate = locateWithin(span, raw);
  return raw.replace(
    /\\([0-7]{1,3}|[xX][\da-fA-F]{1,2}|u\{[\da-fA-F]*\}?|[^])/g,
    (written, escape: string, offset: number) => {
      if (escape === quote) return quote;
      if (/^[0-7]/.test(escape)) {
        const code = parseInt(escape, 8);
        if (code > 0xff)
          reporter.warning(
            `Octal escape sequence overflow \\${escape} is greater than \\377`,
            locate(offset),
          );
        return String.fromCharCode(code & 0xff);
      }
      if (escape.length === 1) return SIMPLE_ESCAPES[escape] ?? written;
      if (escape[0] !== 'u') return String.fromCharCode(parseInt(escape.slice(1), 16));
      const codePoint = escape.endsWith('}') ? parseInt(escape.slice(2), 16) : NaN;
      if (codePoint <= 0x10ffff) return encodeCodePoint(codePoint);
      const reason = Number.isNaN(codePoint) ? '' : ': Codepoint too large';
      return reporter.stop(
        'syntax-error',
        `Invalid UTF-8 codepoint escape sequence${reason}`,
        locate(offset),
      );
    },
  );
}

/** Finds the line of an offset in `raw`, the text of the string at `span`. */
export function locateWithin(span: Span, raw: string): (offset: number) => Span {
  let lines: LineIndex | undefined;
  return (offset) => {
    const { line, column } = (lines ??= new LineIndex(raw)).span(offset, offset);
    if (line === 1) return span;
    const start = span.start + offset;
    return { start, end: start + 1, line: span.line + line - 1, column, endLine: span.line + line - 1 };
  };
}

/** Unlike TextEncoder, PHP also encodes surrogates. */
function encodeCodePoint(code: number): string {
  const trailing = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), trailing(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), trailing(6), trailing(0));
  return String.fromCharCode(0xf0 | (code >> 18), trailing(12), trailing(6), trailing(0));
}
