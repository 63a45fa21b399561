/** pako, a port of zlib that gives the same bytes, over PHP's strings. */
import { Deflate, Inflate, type DeflateOptions, type FlushValues } from 'pako';
import { argumentError, bytesToString, complain, stringToBytes } from '../../runtime/index.js';
import { ZLIB_ENCODING_DEFLATE, ZLIB_ENCODING_GZIP, ZLIB_ENCODING_RAW } from './constants.js';

const ENCODING_NAMES = 'ZLIB_ENCODING_RAW, ZLIB_ENCODING_GZIP, or ZLIB_ENCODING_DEFLATE';

/** What pako has and does not declare. */
interface Progress {
  readonly ended: boolean;
  readonly strm: { readonly total_in: number };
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
    private readonly engine: Deflate | Inflate,
    limit = Infinity,
  ) {
    engine.onData = (chunk): void => {
      this.output += bytesToString(chunk as Uint8Array);
      if (this.output.length > limit) throw new OutputTooLong();
    };
  }

  get hasEnded(): boolean {
    return (this.engine as unknown as Progress).ended;
  }

  get consumed(): number {
    return (this.engine as unknown as Progress).strm.total_in;
  }

  get status(): number {
    return this.engine.err;
  }

  /** The output so far. Warns, and gives `false`, on a failure. */
  push(bytes: string, flush: number): string | false {
    let failure: string | undefined;
    try {
      this.engine.push(stringToBytes(bytes), flush as FlushValues);
      if (this.status !== 0) failure = this.status === 2 ? 'need dictionary' : 'data error';
    } catch (thrown) {
      if (!(thrown instanceof OutputTooLong)) throw thrown;
      failure = 'insufficient memory';
    }
    const { output } = this;
    this.output = '';
    if (failure !== undefined) complain(failure);
    return failure === undefined && output;
  }
}

/** An encoding is zlib's `windowBits`. */
export function compressor(windowBits: number, settings: Record<string, number | Uint8Array>): Codec {
  // pako's newer hash finds other matches than zlib does.
  return new Codec(new Deflate({ windowBits, legacyHash: true, ...settings } as DeflateOptions));
}

export function decompressor(windowBits: number, limit?: number, dictionary?: Uint8Array): Codec {
  return new Codec(new Inflate({ windowBits, ...(dictionary && { dictionary }) }), limit);
}
