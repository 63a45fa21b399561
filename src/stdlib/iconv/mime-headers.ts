import { builtin, isArray, listOf, PhpArray, stringKey, toInt } from '../../runtime/index.js';
import { decodeWord, takeFitting } from '../mbstring/encoded-words.js';
import { quotedByte } from '../strings/hexadecimal.js';
import {
  charsetSetting,
  decodeStrictly,
  encodeStrictly,
  findCodec,
  transcode,
  wrongEncoding,
} from './transcoding.js';

export const ICONV_MIME_DECODE_STRICT = 1;
export const ICONV_MIME_DECODE_CONTINUE_ON_ERROR = 2;

export const iconv_mime_encode = builtin(
  'iconv_mime_encode(string $field_name, string $field_value, array $options = []): string|false',
  (name: string, value: string, options: PhpArray): string | false => {
    const option = (key: string, initial: string): string => {
      const given = options.get(key);
      return (typeof given === 'string' && given) || initial;
    };
    const [from, to] = ['input-charset', 'output-charset'].map((key) =>
      option(key, charsetSetting('internal_encoding')),
    );
    const [source, target] = [findCodec(from), findCodec(to)];
    if (source === undefined || target === undefined) return wrongEncoding(from, to);
    const codes = decodeStrictly(value, source);
    if (!codes || encodeStrictly(codes, target, to) === false) return false;
    const quoted = /^q/i.test(option('scheme', 'B'));
    const lineLength = Number(toInt(options.get('line-length') ?? 76));
    const prefix = `=?${to}?${quoted ? 'Q' : 'B'}?`;
    const bytesOf = (part: number[]): string => encodeStrictly(part, target, to) as string;
    const encode = (part: number[]): string =>
      quoted ? bytesOf(part).replace(/[^!-<>@-^`-~]/g, quotedByte) : btoa(bytesOf(part));
    const words: string[] = [];
    for (let start = 0; start < codes.length;) {
      const room = lineLength - (start === 0 ? name.length + 2 : 1) - prefix.length - 2;
      // In base 64 PHP keeps four bytes spare for a shift sequence.
      const part = takeFitting(codes, start, (tried) =>
        quoted ? encode(tried).length <= room : bytesOf(tried).length <= Math.floor(room / 4) * 3 - 4,
      );
      words.push(`${prefix}${encode(part)}?=`);
      start += part.length;
    }
    return `${name}: ${words.join(option('line-break-chars', '\r\n') + ' ') || prefix + '?='}`;
  },
);

/** The fields before the first empty line, each on one line. */
function unfold(headers: string): string[] {
  return headers
    .split(/\r?\n\r?\n/)[0]
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/);
}

function decodeField(field: string, mode: number, given: string | null): string | false {
  const to = given ?? charsetSetting('internal_encoding');
  const tolerant = (mode & ICONV_MIME_DECODE_CONTINUE_ON_ERROR) !== 0;
  let decoded = '';
  const tokens = /=\?([^?*]+)[^?]*\?([bq])\?([^?]*)\?=(?:[ \t]+(?==\?))?|[^][^=]*/gi;
  for (const [text, charset, scheme, payload] of field.replace(/[ \t]+$/, '').matchAll(tokens)) {
    const isWord = charset !== undefined && findCodec(charset) !== undefined;
    if (charset !== undefined && !isWord && !tolerant) return wrongEncoding('???', to);
    const part = transcode(
      isWord ? decodeWord(scheme, payload) : text,
      isWord ? charset : 'ASCII',
      tolerant ? `${to}//IGNORE` : to,
    );
    if (part === false) return false;
    decoded += part;
  }
  return decoded;
}

export const iconv_mime_decode = builtin(
  'iconv_mime_decode(string $string, int $mode = 0, ?string $encoding = null): string|false',
  (header: string, mode: number, charset: string | null): string | false =>
    decodeField(unfold(header)[0], mode, charset),
);

export const iconv_mime_decode_headers = builtin(
  'iconv_mime_decode_headers(string $headers, int $mode = 0, ?string $encoding = null): array|false',
  (headers: string, mode: number, charset: string | null): PhpArray | false => {
    const fields = new PhpArray();
    for (const line of unfold(headers)) {
      const field = decodeField(line, mode, charset);
      if (field === false) return false;
      const [, name, value] = /^([^:]*):[ \t]*([^]*)/.exec(field) ?? [];
      if (name === undefined) continue;
      const earlier = fields.get(stringKey(name));
      if (isArray(earlier)) earlier.push(value);
      else fields.set(stringKey(name), earlier === undefined ? value : listOf([earlier, value]));
    }
    return fields;
  },
);
