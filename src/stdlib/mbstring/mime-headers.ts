import { argumentError, builtin, upToNullByte } from '../../runtime/index.js';
import { quotedByte } from '../strings/hexadecimal.js';
import { decodeWord, takeFitting } from './encoded-words.js';
import { currentLanguage } from './encoding-lists.js';
import { mimeName, spell, type Encoding } from './encodings/encoding.js';
import { findEncoding } from './encodings/registry.js';
import { encodeCodes, encodingArgument, internalEncoding } from './state.js';

const LONGEST_LINE = 74;

/** Writes plain words for as long as it can, and encoded ones from there on. */
class HeaderWriter {
  text = '';

  constructor(
    private readonly newline: string,
    private column: number,
  ) {}

  /** Separates two words by a space, or by a fold if the line is longer than `most`. */
  separate(most: number): void {
    if (this.column > most) {
      this.text += this.newline + ' ';
      this.column = 0;
    } else if (this.text !== '') this.write(' ');
  }

  write(text: string): void {
    this.text += text;
    this.column += text.length;
  }

  writeEncoded(codes: number[], encoding: Encoding, base64: boolean): void {
    const encode = (part: number[]): string => {
      const bytes = encoding.encode(part.map((code) => (encoding.has(code) ? code : 0x3f)));
      return base64 ? btoa(bytes) : bytes.replace(/[^!*+/\dA-Za-z-]/g, quotedByte);
    };
    const charset = mimeName(encoding);
    for (let start = 0; start < codes.length;) {
      this.separate(start === 0 ? 55 - charset.length : -1);
      this.write(`=?${charset}?${base64 ? 'B' : 'Q'}?`);
      const part = takeFitting(codes, start, (tried) => this.column + encode(tried).length < LONGEST_LINE);
      this.write(encode(part) + '?=');
      start += part.length;
    }
  }
}

export const mb_encode_mimeheader = builtin(
  'mb_encode_mimeheader(string $string, ?string $charset = null, ?string $transfer_encoding = null, string $newline = "\\r\\n", int $indent = 0): string',
  (bytes: string, charset: string | null, scheme: string | null, newline: string, indent: number): string => {
    const [mailCharset, mailScheme] = currentLanguage().mail;
    const encoding = encodingArgument(charset ?? mailCharset, 1);
    if (encoding.name === 'UTF7-IMAP')
      throw argumentError(1, `"${charset}" cannot be used for MIME header encoding`);
    const base64 = /^[bq]/i.test(scheme ?? '')
      ? /^b/i.test(scheme!)
      : charset !== null || mailScheme === 'BASE64';
    const codes = internalEncoding().decode(bytes);
    const plain = spell(codes, (ascii, code) => ascii.push(code >= 0x20 && code < 0x7f ? code : 0x3f));
    if (/^ *[^ =?_]*$/.test(plain)) return bytes;
    const writer = new HeaderWriter(
      upToNullByte(newline.slice(0, 8)),
      indent < 0 || indent >= LONGEST_LINE ? 0 : indent,
    );
    for (const { 1: word, 2: space, index } of plain.matchAll(/( *[^ ]+| +)( ?)/g)) {
      if (/[=?_]/.test(word) || (space && word.length >= LONGEST_LINE)) {
        writer.writeEncoded(codes.slice(index), encoding, base64);
        break;
      }
      if (space || writer.text !== '') writer.separate(LONGEST_LINE - word.length);
      writer.write(word);
    }
    return writer.text;
  },
);

export const mb_decode_mimeheader = builtin(
  'mb_decode_mimeheader(string $string): string',
  (header: string): string => {
    const ascii = findEncoding('ASCII')!;
    const parts: number[][] = [];
    /** White space after an encoded word is dropped before another. */
    let pendingSpace = false;
    const token =
      /=\?([^?]*)\?([bq])\?(?:([^]*?)(?:\?=|\??$))([\t\n\r ]*)|([\n\r][\t\n\r ]*)|[^][^=\n\r]*/giy;
    for (let found; (found = token.exec(header));) {
      const [text, charset, scheme, payload, space, lineEnd] = found;
      const encoding = charset === undefined ? undefined : findEncoding(charset);
      if (encoding !== undefined) parts.push(encoding.decode(decodeWord(scheme, payload)));
      else {
        if (pendingSpace) parts.push([0x20]);
        if (charset !== undefined) token.lastIndex = found.index + 1;
        parts.push(
          ascii.decode(
            lineEnd ? (token.lastIndex < header.length ? ' ' : '') : charset === undefined ? text : '=',
          ),
        );
      }
      pendingSpace = encoding !== undefined && space !== '';
    }
    return encodeCodes(parts.flat(), internalEncoding());
  },
);
