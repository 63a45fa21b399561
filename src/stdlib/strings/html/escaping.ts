/** From characters to references. The tables of entities come from the caller, so that not every caller needs them. */
import { codePointOf, sequenceLength } from '../../mbstring/utf8.js';
import { matchLength } from '../utf8.js';
import { repertoireOf, UTF8, type Charset } from './charsets.js';
import { isAllowedCharacter, isExemptQuote, specialReference } from './document-types.js';
import { ENT_DISALLOWED, ENT_IGNORE, ENT_SUBSTITUTE } from './flags.js';

export interface Entities {
  /** References by the one or two characters that they stand for. Without it, only the special five are escaped. */
  readonly references?: ReadonlyMap<string, string>;
  /** The length of the valid reference at `index`, or 0. Without it, every ampersand is escaped. */
  readonly keptLength?: (text: string, index: number, flags: number) => number;
}

/** The length of the well-formed character at `index`, or 0. */
function characterLength(text: string, index: number, charset: Charset): number {
  if (charset === UTF8) return index < text.length ? Math.max(sequenceLength(text, index), 0) : 0;
  return text.charCodeAt(index) < 128 ? 1 : matchLength(charset.sequence, text, index);
}

const NOT_PLAIN = /["&'<>\x80-\xff]/g;

/** The first byte from `index` on that is markup or beyond ASCII, or else the end. */
function skipPlain(text: string, index: number): number {
  if (text.length - index > 64) {
    NOT_PLAIN.lastIndex = index;
    return NOT_PLAIN.test(text) ? NOT_PLAIN.lastIndex - 1 : text.length;
  }
  for (; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    if (byte > 62 ? byte > 127 : byte === 34 || byte === 38 || byte === 39 || byte === 60 || byte === 62)
      break;
  }
  return index;
}

/** Unless it `translates`, PHP trusts the other encodings only where they are sure to be ASCII. */
function unicodeOf(character: string, charset: Charset, translates: boolean): number | undefined {
  return globalThis.PHLOWER_UTF8_ONLY || charset === UTF8
    ? codePointOf(character, 0, character.length)
    : unicodeOfByte(character, charset, translates);
}

function unicodeOfByte(character: string, charset: Charset, translates: boolean): number | undefined {
  const byte = character.charCodeAt(0);
  if (translates) return repertoireOf(charset.label!).charCodeAt(byte);
  return byte <= 0x7d || charset.label === 'iso-8859-1' ? byte : undefined;
}

/** Empty for text that is malformed, unless the flags say what to do about that. */
export function escapeHtml(
  text: string,
  flags: number,
  charset: Charset,
  { references, keptLength }: Entities,
): string {
  const substitute = charset === UTF8 ? '\xef\xbf\xbd' : '&#xFFFD;';
  const readsEveryCharacter = references !== undefined || (flags & ENT_DISALLOWED) !== 0;
  let result = '';
  let copied = 0;
  for (let index = 0, length; index < text.length; index += length) {
    if (!readsEveryCharacter && (index = skipPlain(text, index)) === text.length) break;
    const byte = text.charCodeAt(index);
    length = characterLength(text, index, charset);
    if (byte > 62 && length > 0 && !readsEveryCharacter) continue;
    if (isExemptQuote(byte, flags)) continue;
    let replacement = specialReference(byte, flags);
    if (length === 0) {
      if (!(flags & (ENT_IGNORE | ENT_SUBSTITUTE))) return '';
      length = matchLength(charset.fault, text, index);
      replacement = flags & ENT_IGNORE ? '' : substitute;
    } else if (byte === 38) {
      length = keptLength?.(text, index, flags) || 1;
      if (length > 1) continue;
    } else if (readsEveryCharacter) {
      const code = unicodeOf(text.slice(index, index + length), charset, references !== undefined);
      if (code === undefined || (code === 0xffff && charset !== UTF8)) continue;
      if (references !== undefined) {
        const first = String.fromCodePoint(code);
        const next = text.substr(index + length, characterLength(text, index + length, charset));
        const pair =
          next === ''
            ? undefined
            : references.get(first + String.fromCodePoint(unicodeOf(next, charset, true)!));
        if (pair !== undefined) length += next.length;
        replacement = pair ?? references.get(first);
      }
      if (flags & ENT_DISALLOWED && !isAllowedCharacter(code, flags)) replacement ??= substitute;
    }
    if (replacement === undefined) continue;
    result += text.slice(copied, index) + replacement;
    copied = index + length;
  }
  return copied === 0 ? text : result + text.slice(copied);
}
