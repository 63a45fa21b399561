/** From references to characters. */
import { documentType, isAllowedCharacter, isExemptQuote, referencedCode } from './document-types.js';
import { ENT_HTML401, ENT_HTML5 } from './flags.js';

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
  return text.replace(/&(#\d+|#x[\da-f]+|[a-z\d]+);/gi, (reference, name: string) => {
    const characters = name[0] === '#' ? numberedCharacter(name, flags) : resolve(name, flags);
    return characters === undefined || isExemptQuote(characters.charCodeAt(0), flags)
      ? reference
      : (encode(characters) ?? reference);
  });
}
