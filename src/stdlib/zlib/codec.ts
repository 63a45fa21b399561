/** pako, a port of zlib that gives the same bytes, over PHP's strings. */
import { Deflate, Inflate, type DeflateOptions, type FlushValues } from 'pako';
import { argumentError, bytesToString, complain, stringToBytes } from '../../runtime/index.js';
import {
  ZLIB_ENCODING_DEFLATE,
  ZLIB_ENCODING_GZIP,
  ZLIB_ENCODING_RAW,
  ZLIB_NEED_DICT,
  ZLIB_NO_FLUSH,
  ZLIB_OK,
} from './constants.js';

const ENCODING_NAMES = 'ZLIB_ENCODING_RAW, ZLIB_ENCODING_GZIP, or ZLIB_ENCODING_DEFLATE';

/** What pako has and does not declare. */
interface Internals {
  readonly ended: boolean;
  readonly strm: { readonly total_in: number; readonly state: { wrap: number } };
}

/** Thrown out of pako, so that a small input cannot fill the memory before its length is checked. */
class OutputTooLong extends Error {}

export function isEncoding(encoding: number): boolean {
  return [ZLIB_ENCODING_RAW, ZLIB_ENCODING_GZIP, ZLIB_ENCODING_DEFLATE].includes(encoding);
}

export function checkEncoding(encoding: number, position: number): void {
  if (!isEncoding(encoding)) throw argumentError(position, `must be one of ${ENCODING_NAMES}`);
}

export class Codec {
  private output = '';

  constructor(
    protected readonly engine: Deflate | Inflate,
    limit = Infinity,
  ) {
    engine.onData = (chunk): void => {
      this.output += bytesToString(chunk as Uint8Array);
      if (this.output.length > limit) throw new OutputTooLong();
    };
  }

  get hasEnded(): boolean {
    return (this.engine as unknown as Internals).ended;
  }

  get consumed(): number {
    return (this.engine as unknown as Internals).strm.total_in;
  }

  get status(): number {
    return this.engine.err;
  }

  /** The output so far. Warns, and gives `false`, on a failure. */
  push(bytes: string, flush: number): string | false {
    let failure: string | undefined;
    try {
      this.feed(stringToBytes(bytes), flush);
      if (this.status !== ZLIB_OK)
        failure = this.status === ZLIB_NEED_DICT ? 'need dictionary' : 'data error';
    } catch (thrown) {
      if (!(thrown instanceof OutputTooLong)) throw thrown;
      failure = 'insufficient memory';
    }
    const { output } = this;
    this.output = '';
    if (failure !== undefined) complain(failure);
    return failure === undefined && output;
  }

  protected feed(bytes: Uint8Array, flush: number): void {
    this.engine.push(bytes, flush as FlushValues);
  }
}

const GZIP_MAGIC_LENGTH = 2;
/** The bit of zlib's `wrap` that lets a gzip header start. */
const ACCEPTS_GZIP = 2;

/** PHP stops after one gzip member. pako takes what follows for another, for as long as it accepts a header. */
class GzipDecompressor extends Codec {
  protected override feed(bytes: Uint8Array, flush: number): void {
    const magic = Math.max(GZIP_MAGIC_LENGTH - this.consumed, 0);
    if (bytes.length <= magic) return super.feed(bytes, flush);
    if (magic > 0) super.feed(bytes.subarray(0, magic), ZLIB_NO_FLUSH);
    (this.engine as unknown as Internals).strm.state.wrap &= ~ACCEPTS_GZIP;
    super.feed(bytes.subarray(magic), flush);
  }
}

export function isGzip(windowBits: number): boolean {
  return windowBits > ZLIB_ENCODING_DEFLATE;
}

/** An encoding is zlib's `windowBits`. */
export function compressor(windowBits: number, settings: Record<string, number | Uint8Array>): Codec {
  // pako's newer hash finds other matches than zlib does.
  return new Codec(new Deflate({ windowBits, legacyHash: true, ...settings } as DeflateOptions));
}

export function decompressor(windowBits: number, limit?: number, dictionary?: Uint8Array): Codec {
  // A raw stream cannot ask for its dictionary, so pako must be told to set it at the start.
  const engine = new Inflate({ windowBits, raw: windowBits < 0, ...(dictionary && { dictionary }) });
  return isGzip(windowBits) ? new GzipDecompressor(engine, limit) : new Codec(engine, limit);
}
