/** Conversion as glibc's iconv does it: on mbstring's codecs, but stopping at the first fault. */
import { complain, E_NOTICE, memoized, realm } from '../../runtime/index.js';
import { codesOf, MALFORMED, respelled, type Codec } from '../mbstring/encodings/encoding.js';
import { findEncoding } from '../mbstring/encodings/registry.js';
import { singleByte, upperHalf } from '../mbstring/encodings/single-byte.js';
import { isSameInBoth, UTF8 } from '../mbstring/encodings/unicode.js';
import { transliterate } from './transliteration.js';

export function charsetSetting(type: string): string {
  const { ini } = realm;
  return ini.get(`iconv.${type}`) || ini.get(type) || ini.get('default_charset') || 'UTF-8';
}

/** UTF-16 and UTF-32 with no order named are little-endian, and start with a byte order mark. */
function withByteOrderMark(name: string): Codec {
  const [marked, little] = [findEncoding(name)!, findEncoding(name + 'LE')!];
  return {
    ...little,
    decode: (bytes) => (/^(?:\xff\xfe|\xfe\xff|\0\0\xfe\xff)/.test(bytes) ? marked : little).decode(bytes),
    encode: (codes) => little.encode(codes.length > 0 ? [0xfeff, ...codes] : codes),
  };
}

function codecNamed(charset: string): Codec | undefined {
  const name = charset
    .split('//')[0]
    .toUpperCase()
    .replace(/^ISO[_-]?8859[_-]?/, 'ISO-8859-')
    .replace(/^(UTF|UCS)(?=\d)/, '$1-')
    .replace(/^LATIN-?9$/, 'ISO-8859-15');
  if (name === '') return UTF8;
  if (name === 'UTF-16' || name === 'UTF-32') return withByteOrderMark(name);
  const page = /^(?:CP|WINDOWS-)(125[0-8]|874)$/.exec(name);
  if (page !== null) return singleByte(() => upperHalf(`windows-${page[1]}`));
  if (/^MAC(?:INTOSH)?$/.test(name)) return singleByte(() => upperHalf('macintosh'));
  return /BIT|BINARY/.test(name) ? undefined : findEncoding(name === 'UCS-2' ? 'UCS-2LE' : name);
}

/** A code page builds its table on first use, so its codec is kept. */
export const findCodec = memoized(codecNamed);

export function wrongEncoding(from: string, to: string): false {
  complain(`Wrong encoding, conversion from "${from}" to "${to}" is not allowed`);
  return false;
}

function fault(kind: 'illegal' | 'incomplete multibyte'): false {
  complain(`Detected an ${kind} character in input string`, E_NOTICE);
  return false;
}

/** Whether the last fault is only that the bytes stop too soon. */
function endsEarly(bytes: string, codec: Codec): boolean {
  if (codec === UTF8)
    return /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/.test(bytes.slice(-3));
  return codec.width !== 1 && (codec.width === 0 || bytes.length % codec.width !== 0);
}

/** False, after a notice, on a fault. */
export function decodeStrictly(bytes: string, codec: Codec, ignores = false): number[] | false {
  const codes = codec.decode(bytes);
  const first = codes.indexOf(MALFORMED);
  if (first < 0) return codes;
  if (codes.at(-1) === MALFORMED && (ignores || first === codes.length - 1) && endsEarly(bytes, codec))
    return fault('incomplete multibyte');
  return ignores ? codes.filter((code) => code !== MALFORMED) : fault('illegal');
}

/** The suffixes of `charset` say what becomes of a character that the codec lacks. */
export function encodeStrictly(codes: number[], codec: Codec, charset: string): string | false {
  if (codes.every(codec.has)) return codec.encode(codes);
  if (/\/\/.*TRANSLIT/i.test(charset))
    return codec.encode(
      respelled(codes, (code) => (codec.has(code) ? undefined : codesOf(transliterate(code)))),
    );
  return ignoresFaults(charset) ? codec.encode(codes.filter(codec.has)) : fault('illegal');
}

function ignoresFaults(charset: string): boolean {
  return /\/\/.*IGNORE/i.test(charset);
}

export function transcode(bytes: string, from: string, to: string): string | false {
  const [source, target] = [findCodec(from), findCodec(to)];
  if (source === undefined || target === undefined) return wrongEncoding(from, to);
  if (isSameInBoth(bytes, source, target)) return bytes;
  const codes = decodeStrictly(bytes, source, ignoresFaults(to));
  return codes && encodeStrictly(codes, target, to);
}
