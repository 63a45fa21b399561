import { argumentError, builtin, type Body } from '../../runtime/index.js';
import { checkEncoding, compressor, decompressor } from './codec.js';
import { ZLIB_ENCODING_DEFLATE, ZLIB_ENCODING_GZIP, ZLIB_ENCODING_RAW, ZLIB_FINISH } from './constants.js';

function checkLevel(level: number, position: number): void {
  if (level < -1 || level > 9) throw argumentError(position, 'must be between -1 and 9');
}

function compress(bytes: string, encoding: number, level: number): string | false {
  return compressor(encoding, { level, memLevel: 9 }).push(bytes, ZLIB_FINISH);
}

function compressing(name: string, constant: string, usual: number): Body {
  return builtin(
    `${name}(string $data, int $level = -1, int $encoding = ${constant}): string|false`,
    (bytes: string, level: number, encoding: number = usual): string | false => {
      checkLevel(level, 1);
      checkEncoding(encoding, 2);
      return compress(bytes, encoding, level);
    },
  );
}

export const gzdeflate = compressing('gzdeflate', 'ZLIB_ENCODING_RAW', ZLIB_ENCODING_RAW);
export const gzcompress = compressing('gzcompress', 'ZLIB_ENCODING_DEFLATE', ZLIB_ENCODING_DEFLATE);
export const gzencode = compressing('gzencode', 'ZLIB_ENCODING_GZIP', ZLIB_ENCODING_GZIP);

export const zlib_encode = builtin(
  'zlib_encode(string $data, int $encoding, int $level = -1): string|false',
  (bytes: string, encoding: number, level: number): string | false => {
    checkLevel(level, 2);
    checkEncoding(encoding, 1);
    return compress(bytes, encoding, level);
  },
);

function detectEncoding(bytes: string): number {
  const header = (bytes.charCodeAt(0) << 8) | bytes.charCodeAt(1);
  if (header === 0x1f8b) return ZLIB_ENCODING_GZIP;
  return (header & 0x8f00) === 0x0800 && header % 31 === 0 ? ZLIB_ENCODING_DEFLATE : ZLIB_ENCODING_RAW;
}

function decompressing(name: string, encoding?: number): Body {
  return builtin(
    `${name}(string $data, int $max_length = 0): string|false`,
    (bytes: string, limit: number): string | false => {
      if (limit < 0) throw argumentError(1, 'must be greater than or equal to 0');
      // PHP also gives zlib the string's terminator, which can stand in for a missing last byte.
      return decompressor(encoding ?? detectEncoding(bytes), limit || Infinity).push(
        `${bytes}\0`,
        ZLIB_FINISH,
      );
    },
  );
}

export const gzinflate = decompressing('gzinflate', ZLIB_ENCODING_RAW);
export const gzuncompress = decompressing('gzuncompress', ZLIB_ENCODING_DEFLATE);
export const gzdecode = decompressing('gzdecode', ZLIB_ENCODING_GZIP);
export const zlib_decode = decompressing('zlib_decode');
