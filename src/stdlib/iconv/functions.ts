import {
  argumentError,
  builtin,
  complain,
  E_DEPRECATED,
  mapOf,
  realm,
  type Value,
} from '../../runtime/index.js';
import { spell } from '../mbstring/encodings/encoding.js';
import { charsetSetting, decodeStrictly, findCodec, transcode, wrongEncoding } from './transcoding.js';

export const ICONV_IMPL = 'glibc';
export const ICONV_VERSION = '2.36';

const SETTINGS = ['input_encoding', 'output_encoding', 'internal_encoding'];

function decode(bytes: string, given: string | null): number[] | false {
  const charset = given ?? charsetSetting('internal_encoding');
  const codec = findCodec(charset);
  return codec === undefined ? wrongEncoding(charset, 'UCS-4LE') : decodeStrictly(bytes, codec);
}

function search(
  haystack: string,
  needle: string,
  offset: number,
  charset: string | null,
  last: boolean,
): number | false {
  const codes = decode(haystack, charset);
  if (codes && (offset < -codes.length || (needle !== '' && offset > codes.length)))
    throw argumentError(2, 'must be contained in argument #1 ($haystack)');
  const wanted = codes && decode(needle, charset);
  if (!codes || !wanted || wanted.length === 0) return false;
  // Two units for each character, of which only the first has its top bit set, keep matches aligned.
  const [text, part] = [codes, wanted].map((list) =>
    spell(list, (units, code) => units.push(0x8000 | (code >> 15), code & 0x7fff)),
  );
  const found = last
    ? text.lastIndexOf(part)
    : text.indexOf(part, 2 * (offset < 0 ? codes.length + offset : offset));
  return found >= 0 && found / 2;
}

export const iconv = builtin(
  'iconv(string $from_encoding, string $to_encoding, string $string): string|false',
  (from: string, to: string, bytes: string): string | false => transcode(bytes, from, to),
);

export const iconv_strlen = builtin(
  'iconv_strlen(string $string, ?string $encoding = null): int|false',
  (bytes: string, charset: string | null): number | false => {
    const codes = decode(bytes, charset);
    return codes && codes.length;
  },
);

export const iconv_substr = builtin(
  'iconv_substr(string $string, int $offset, ?int $length = null, ?string $encoding = null): string|false',
  (bytes: string, offset: number, length: number | null, charset: string | null): string | false => {
    const codes = decode(bytes, charset);
    return (
      codes &&
      findCodec(charset ?? charsetSetting('internal_encoding'))!.encode(
        codes.slice(offset).slice(0, length ?? Infinity),
      )
    );
  },
);

export const iconv_strpos = builtin(
  'iconv_strpos(string $haystack, string $needle, int $offset = 0, ?string $encoding = null): int|false',
  (haystack: string, needle: string, offset: number, charset: string | null): number | false =>
    search(haystack, needle, offset, charset, false),
);

export const iconv_strrpos = builtin(
  'iconv_strrpos(string $haystack, string $needle, ?string $encoding = null): int|false',
  (haystack: string, needle: string, charset: string | null): number | false =>
    search(haystack, needle, 0, charset, true),
);

export const iconv_set_encoding = builtin(
  'iconv_set_encoding(string $type, string $encoding): bool',
  (type: string, charset: string): boolean => {
    const setting = type.toLowerCase();
    if (!SETTINGS.includes(setting)) return false;
    complain(`Use of iconv.${setting} is deprecated`, E_DEPRECATED);
    realm.configure(`iconv.${setting}`, charset);
    return true;
  },
);

export const iconv_get_encoding = builtin(
  'iconv_get_encoding(string $type = "all"): array|string|false',
  (type: string): Value => {
    const settings = mapOf(SETTINGS.map((setting) => [setting, charsetSetting(setting)]));
    return type.toLowerCase() === 'all' ? settings : (settings.get(type.toLowerCase()) ?? false);
  },
);
