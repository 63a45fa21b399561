/** XXH3, with results of 64 and 128 bits. Each range of lengths has its own formula. */
import { viewOf, type ByteView } from '../strings/byte-views.js';
import { carry32, multiplyHigh32, word, wordOf, type Word } from './word64.js';
import { littleEndian32, read32, rotate32, swap32 } from './words.js';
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
const MIXER_1 = wordOf(0x165667919e3779f9n);
const MIXER_2 = wordOf(0x9fb21c651e98df25n);
const ZERO = word(0);

function avalanche(hash: Word): Word {
  return hash.shiftMix(37).times(MIXER_1).shiftMix(32);
}

/** The two halves of the 128-bit product, combined. */
function foldedProduct(left: Word, right: Word): Word {
  return left.times(right).xor(left.timesHigh(right));
}

/** The 32 bits that start at each byte of a secret. */
function keysOf(secret: string): Int32Array {
  return Int32Array.from({ length: secret.length - 3 }, (_, index) => read32(secret, index));
}

let defaultKeys: Int32Array | undefined;
let initialLanes: number[] | undefined;

export class Xxh3 {
  private readonly keys: Int32Array;
  private readonly view: ByteView;

  /** Gives one digest. A secret has at least 136 bytes, and comes with no seed. */
  constructor(
    private readonly bytes: string,
    private readonly seed: Word,
    secret?: string,
  ) {
    this.view = viewOf(bytes);
    this.keys = secret === undefined ? (defaultKeys ??= keysOf(atob(DEFAULT_SECRET_BASE64))) : keysOf(secret);
    if (bytes.length > 240 && (seed.high | seed.low) !== 0) this.keys = keysOf(this.seededSecret());
  }

  digest64(): string {
    const hash = this.hash64();
    this.view.release();
    return hash.bigEndian();
  }

  digest128(): string {
    const [low, high] = this.hash128();
    this.view.release();
    return high.bigEndian() + low.bigEndian();
  }

  private hash64(): Word {
    const { bytes, seed } = this;
    const { length } = bytes;
    if (length === 0) return avalanche64(seed.xor(this.pairedKey(56)));
    if (length <= 3) return avalanche64(word(this.tinyWord()).xor(this.narrowKey(0).plus(seed)));
    if (length <= 8) {
      let hash = word(read32(bytes, length - 4), read32(bytes, 0)).xor(
        this.pairedKey(8).minus(this.wideSeed()),
      );
      hash = hash.xor(hash.rotate(49)).xor(hash.rotate(24)).times(MIXER_2);
      return hash
        .xor(hash.shiftRight(35).plus(word(length)))
        .times(MIXER_2)
        .shiftMix(28);
    }
    if (length <= 16) {
      const low = this.input(0).xor(this.pairedKey(24).plus(seed));
      const high = this.input(length - 8).xor(this.pairedKey(40).minus(seed));
      return avalanche(word(length).plus(low.swapBytes()).plus(high).plus(foldedProduct(low, high)));
    }
    let hash = word(length).times(PRIME64_1);
    if (length > 240) return this.merge(this.accumulate(), 11, hash);
    if (length <= 128) {
      for (let offset = 0; offset * 2 < length; offset += 16) {
        hash = hash.plus(this.mix(offset, offset * 2, seed));
        hash = hash.plus(this.mix(length - 16 - offset, offset * 2 + 16, seed));
      }
      return avalanche(hash);
    }
    for (let index = 0; index < 128; index += 16) hash = hash.plus(this.mix(index, index, seed));
    hash = avalanche(hash);
    for (let index = 128; index + 16 <= length; index += 16)
      hash = hash.plus(this.mix(index, index - 125, seed));
    return avalanche(hash.plus(this.mix(length - 16, 119, seed)));
  }

  private hash128(): [low: Word, high: Word] {
    const { bytes, seed } = this;
    const { length } = bytes;
    if (length === 0)
      return [avalanche64(seed.xor(this.pairedKey(64))), avalanche64(seed.xor(this.pairedKey(80)))];
    if (length <= 3) {
      const turned = word(rotate32(swap32(this.tinyWord()), 13));
      return [this.hash64(), avalanche64(turned.xor(this.narrowKey(8).minus(seed)))];
    }
    if (length <= 8) {
      const keyed = word(read32(bytes, 0), read32(bytes, length - 4)).xor(
        this.pairedKey(16).plus(this.wideSeed()),
      );
      const factor = PRIME64_1.plus(word(length << 2));
      const low = keyed.times(factor);
      const high = keyed.timesHigh(factor).plus(low).plus(low);
      return [low.xor(high.shiftRight(3)).shiftMix(35).times(MIXER_2).shiftMix(28), avalanche(high)];
    }
    if (length <= 16) {
      const last = this.input(length - 8);
      const both = this.input(0).xor(last).xor(this.pairedKey(32).minus(seed));
      const keyed = last.xor(this.pairedKey(48).plus(seed));
      const high = both
        .timesHigh(PRIME64_1)
        .plus(keyed)
        .plus(word(keyed.low).times(word(PRIME32_2 - 1)));
      const low = both
        .times(PRIME64_1)
        .plus(word(0, (length - 1) << 22))
        .xor(high.swapBytes());
      return [
        avalanche(low.times(PRIME64_2)),
        avalanche(low.timesHigh(PRIME64_2).plus(high.times(PRIME64_2))),
      ];
    }
    if (length <= 240) return this.medium128();
    const lanes = this.accumulate();
    return [
      this.merge(lanes, 11, word(length).times(PRIME64_1)),
      this.merge(lanes, this.secretLength - 75, word(length).times(PRIME64_2).xor(word(-1, -1))),
    ];
  }

