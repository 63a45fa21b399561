/** From references to characters. */
import { matchLength } from '../utf8.js';
import { documentType, isAllowedCharacter, isExemptQuote, referencedCode } from './document-types.js';
import { ENT_HTML401, ENT_HTML5 } from './flags.js';

const REFERENCE = /&(?:#\d+|#x[\da-f]+|[a-z\d]+);/iy;

/** The character of one of the five entities that XML has. */
export function specialCharacter(name: string, flags: number): string | undefined {
  if (name === 'apos') return documentType(flags) === ENT_HTML401 ? undefined : "'";
  return '&<>"'[['amp', 'lt', 'gt', 'quot'].indexOf(name)];
}

function numberedCharacter(name: string, flags: number): string | undefined {
  const code = referencedCode(name);
  const allowed =
    code >= 0 && isAllowedCharacter(code, flags) && !(code === 13 && documentType(flags) === ENT_HTML5);
  return allowed ? String.fromCodePoint(code) : undefined;
}

/** A reference stays as it is when `resolve` does not know its name, or `encode` has no bytes for its characters. */
export function unescapeHtml(
  text: string,
  flags: number,
  resolve: (name: string, flags: number) => string | undefined,
  encode: (characters: string) => string | undefined,
): string {
  let result = '';
  let copied = 0;
  for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', at + 1)) {
    const length = matchLength(REFERENCE, text, at);
    if (length === 0) continue;
    const name = text.slice(at + 1, at + length - 1);
    const characters = name[0] === '#' ? numberedCharacter(name, flags) : resolve(name, flags);
    const isKept = characters === undefined || isExemptQuote(characters.charCodeAt(0), flags);
    const bytes = isKept ? undefined : encode(characters);
    if (bytes === undefined) continue;
    result += text.slice(copied, at) + bytes;
    copied = at + length;
  }
  return result + text.slice(copied);
}
