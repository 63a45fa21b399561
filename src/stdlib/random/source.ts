/** Random bits, and unbiased integers drawn from them as PHP draws them. */
import { exception, int, type Int } from '../../runtime/index.js';
import { read32 } from '../hash/words.js';
import { BrokenRandomEngineErrorClass } from './errors.js';

const MAX_RETRIES = 50;
const WORD_MAX = 0xffffffff;
const LONG_MAX = 0xffffffffffffffffn;

export function fromLittleEndian(bytes: string): bigint {
  let value = 0n;
  for (let index = bytes.length - 1; index >= 0; index--)
    value = (value << 8n) | BigInt(bytes.charCodeAt(index));
  return value;
}

export function toLittleEndian(value: bigint, length: number): string {
  let bytes = '';
  for (; bytes.length < length; value >>= 8n) bytes += String.fromCharCode(Number(value & 0xffn));
  return bytes;
}

export function checkRetries(failures: number): void {
  if (failures > MAX_RETRIES)
    throw exception(
      BrokenRandomEngineErrorClass,
      `Failed to generate an acceptable random number in ${MAX_RETRIES} attempts`,
    );
}

/** The shifts let V8 divide in 32 bits, and not by its slow routine for floats. */
function wordRemainder(dividend: number, by: number): number {
  return ((dividend >>> 0) % (by >>> 0)) >>> 0;
}

export abstract class Source {
  /** The next output: one to eight bytes, lowest first. */
  abstract generate(): string;

  /** Whole outputs are used up, so what is left of the last one is lost. */
  bytes(length: number): string {
    let bytes = '';
    while (bytes.length < length) bytes += this.generate();
    return bytes.slice(0, length);
  }

  /** 32 bits. */
  word(): number {
    return read32(this.bytes(4), 0) >>> 0;
  }

  /** 64 bits. */
  long(): bigint {
    return fromLittleEndian(this.bytes(8));
  }

  /** From 0 to `limit` inclusive, which fits in 32 bits. */
  upTo(limit: number): number {
    let drawn = this.word();
    if ((limit & (limit + 1)) === 0) return (drawn & limit) >>> 0;
    const count = limit + 1;
    const ceiling = WORD_MAX - wordRemainder(WORD_MAX, count) - 1;
    for (let failures = 1; drawn > ceiling; drawn = this.word()) checkRetries(failures++);
    return wordRemainder(drawn, count);
  }

  upToLong(limit: bigint): bigint {
    let drawn = this.long();
    const count = limit + 1n;
    if ((limit & count) === 0n) return drawn & limit;
    const ceiling = LONG_MAX - (LONG_MAX % count) - 1n;
    for (let failures = 1; drawn > ceiling; drawn = this.long()) checkRetries(failures++);
    return drawn % count;
  }

  between(min: Int, max: Int): Int {
    if (typeof min === 'number' && typeof max === 'number' && max - min <= WORD_MAX)
      return min + this.upTo(max - min);
    const span = BigInt(max) - BigInt(min);
    return int(BigInt(min) + (span > WORD_MAX ? this.upToLong(span) : BigInt(this.upTo(Number(span)))));
  }

  /** From 0 up to 1. */
  fraction(): number {
    return Number(this.long() >> 11n) / 2 ** 53;
  }
}