  private medium128(): [low: Word, high: Word] {
    const { bytes, seed } = this;
    const { length } = bytes;
    let low = word(length).times(PRIME64_1);
    let high = ZERO;
    const absorb = (first: number, second: number, secretIndex: number, offset: Word): void => {
      low = low.plus(this.mix(first, secretIndex, offset)).xor(this.sum(second));
      high = high.plus(this.mix(second, secretIndex + 16, offset)).xor(this.sum(first));
    };
    if (length <= 128) {
      for (let index = ((length - 1) >> 5) * 16; index >= 0; index -= 16)
        absorb(index, length - 16 - index, index * 2, seed);
    } else {
      for (let index = 0; index < 128; index += 32) absorb(index, index + 16, index, seed);
      [low, high] = [avalanche(low), avalanche(high)];
      for (let index = 128; index + 32 <= length; index += 32) absorb(index, index + 16, index - 125, seed);
      absorb(length - 16, length - 32, 103, ZERO.minus(seed));
    }
    const spread = low
      .times(PRIME64_1)
      .plus(high.times(PRIME64_4))
      .plus(word(length).minus(seed).times(PRIME64_2));
    return [avalanche(low.plus(high)), ZERO.minus(avalanche(spread))];
  }

  private get secretLength(): number {
    return this.keys.length + 3;
  }

  private input(index: number): Word {
    const { words } = this.view;
    return word(words.getInt32(index, true), words.getInt32(index + 4, true));
  }

  private key(index: number): Word {
    return word(this.keys[index], this.keys[index + 4]);
  }

  private pairedKey(index: number): Word {
    return this.key(index).xor(this.key(index + 8));
  }

  private narrowKey(index: number): Word {
    return word(this.keys[index] ^ this.keys[index + 4]);
  }

  private wideSeed(): Word {
    return this.seed.xor(word(0, swap32(this.seed.low)));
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

  private sum(index: number): Word {
    return this.input(index).plus(this.input(index + 8));
  }

  private mix(index: number, secretIndex: number, seed: Word): Word {
    return foldedProduct(
      this.input(index).xor(this.key(secretIndex).plus(seed)),
      this.input(index + 8).xor(this.key(secretIndex + 8).minus(seed)),
    );
  }

  private seededSecret(): string {
    let secret = '';
    for (let index = 0; index < this.secretLength; index += 8) {
      const { low, high } = index & 8 ? this.key(index).minus(this.seed) : this.key(index).plus(this.seed);
      secret += littleEndian32(low) + littleEndian32(high);
    }
    return secret;
  }

  /** Eight lanes, each a low and a high half, over stripes of 64 bytes; scrambled each time that the secret runs out. */
  private accumulate(): number[] {
    const { length } = this.bytes;
    const lanes = (initialLanes ??= [
      word(PRIME32_3),
      PRIME64_1,
      PRIME64_2,
      PRIME64_3,
      PRIME64_4,
      word(PRIME32_2),
      PRIME64_5,
      word(PRIME32_1),
    ].flatMap(({ low, high }) => [low, high])).slice();
    const lastKey = this.secretLength - 64;
    for (let start = 0, stripe = 0; start + 64 < length; start += 64) {
      this.absorbStripe(lanes, start, stripe * 8);
      if (++stripe < lastKey >> 3) continue;
      stripe = 0;
      for (let lane = 0; lane < 16; lane += 2) {
        const keyed = word(lanes[lane], lanes[lane + 1])
          .shiftMix(47)
          .xor(this.key(lastKey + lane * 4));
        ({ low: lanes[lane], high: lanes[lane + 1] } = keyed.times(word(PRIME32_1)));
      }
    }
    this.absorbStripe(lanes, length - 64, lastKey - 7);
    return lanes;
  }

  private absorbStripe(lanes: number[], start: number, secretStart: number): void {
    const {
      keys,
      view: { words },
    } = this;
    for (let lane = 0; lane < 16; lane += 2) {
      const low = words.getInt32(start + lane * 4, true);
      const high = words.getInt32(start + lane * 4 + 4, true);
      const keyedLow = low ^ keys[secretStart + lane * 4];
      const keyedHigh = high ^ keys[secretStart + lane * 4 + 4];
      addToLane(lanes, lane ^ 2, low, high);
      addToLane(lanes, lane, Math.imul(keyedLow, keyedHigh), multiplyHigh32(keyedLow, keyedHigh));
    }
  }

  private merge(lanes: number[], secretStart: number, hash: Word): Word {
    const keyed = (lane: number): Word =>
      word(lanes[lane], lanes[lane + 1]).xor(this.key(secretStart + lane * 4));
    for (let lane = 0; lane < 16; lane += 4) hash = hash.plus(foldedProduct(keyed(lane), keyed(lane + 2)));
    return avalanche(hash);
  }
}

function addToLane(lanes: number[], lane: number, low: number, high: number): void {
  lanes[lane + 1] = (lanes[lane + 1] + high + carry32(lanes[lane], low)) | 0;
  lanes[lane] = (lanes[lane] + low) | 0;
}
