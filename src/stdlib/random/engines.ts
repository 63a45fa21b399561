import {
  argumentError,
  builtinClass,
  isInt,
  type BuiltinClassDefinition,
  type InstanceConstructor,
  type Int,
  type Value,
} from '../../runtime/index.js';
import {
  EngineObject,
  generate,
  SeededEngine,
  stateMethods,
  wordsFromHex,
  wordToHex,
} from './engine-object.js';
import { Pcg, Xoshiro, type LongSource } from './long-sources.js';
import { MersenneTwister, STATE_WORDS } from './mersenne-twister.js';
import { secureBytes, SecureSource } from './secure-source.js';
import { fromLittleEndian } from './source.js';

export const RandomEngineClass = builtinClass('interface Random\\Engine', () => ({
  methods: { 'generate(): string': null },
}));

export const CryptoSafeEngineClass = builtinClass('interface Random\\CryptoSafeEngine', () => ({
  implements: [RandomEngineClass],
}));

class SecureEngine extends EngineObject {
  readonly source = new SecureSource();
}

export const SecureEngineClass = builtinClass('final class Random\\Engine\\Secure', () => ({
  implements: [CryptoSafeEngineClass],
  Instance: SecureEngine,
  refuses: { cloning: true, serialization: true, dynamicProperties: true },
  methods: { 'generate(): string': generate },
}));

function seededEngine(
  Instance: InstanceConstructor,
  methods: BuiltinClassDefinition['methods'],
): BuiltinClassDefinition {
  return {
    implements: [RandomEngineClass],
    Instance,
    refuses: { dynamicProperties: true },
    methods: { ...methods, ...stateMethods() },
  };
}

class TwisterEngine extends SeededEngine {
  readonly source = new MersenneTwister();

  save(): Value[] {
    const { state, used, isLegacy } = this.source;
    return [...Array.from(state, (word) => wordToHex(BigInt(word), 4)), used, +isLegacy];
  }

  restore(state: Value[]): boolean {
    const words = wordsFromHex(state.slice(0, STATE_WORDS), 4);
    const [used, mode] = state.slice(STATE_WORDS);
    if (words === undefined || state.length !== STATE_WORDS + 2) return false;
    if (!isInt(used) || used < 0 || used > STATE_WORDS || (mode !== 0 && mode !== 1)) return false;
    this.source.state.set(words.map(Number));
    this.source.used = Number(used);
    this.source.isLegacy = mode === 1;
    return true;
  }
}

export const Mt19937Class = builtinClass('final class Random\\Engine\\Mt19937', () =>
  seededEngine(TwisterEngine, {
    '__construct(?int64 $seed = null, int $mode = MT_RAND_MT19937)'(
      this: TwisterEngine,
      seed: Int | null,
      mode = 0,
    ): void {
      if (mode !== 0 && mode !== 1) throw argumentError(1, 'must be either MT_RAND_MT19937 or MT_RAND_PHP');
      this.source.seed(seed, mode === 1);
    },
    'generate(): string': generate,
  }),
);

abstract class LongEngine extends SeededEngine {
  abstract override readonly source: LongSource;

  save(): Value[] {
    return this.source.words.map((word) => wordToHex(word, 8));
  }

  restore(state: Value[]): boolean {
    const words = wordsFromHex(state, 8);
    if (words?.length !== this.source.words.length || !this.accepts(words)) return false;
    this.source.words = words;
    return true;
  }

  abstract accepts(words: bigint[]): boolean;

  /** The words of a string seed; random ones for null. */
  seedWords(seed: string | null): bigint[] {
    const length = this.source.words.length * 8;
    const bytes = seed ?? secureBytes(length);
    if (bytes.length !== length)
      throw argumentError(0, `must be a ${length} byte (${length * 8} bit) string`);
    return this.source.words.map((_, index) => fromLittleEndian(bytes.slice(index * 8, index * 8 + 8)));
  }
}

class PcgEngine extends LongEngine {
  readonly source = new Pcg();

  accepts(): boolean {
    return true;
  }
}

export const PcgOneseq128XslRr64Class = builtinClass('final class Random\\Engine\\PcgOneseq128XslRr64', () =>
  seededEngine(PcgEngine, {
    '__construct(string|int|null $seed = null)'(this: PcgEngine, seed: string | Int | null): void {
      const [high, low] = isInt(seed) ? [0n, BigInt.asUintN(64, BigInt(seed))] : this.seedWords(seed);
      this.source.seed((high << 64n) | low);
    },
    'generate(): string': generate,
    'jump(int64 $advance): void'(this: PcgEngine, count: Int): void {
      if (count < 0) throw argumentError(0, 'must be greater than or equal to 0');
      this.source.jump(BigInt(count));
    },
  }),
);

class XoshiroEngine extends LongEngine {
  readonly source = new Xoshiro();

  /** From a state of zeros it would never move. */
  accepts(words: bigint[]): boolean {
    return words.some((word) => word !== 0n);
  }
}

export const Xoshiro256StarStarClass = builtinClass('final class Random\\Engine\\Xoshiro256StarStar', () =>
  seededEngine(XoshiroEngine, {
    '__construct(string|int|null $seed = null)'(this: XoshiroEngine, seed: string | Int | null): void {
      if (isInt(seed)) return this.source.seed(BigInt(seed));
      const words = this.seedWords(seed);
      if (!this.accepts(words)) throw argumentError(0, 'must not consist entirely of NUL bytes');
      this.source.words = words;
    },
    'generate(): string': generate,
    'jump(): void'(this: XoshiroEngine): void {
      this.source.jump(0x39abdc4529b1661c_a9582618e03fc9aa_d5a61266f0c9392c_180ec6d33cfd0aban);
    },
    'jumpLong(): void'(this: XoshiroEngine): void {
      this.source.jump(0x39109bb02acbe635_77710069854ee241_c5004e441c522fb3_76e15d3efefdcbbfn);
    },
  }),
);
