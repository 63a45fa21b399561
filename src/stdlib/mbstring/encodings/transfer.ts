/** The deprecated pseudo-encodings, which only `mb_convert_encoding` takes. */
import { fromCodes } from '../../strings/codes.js';
import { complain, E_DEPRECATED } from '../../../runtime/index.js';
import { decodeBase64 } from '../../strings/base64.js';
import { byteFromDigits, quotedByte } from '../../strings/hexadecimal.js';
import { ENT_HTML401 } from '../../strings/html/flags.js';
import { entityCharacters, entityReferences } from '../../strings/html/entity-tables.js';
import { codesOf, type Codec, type Encoding } from './encoding.js';
import { indexByName, named } from './registry.js';

export function decodeQuoted(text: string): string {
  return text.replace(/=(?:([\da-f]{2})|\r\n?|\n)/gi, (_, digits?: string) =>
    digits ? byteFromDigits(digits) : '',
  );
}

function encodeQuoted(bytes: string): string {
  let text = '';
  let column = 0;
  for (const [token] of bytes.matchAll(/\r\n|[^]/g)) {
    if (/[\0\r\n]/.test(token)) {
      text += token === '\0' ? token : '\r\n';
      column = 0;
      continue;
    }
    if (column >= 72) [text, column] = [text + '=\r\n', 0];
    const spelled = token >= '\x80' || token === '=' ? quotedByte(token) : token;
    text += spelled;
    column += spelled.length;
  }
  return text;
}

function ofBytes(decode: (text: string) => string, encode: (bytes: string) => string): Codec {
  return {
    width: 0,
    decode: (text) => codesOf(decode(text)),
    has: (code) => code >= 0 && code < 256,
    encode: (codes) => encode(fromCodes([...codes])),
  };
}

const HTML: Codec = {
  width: 0,
  decode: (text) =>
    [...text.matchAll(/&(?:#(\d+|[xX][\da-fA-F]+)|([A-Za-z\d]+));|[^]/g)].flatMap(([token, digits, name]) => {
      if (digits !== undefined && +('0' + digits) <= 0x10ffff) return +('0' + digits);
      return codesOf((name && entityCharacters(name, ENT_HTML401)) || token);
    }),
  has: (code) => code >= 0 && code <= 0x10ffff,
  encode: (codes) =>
    codes
      .map((code) => {
        const character = String.fromCodePoint(code);
        return code < 128 ? character : (entityReferences(ENT_HTML401).get(character) ?? `&#${code};`);
      })
      .join(''),
};

const ADVICE: Record<string, string> = {
  BASE64: 'Base64 via mbstring is deprecated; use base64_encode/base64_decode',
  'HTML-ENTITIES':
    'HTML entities via mbstring is deprecated; use htmlspecialchars, htmlentities, or mb_encode_numericentity/mb_decode_numericentity',
  'Quoted-Printable':
    'QPrint via mbstring is deprecated; use quoted_printable_encode/quoted_printable_decode',
};

let byName: Map<string, Encoding> | undefined;

export function findTransferEncoding(name: string): Encoding | undefined {
  byName ??= indexByName([
    named(
      'BASE64',
      ofBytes(decodeBase64, (bytes) => btoa(bytes).replace(/.{76}(?=.)/g, '$&\r\n')),
    ),
    named('HTML-ENTITIES HTML html', HTML),
    named('Quoted-Printable qprint', ofBytes(decodeQuoted, encodeQuoted)),
  ]);
  return byName.get(name.toLowerCase());
}

/** Whether it spells bytes rather than characters, so that the other side of a conversion is ignored. */
export function spellsBytes({ name }: Encoding): boolean {
  return name === 'BASE64' || name === 'Quoted-Printable';
}

export function deprecateTransferEncoding({ name }: Encoding): void {
  complain(`Handling ${ADVICE[name]} instead`, E_DEPRECATED);
}
