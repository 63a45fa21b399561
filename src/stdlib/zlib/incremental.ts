import {
  argumentError,
  builtin,
  builtinClass,
  calleeName,
  PhpArray,
  PhpObject,
  stringToBytes,
  toArray,
  toInt,
  toString,
  valueError,
  type BuiltinClassDefinition,
  type Value,
} from '../../runtime/index.js';
import { checkEncoding, compressor, decompressor, isEncoding, type Codec } from './codec.js';
import { ZLIB_BLOCK, ZLIB_FINISH, ZLIB_OK, ZLIB_STREAM_END, ZLIB_SYNC_FLUSH } from './constants.js';

class CodecContext extends PhpObject {
  codec?: Codec;
  declare start: () => Codec;

  /** A context that has finished one stream starts another. */
  push(bytes: string, flush: number): string | false {
    if (this.codec === undefined || this.codec.hasEnded) this.codec = this.start();
    return this.codec.push(bytes, flush);
  }
}

function contextClass(name: string, maker: string): BuiltinClassDefinition {
  return {
    Instance: CodecContext,
    refuses: {
      instantiation: `Cannot directly construct ${name}, use ${maker}() instead`,
      cloning: true,
      serialization: true,
      dynamicProperties: true,
    },
  };
}

export const DeflateContextClass = builtinClass('final class DeflateContext', () =>
  contextClass('DeflateContext', 'deflate_init'),
);
export const InflateContextClass = builtinClass('final class InflateContext', () =>
  contextClass('InflateContext', 'inflate_init'),
);

function rangedOption(options: PhpArray, name: string, usual: number, least: number, most: number): number {
  const value = Number(toInt(options.get(name) ?? usual));
  if (value >= least && value <= most) return value;
  throw valueError(`${calleeName()}(): "${name}" option must be between ${least} and ${most}`);
}

function windowBits(encoding: number, options: PhpArray): number {
  return encoding - Math.sign(encoding) * (15 - rangedOption(options, 'window', 15, 8, 15));
}

function dictionaryOf(options: PhpArray): Uint8Array | undefined {
  const given = options.get('dictionary') ?? '';
  const bytes =
    given instanceof PhpArray
      ? given
          .values()
          .map((word) => `${toString(word)}\0`)
          .join('')
      : toString(given);
  return bytes === '' ? undefined : stringToBytes(bytes);
}

function checkFlushMode(flush: number): void {
  if (flush < 0 || flush > ZLIB_BLOCK)
    throw argumentError(
      2,
      'must be one of ZLIB_NO_FLUSH, ZLIB_PARTIAL_FLUSH, ZLIB_SYNC_FLUSH, ZLIB_FULL_FLUSH, ZLIB_BLOCK, or ZLIB_FINISH',
    );
}

export const deflate_init = builtin(
  'deflate_init(int $encoding, object|array $options = []): DeflateContext|false',
  (encoding: number, given: Value): PhpObject => {
    const options = toArray(given);
    const dictionary = dictionaryOf(options);
    const settings = {
      level: rangedOption(options, 'level', -1, -1, 9),
      memLevel: rangedOption(options, 'memory', 8, 1, 9),
      strategy: rangedOption(options, 'strategy', 0, 0, 4),
      ...(dictionary && { dictionary }),
    };
    const bits = windowBits(encoding, options);
    checkEncoding(encoding, 0);
    return Object.assign(new (DeflateContextClass().Instance)(), { start: () => compressor(bits, settings) });
  },
);

export const deflate_add = builtin(
  'deflate_add(DeflateContext $context, string $data, int $flush_mode = ZLIB_SYNC_FLUSH): string|false',
  (context: CodecContext, bytes: string, flush: number = ZLIB_SYNC_FLUSH): string | false => {
    checkFlushMode(flush);
    return bytes === '' && flush !== ZLIB_FINISH ? '' : context.push(bytes, flush);
  },
);

export const inflate_init = builtin(
  'inflate_init(int $encoding, object|array $options = []): InflateContext|false',
  (encoding: number, given: Value): PhpObject => {
    const options = toArray(given);
    const [bits, dictionary] = [windowBits(encoding, options), dictionaryOf(options)];
    if (!isEncoding(encoding))
      throw valueError(
        'Encoding mode must be ZLIB_ENCODING_RAW, ZLIB_ENCODING_GZIP or ZLIB_ENCODING_DEFLATE',
      );
    return Object.assign(new (InflateContextClass().Instance)(), {
      start: () => decompressor(bits, Infinity, dictionary),
    });
  },
);

export const inflate_add = builtin(
  'inflate_add(InflateContext $context, string $data, int $flush_mode = ZLIB_SYNC_FLUSH): string|false',
  (context: CodecContext, bytes: string, flush: number = ZLIB_SYNC_FLUSH): string | false => {
    checkFlushMode(flush);
    // Whatever the mode, PHP gives all the output that it can, and lets more input follow.
    return bytes === '' ? '' : context.push(bytes, ZLIB_SYNC_FLUSH);
  },
);

export const inflate_get_status = builtin(
  'inflate_get_status(InflateContext $context): int',
  ({ codec }: CodecContext): number => (codec?.hasEnded ? codec.status || ZLIB_STREAM_END : ZLIB_OK),
);

export const inflate_get_read_len = builtin(
  'inflate_get_read_len(InflateContext $context): int',
  ({ codec }: CodecContext): number => codec?.consumed ?? 0,
);
