/** The generators with 64 bits of output. */
import { Source, toLittleEndian } from './source.js';

function wrap(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function rotateLeft(value: bigint, count: bigint): bigint {
  return wrap(value << count) | (value >> (64n - count));
}

export abstract class LongSource extends Source {
  /** The state as 64-bit words, in the order that a string seed and `serialize` have them. */
  abstract words: bigint[];

  abstract override long(): bigint;

  generate(): string {
    return toLittleEndian(this.long(), 8);
  }

  override word(): number {
    return Number(this.long() & 0xffffffffn);
  }
}

export class Xoshiro extends LongSource {
  words = [0n, 0n, 0n, 0n];

  /** Spreads one word over the state with SplitMix64. */
  seed(seed: bigint): void {
    this.words = this.words.map(() => {
      let mixed = (seed = wrap(seed + 0x9e3779b97f4a7c15n));
      mixed = wrap((mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
      mixed = wrap((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
      return mixed ^ (mixed >> 31n);
    });
  }

  long(): bigint {
    const [a, b, c, d] = this.words;
    this.words = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ wrap(b << 17n), rotateLeft(b ^ d, 45n)];
    return wrap(rotateLeft(wrap(b * 5n), 7n) * 9n);
  }

  /** Skips as many outputs as the 256 bits of `polynomial` stand for. */
  jump(polynomial: bigint): void {
    let sum = [0n, 0n, 0n, 0n];
    for (let bit = 0n; bit < 256n; bit++) {
      if ((polynomial >> bit) & 1n) sum = sum.map((word, index) => word ^ this.words[index]);
      this.long();
    }
    this.words = sum;
  }
}

const PCG_MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;
const PCG_INCREMENT = 0x5851f42d4c957f2d14057b7ef767814fn;

export class Pcg extends LongSource {
  private state = 0n;

  get words(): bigint[] {
    return [this.state >> 64n, wrap(this.state)];
  }

  set words([high, low]: bigint[]) {
    this.state = (high << 64n) | low;
  }

  seed(seed: bigint): void {
    this.state = PCG_INCREMENT + seed;
    this.apply(PCG_MULTIPLIER, PCG_INCREMENT);
  }

  long(): bigint {
    this.apply(PCG_MULTIPLIER, PCG_INCREMENT);
    return rotateLeft(wrap((this.state >> 64n) ^ this.state), 64n - (this.state >> 122n));
  }

  /** Skips `count` outputs by squaring the step. */
  jump(count: bigint): void {
    for (let multiplier = PCG_MULTIPLIER, increment = PCG_INCREMENT; count > 0n; count >>= 1n) {
      if (count & 1n) this.apply(multiplier, increment);
      increment = BigInt.asUintN(128, (multiplier + 1n) * increment);
      multiplier = BigInt.asUintN(128, multiplier * multiplier);
    }
  }

  private apply(multiplier: bigint, increment: bigint): void {
    this.state = BigInt.asUintN(128, this.state * multiplier + increment);
  }
}
