/** Unsigned 64-bit arithmetic on pairs of int32s, which is many times faster than on bigints. */
import { bigEndian32, read32, swap32 } from './words.js';

/** The upper half of an unsigned product. The float's error is far below the half that rounding forgives. */
export function multiplyHigh32(left: number, right: number): number {
  return (((left >>> 0) * (right >>> 0) - (Math.imul(left, right) >>> 0)) * 2 ** -32 + 0.5) | 0;
}

/** 1 if adding the two overflows 32 bits. */
export function carry32(left: number, right: number): number {
  return ((left & right) | ((left | right) & ~(left + right))) >>> 31;
}

export class Word {
  declare readonly high: number;
  declare readonly low: number;

  constructor(high: number, low: number) {
    this.high = high | 0;
    this.low = low | 0;
  }

  plus({ high, low }: Word): Word {
    return new Word(this.high + high + carry32(this.low, low), this.low + low);
  }

  minus({ high, low }: Word): Word {
    return new Word(this.high - high - carry32(~this.low, low), this.low - low);
  }

  xor({ high, low }: Word): Word {
    return new Word(this.high ^ high, this.low ^ low);
  }

  times({ high, low }: Word): Word {
    return new Word(
      multiplyHigh32(this.low, low) + Math.imul(this.low, high) + Math.imul(this.high, low),
      Math.imul(this.low, low),
    );
  }

  /** The upper half of the 128-bit product. */
  timesHigh({ high, low }: Word): Word {
    const bottom = multiplyHigh32(this.low, low);
    const across = Math.imul(this.low, high);
    const carried = carry32(bottom, across) + carry32((bottom + across) | 0, Math.imul(this.high, low));
    const first = multiplyHigh32(this.low, high);
    const second = multiplyHigh32(this.high, low);
    const top = Math.imul(this.high, high);
    const sum = (first + second) | 0;
    const carries = carry32(first, second) + carry32(sum, top) + carry32((sum + top) | 0, carried);
    return new Word(multiplyHigh32(this.high, high) + carries, sum + top + carried);
  }

  /** By 1 to 63 bits. */
  shiftRight(bits: number): Word {
    return bits < 32
      ? new Word(this.high >>> bits, (this.low >>> bits) | (this.high << (32 - bits)))
      : new Word(0, this.high >>> (bits - 32));
  }

  /** Folds the high bits into the low ones. */
  shiftMix(bits: number): Word {
    return this.xor(this.shiftRight(bits));
  }

  /** To the left, by 1 to 63 bits other than 32. */
  rotate(bits: number): Word {
    const high = bits < 32 ? this.high : this.low;
    const low = bits < 32 ? this.low : this.high;
    return new Word((high << bits) | (low >>> -bits), (low << bits) | (high >>> -bits));
  }

  swapBytes(): Word {
    return new Word(swap32(this.low), swap32(this.high));
  }

  bigEndian(): string {
    return bigEndian32(this.high) + bigEndian32(this.low);
  }
}

export function word(low: number, high = 0): Word {
  return new Word(high, low);
}

export function wordOf(value: bigint): Word {
  return new Word(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value)));
}

export function readWord(bytes: string, index: number): Word {
  return new Word(read32(bytes, index + 4), read32(bytes, index));
}
