import {
  argumentError,
  argumentTypeError,
  builtin,
  builtinClass,
  calleeName,
  complain,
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
import { checkEncoding, compressor, decompressor, isEncoding, isGzip, type Codec } from './codec.js';
import {
  ZLIB_BLOCK,
  ZLIB_DEFAULT_STRATEGY,
  ZLIB_ENCODING_DEFLATE,
  ZLIB_FINISH,
  ZLIB_FIXED,
  ZLIB_OK,
  ZLIB_STREAM_END,
  ZLIB_SYNC_FLUSH,
} from './constants.js';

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

const SMALLEST_WINDOW = 8;
const LARGEST_WINDOW = 15;

function intOption(options: PhpArray, name: string, usual: number): number {
  return Number(toInt(options.get(name) ?? usual));
}

function rangedOption(options: PhpArray, name: string, usual: number, least: number, most: number): number {
  const value = intOption(options, name, usual);
  if (value >= least && value <= most) return value;
  throw valueError(`${calleeName()}(): "${name}" option must be between ${least} and ${most}`);
}

function strategyOf(options: PhpArray): number {
  const strategy = intOption(options, 'strategy', ZLIB_DEFAULT_STRATEGY);
  if (strategy >= ZLIB_DEFAULT_STRATEGY && strategy <= ZLIB_FIXED) return strategy;
  throw valueError(
    `${calleeName()}(): "strategy" option must be one of ZLIB_FILTERED, ZLIB_HUFFMAN_ONLY, ZLIB_RLE, ZLIB_FIXED, or ZLIB_DEFAULT_STRATEGY`,
  );
}

function windowBits(encoding: number, window: number): number {
  return encoding - Math.sign(encoding) * (LARGEST_WINDOW - window);
}

function terminatedWord(given: Value): string {
  const word = toString(given);
  if (word === '') throw argumentError(1, 'must not contain empty strings');
  if (word.includes('\0')) throw argumentError(1, 'must not contain strings with null bytes');
  return `${word}\0`;
}

function dictionaryOf(options: PhpArray): Uint8Array | undefined {
  const given = options.get('dictionary');
  if (given === undefined) return undefined;
  if (typeof given !== 'string' && !(given instanceof PhpArray))
    throw argumentTypeError(1, 'zero-terminated string or array', given);
  const bytes = typeof given === 'string' ? given : given.values().map(terminatedWord).join('');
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
  (encoding: number, given: Value): PhpObject | false => {
    const options = toArray(given);
    const level = rangedOption(options, 'level', -1, -1, 9);
    const memLevel = rangedOption(options, 'memory', 8, 1, 9);
    const window = rangedOption(options, 'window', LARGEST_WINDOW, SMALLEST_WINDOW, LARGEST_WINDOW);
    const [strategy, dictionary] = [strategyOf(options), dictionaryOf(options)];
    checkEncoding(encoding, 0);
    // zlib widens the smallest window, and only its own header can tell the reader so.
    if (window === SMALLEST_WINDOW && encoding !== ZLIB_ENCODING_DEFLATE) {
      complain('Failed allocating zlib.deflate context');
      return false;
    }
    const bits = windowBits(encoding, window);
    // The gzip format has no place for a dictionary, and PHP ignores it.
    const settings = { level, memLevel, strategy, ...(dictionary && !isGzip(bits) && { dictionary }) };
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
    const window = intOption(options, 'window', LARGEST_WINDOW);
    if (window < SMALLEST_WINDOW || window > LARGEST_WINDOW)
      throw valueError(`zlib window size (logarithm) (${window}) must be within 8..15`);
    const [bits, dictionary] = [windowBits(encoding, window), dictionaryOf(options)];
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
