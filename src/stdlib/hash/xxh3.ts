/** XXH3, with results of 64 and 128 bits. Each range of lengths has its own formula. */
import {
  bigEndian32,
  bigEndian64,
  littleEndian32,
  read32,
  read64,
  readUnsigned32,
  rotate32,
  rotate64,
  shiftMix64,
  wrap64,
} from './words.js';
import {
  avalanche64,
  PRIME32_1,
  PRIME32_2,
  PRIME32_3,
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  PRIME64_5,
} from './xxhash.js';

const DEFAULT_SECRET_BASE64 =
  'uP5sOSOkS758AYEs9yGtHN7UbemDkJfbckCkpLezZx/LeeZOzMDleIJa0H3M/3IhuAhGdPdDJI7gNZDmgTomTDwoUruRwwDLiNBlixtTLqNxZEiXog35TjgZ70ap3qzYqPp2P+OcND/53LvHxwtPHYpR4EvNtFkxyJ9+ydl4c2TqxayDNNPrw8WBoP/6E2PrFw3dUbfw2knTFlUmKdRonisWvlh9R6H8j/i40XrQMc5FyzqPlRYEKK/X+8q7S0B+';
const MIXER_1 = 0x165667919e3779f9n;
const MIXER_2 = 0x9fb21c651e98df25n;

function avalanche(hash: bigint): bigint {
  return shiftMix64(shiftMix64(hash, 37n) * MIXER_1, 32n);
}

/** The two halves of the 128-bit product, combined. */
function foldedProduct(left: bigint, right: bigint): bigint {
  const product = wrap64(left) * wrap64(right);
  return wrap64(product) ^ (product >> 64n);
}

function swap64(word: bigint): bigint {
  return read64(bigEndian64(word), 0);
}

function swap32(word: number): number {
  return read32(bigEndian32(word), 0);
}

let defaultSecret: string | undefined;

export class Xxh3 {
  private readonly length: bigint;

  /** A secret has at least 136 bytes, and comes with no seed. */
  constructor(
    private readonly bytes: string,
    private readonly seed: bigint,
    private secret: string = (defaultSecret ??= atob(DEFAULT_SECRET_BASE64)),
  ) {
    this.length = BigInt(bytes.length);
    if (bytes.length > 240 && seed !== 0n) this.secret = this.seededSecret();
  }

  digest64(): string {
    return bigEndian64(this.hash64());
  }

  digest128(): string {
    const [low, high] = this.hash128();
    return bigEndian64(high) + bigEndian64(low);
  }

  private hash64(): bigint {
    const { bytes, seed } = this;
    const { length } = bytes;
    if (length === 0) return avalanche64(seed ^ this.key(56));
    if (length <= 3) return avalanche64(BigInt(this.tinyWord() >>> 0) ^ (this.narrowKey(0) + seed));
    if (length <= 8) {
      let hash =
        (readUnsigned32(bytes, length - 4) + (readUnsigned32(bytes, 0) << 32n)) ^
        (this.key(8) - this.wideSeed());
      hash = wrap64((hash ^ rotate64(hash, 49n) ^ rotate64(hash, 24n)) * MIXER_2);
      return shiftMix64((hash ^ ((hash >> 35n) + this.length)) * MIXER_2, 28n);
    }
    if (length <= 16) {
      const low = read64(bytes, 0) ^ (this.key(24) + seed);
      const high = read64(bytes, length - 8) ^ (this.key(40) - seed);
      return avalanche(this.length + swap64(low) + high + foldedProduct(low, high));
    }
    let hash = this.length * PRIME64_1;
    if (length > 240) return this.merge(this.accumulate(), 11, hash);
    if (length <= 128) {
      for (let offset = 0; offset * 2 < length; offset += 16)
        hash += this.mix(offset, offset * 2, seed) + this.mix(length - 16 - offset, offset * 2 + 16, seed);
      return avalanche(hash);
    }
    for (let index = 0; index < 128; index += 16) hash += this.mix(index, index, seed);
    hash = avalanche(hash);
    for (let index = 128; index + 16 <= length; index += 16) hash += this.mix(index, index - 125, seed);
    return avalanche(hash + this.mix(length - 16, 119, seed));
  }

  private hash128(): [low: bigint, high: bigint] {
    const { bytes, seed } = this;
    const { length } = bytes;
    if (length === 0) return [avalanche64(seed ^ this.key(64)), avalanche64(seed ^ this.key(80))];
    if (length <= 3) {
      const word = this.tinyWord();
      return [
        this.hash64(),
        avalanche64(BigInt(rotate32(swap32(word), 13) >>> 0) ^ (this.narrowKey(8) - seed)),
      ];
    }
    if (length <= 8) {
      const word =
        (readUnsigned32(bytes, 0) + (readUnsigned32(bytes, length - 4) << 32n)) ^
        (this.key(16) + this.wideSeed());
      const product = wrap64(word) * (PRIME64_1 + (this.length << 2n));
      const high = wrap64((product >> 64n) + (product << 1n));
      return [shiftMix64(shiftMix64(product ^ (high >> 3n), 35n) * MIXER_2, 28n), avalanche(high)];
    }
    if (length <= 16) {
      const last = read64(bytes, length - 8);
      const product = wrap64(read64(bytes, 0) ^ last ^ (this.key(32) - seed)) * PRIME64_1;
      const keyed = last ^ (this.key(48) + seed);
      const high = (product >> 64n) + keyed + (keyed & 0xffffffffn) * BigInt(PRIME32_2 - 1);
      const mixed = wrap64((product + ((this.length - 1n) << 54n)) ^ swap64(high)) * PRIME64_2;
      return [avalanche(mixed), avalanche((mixed >> 64n) + high * PRIME64_2)];
    }
    if (length <= 240) return this.medium128();
    const lanes = this.accumulate();
    return [
      this.merge(lanes, 11, this.length * PRIME64_1),
      this.merge(lanes, this.secret.length - 75, ~(this.length * PRIME64_2)),
    ];
  }

