import { deprecate, int, lowWord, perRealm, type Int } from '../../runtime/index.js';
import { SecureSource } from './secure-source.js';
import { Source, toLittleEndian } from './source.js';

export const STATE_WORDS = 624;
const MIDDLE_WORD = 397;

export class MersenneTwister extends Source {
  readonly state = new Uint32Array(STATE_WORDS);
  used = 0;
  /** `MT_RAND_PHP`: the faulty twist and biased scaling of PHP before 7.1. */
  isLegacy = false;

  /** With null, the seed is random. */
  seed(seed: Int | null, isLegacy = false): this {
    if (isLegacy) deprecate('The MT_RAND_PHP variant of Mt19937 is deprecated');
    const { state } = this;
    this.isLegacy = isLegacy;
    state[0] = seed === null ? new SecureSource().word() : lowWord(seed);
    for (let index = 1; index < STATE_WORDS; index++)
      state[index] = Math.imul(1812433253, state[index - 1] ^ (state[index - 1] >>> 30)) + index;
    this.twist();
    return this;
  }

  generate(): string {
    return toLittleEndian(BigInt(this.word()), 4);
  }

  override word(): number {
    if (this.used >= STATE_WORDS) this.twist();
    let word = this.state[this.used++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  /** `between`, or in the legacy mode a scaled fraction. Shuffles never scale. */
  integer(min: Int, max: Int): Int {
    if (!this.isLegacy) return this.between(min, max);
    const offset = (Number(max) - Number(min) + 1) * ((this.word() >>> 1) / 2 ** 31);
    return int(BigInt.asIntN(64, BigInt(min) + BigInt(Math.trunc(offset))));
  }

  private twist(): void {
    const { state, isLegacy } = this;
    for (let index = 0; index < STATE_WORDS; index++) {
      const word = state[index];
      const next = state[(index + 1) % STATE_WORDS];
      const mixed = (word & 0x80000000) | (next & 0x7fffffff);
      state[index] =
        state[(index + MIDDLE_WORD) % STATE_WORDS] ^
        (mixed >>> 1) ^
        (-((isLegacy ? word : next) & 1) & 0x9908b0df);
    }
    this.used = 0;
  }
}

/** The generator behind `mt_rand`, `shuffle` and the like. */
export const globalTwister = perRealm(() => new MersenneTwister().seed(null));
