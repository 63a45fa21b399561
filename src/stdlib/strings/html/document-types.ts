/** What the flags of the HTML functions say about a character. */
import { ENT_COMPAT, ENT_HTML401, ENT_HTML5 } from './flags.js';

/** `ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401`. */
export const DEFAULT_FLAGS = 11;

export function documentType(flags: number): number {
  return flags & ENT_HTML5;
}

/** Whether `code` is a quote that the flags leave alone. */
export function isExemptQuote(code: number, flags: number): boolean {
  return code === 39 ? !(flags & 1) : code === 34 && !(flags & ENT_COMPAT);
}

/** The reference for one of the five characters that markup gives a meaning. */
export function specialReference(code: number, flags: number): string | undefined {
  switch (code) {
    case 34:
      return '&quot;';
    case 38:
      return '&amp;';
    case 39:
      return documentType(flags) === ENT_HTML401 ? '&#039;' : '&apos;';
    case 60:
      return '&lt;';
    case 62:
      return '&gt;';
    default:
      return undefined;
  }
}

export function isAllowedCharacter(code: number, flags: number): boolean {
  const type = documentType(flags);
  if (code < 32) return code === 9 || code === 10 || code === 13 || (code === 12 && type === ENT_HTML5);
  if ((code >= 0xd800 && code <= 0xdfff) || code > 0x10ffff) return false;
  if (type !== ENT_HTML401 && type !== ENT_HTML5) return code !== 0xfffe && code !== 0xffff;
  if (code >= 0x7f && code < 0xa0) return false;
  return type === ENT_HTML401 || ((code & 0xffff) < 0xfffe && (code < 0xfdd0 || code > 0xfdef));
}

/** Whether `&#code;` is well-formed, which it can be for a character that may not appear as itself. */
export function isAllowedReference(code: number, flags: number): boolean {
  const type = documentType(flags);
  if (type === ENT_HTML5 && (code === 13 || (code >= 0xd800 && code <= 0xdfff))) return code !== 13;
  return type === ENT_HTML401 || isAllowedCharacter(code, flags);
}

/** The code point of `#65` or `#x41`; NaN beyond Unicode. */
export function referencedCode(name: string): number {
  const code = +('0' + name.slice(1));
  return code <= 0x10ffff ? code : NaN;
}