  private medium128(): [low: bigint, high: bigint] {
    const { bytes, seed } = this;
    const { length } = bytes;
    let low = this.length * PRIME64_1;
    let high = 0n;
    const absorb = (first: number, second: number, secretIndex: number, offset = seed): void => {
      low =
        (low + this.mix(first, secretIndex, offset)) ^ (read64(bytes, second) + read64(bytes, second + 8));
      high =
        (high + this.mix(second, secretIndex + 16, offset)) ^
        (read64(bytes, first) + read64(bytes, first + 8));
    };
    if (length <= 128) {
      for (let index = ((length - 1) >> 5) * 16; index >= 0; index -= 16)
        absorb(index, length - 16 - index, index * 2);
    } else {
      for (let index = 0; index < 128; index += 32) absorb(index, index + 16, index);
      [low, high] = [avalanche(low), avalanche(high)];
      for (let index = 128; index + 32 <= length; index += 32) absorb(index, index + 16, index - 125);
      absorb(length - 16, length - 32, 103, -seed);
    }
    return [
      avalanche(low + high),
      -avalanche(low * PRIME64_1 + high * PRIME64_4 + (this.length - seed) * PRIME64_2),
    ];
  }

  private key(index: number): bigint {
    return read64(this.secret, index) ^ read64(this.secret, index + 8);
  }

  private narrowKey(index: number): bigint {
    return readUnsigned32(this.secret, index) ^ readUnsigned32(this.secret, index + 4);
  }

  private wideSeed(): bigint {
    return this.seed ^ (BigInt(swap32(Number(this.seed & 0xffffffffn))) << 32n);
  }

  private tinyWord(): number {
    const { bytes } = this;
    const { length } = bytes;
    return (
      (bytes.charCodeAt(0) << 16) |
      (bytes.charCodeAt(length >> 1) << 24) |
      bytes.charCodeAt(length - 1) |
      (length << 8)
    );
  }

  private mix(index: number, secretIndex: number, seed: bigint): bigint {
    const { bytes, secret } = this;
    return foldedProduct(
      read64(bytes, index) ^ (read64(secret, secretIndex) + seed),
      read64(bytes, index + 8) ^ (read64(secret, secretIndex + 8) - seed),
    );
  }

  private seededSecret(): string {
    let secret = '';
    for (let index = 0; index < this.secret.length; index += 8) {
      const word = wrap64(read64(this.secret, index) + (index & 8 ? -this.seed : this.seed));
      secret += littleEndian32(Number(word & 0xffffffffn)) + littleEndian32(Number(word >> 32n));
    }
    return secret;
  }

  /** Eight lanes over stripes of 64 bytes, scrambled each time that the secret runs out. */
  private accumulate(): BigUint64Array {
    const { bytes, secret } = this;
    const lanes = BigUint64Array.of(
      BigInt(PRIME32_3),
      PRIME64_1,
      PRIME64_2,
      PRIME64_3,
      PRIME64_4,
      BigInt(PRIME32_2),
      PRIME64_5,
      BigInt(PRIME32_1),
    );
    const absorb = (start: number, secretStart: number): void => {
      for (let lane = 0; lane < 8; lane++) {
        const word = read64(bytes, start + lane * 8);
        const keyed = word ^ read64(secret, secretStart + lane * 8);
        lanes[lane ^ 1] += word;
        lanes[lane] += (keyed & 0xffffffffn) * (keyed >> 32n);
      }
    };
    const lastKey = secret.length - 64;
    for (let start = 0, stripe = 0; start + 64 < bytes.length; start += 64) {
      absorb(start, stripe * 8);
      if (++stripe < lastKey >> 3) continue;
      stripe = 0;
      for (let lane = 0; lane < 8; lane++)
        lanes[lane] = (shiftMix64(lanes[lane], 47n) ^ read64(secret, lastKey + lane * 8)) * BigInt(PRIME32_1);
    }
    absorb(bytes.length - 64, lastKey - 7);
    return lanes;
  }

  private merge(lanes: BigUint64Array, secretStart: number, hash: bigint): bigint {
    const keyed = (lane: number): bigint => lanes[lane] ^ read64(this.secret, secretStart + lane * 8);
    for (let lane = 0; lane < 8; lane += 2) hash += foldedProduct(keyed(lane), keyed(lane + 1));
    return avalanche(hash);
  }
}
