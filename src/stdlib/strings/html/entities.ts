import { builtin, complain, E_NOTICE, mapOf, type PhpArray } from '../../../runtime/index.js';
import { bytesOf } from '../../mbstring/utf8.js';
import { charsetNamed, mapsToUnicode, repertoireOf, UTF8, type Charset } from './charsets.js';
import { DEFAULT_FLAGS, documentType, isExemptQuote, specialReference } from './document-types.js';
import { entityCharacters, entityReferences } from './entity-tables.js';
import { escapeHtml } from './escaping.js';
import { referenceLength } from './existing-references.js';
import { ENT_XML1, HTML_ENTITIES } from './flags.js';
import { unescapeHtml } from './unescaping.js';

function referencesFor(flags: number, charset: Charset): ReadonlyMap<string, string> | undefined {
  return mapsToUnicode(charset) && documentType(flags) !== ENT_XML1 ? entityReferences(flags) : undefined;
}

/** The bytes of JS text in `charset`, if it has them. */
function encodeIn(charset: Charset, characters: string): string | undefined {
  if (charset === UTF8) return bytesOf(characters);
  if (charset.label === undefined)
    return /^[ -}]$/.test(characters) && !(charset.hasYenSign && characters === '\\')
      ? characters
      : undefined;
  const repertoire = repertoireOf(charset.label);
  const bytes = Array.from(characters, (character) =>
    character === '\uffff' ? -1 : repertoire.indexOf(character),
  );
  return bytes.includes(-1) ? undefined : String.fromCharCode(...bytes);
}

export const htmlentities = builtin(
  'htmlentities(string $string, int $flags = ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401, ?string $encoding = null, bool $double_encode = true): string',
  (text: string, flags: number = DEFAULT_FLAGS, encoding: string | null, encodesTwice: boolean): string => {
    const charset = charsetNamed(encoding);
    if (!mapsToUnicode(charset)) {
      complain(
        'Only basic entities substitution is supported for multi-byte encodings other than UTF-8; functionality is equivalent to htmlspecialchars',
        E_NOTICE,
      );
    }
    return escapeHtml(text, flags, charset, {
      references: referencesFor(flags, charset),
      keptLength: encodesTwice ? undefined : referenceLength,
    });
  },
);

export const html_entity_decode = builtin(
  'html_entity_decode(string $string, int $flags = ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401, ?string $encoding = null): string',
  (text: string, flags: number = DEFAULT_FLAGS, encoding: string | null): string => {
    if (!text.includes('&')) return text;
    const charset = charsetNamed(encoding);
    // An entity of two characters is decoded only into UTF-8.
    return unescapeHtml(text, flags, entityCharacters, (characters) =>
      charset === UTF8 || characters.length === 1 ? encodeIn(charset, characters) : undefined,
    );
  },
);

// The single quotes keep the default from the body: it is really the `default_charset` setting.
export const get_html_translation_table = builtin(
  "get_html_translation_table(int $table = HTML_SPECIALCHARS, int $flags = ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401, string $encoding = 'UTF-8'): array",
  (table: number | undefined, flags: number = DEFAULT_FLAGS, encoding?: string): PhpArray => {
    const charset = charsetNamed(encoding);
    const references =
      (table === HTML_ENTITIES ? referencesFor(flags, charset) : undefined) ??
      Array.from(`"&'<>`, (character) => [character, specialReference(character.charCodeAt(0), flags)!]);
    const entries: [string, string][] = [];
    for (const [characters, reference] of references) {
      const bytes = encodeIn(charset, characters);
      if (bytes !== undefined && !isExemptQuote(bytes.charCodeAt(0), flags)) entries.push([bytes, reference]);
    }
    return mapOf(entries.sort(([left], [right]) => (left < right ? -1 : 1)));
  },
);
