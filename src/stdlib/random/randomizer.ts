import {
  argumentError,
  builtinClass,
  builtinEnum,
  callMethod,
  error,
  exception,
  instantiate,
  int,
  listOf,
  membersOf,
  PhpArray,
  PhpObject,
  propertyTable,
  valueError,
  type Int,
} from '../../runtime/index.js';
import { copySlots } from '../arrays/entries.js';
import { EngineObject, invalidData } from './engine-object.js';
import { RandomEngineClass, SecureEngineClass } from './engines.js';
import { BrokenRandomEngineErrorClass } from './errors.js';
import { floatBetween } from './float-interval.js';
import { MersenneTwister } from './mersenne-twister.js';
import { checkBounds, checkLength, pickKeys, shuffledBytes, shuffledSlots } from './sampling.js';
import { checkRetries, fromLittleEndian, Source } from './source.js';

export const IntervalBoundaryClass = builtinEnum('Random\\IntervalBoundary', [
  'ClosedOpen',
  'ClosedClosed',
  'OpenClosed',
  'OpenOpen',
]);

/** An engine written in PHP. */
class UserSource extends Source {
  constructor(private readonly engine: PhpObject) {
    super();
  }

  generate(): string {
    const bytes = callMethod(this.engine, 'generate') as string;
    if (bytes === '')
      throw exception(BrokenRandomEngineErrorClass, 'A random engine must return a non-empty string');
    return bytes.slice(0, 8);
  }
}

class Randomizer extends PhpObject {
  declare source: Source;

  attach(engine: PhpObject): void {
    const members = membersOf(this);
    if (members.$engine !== undefined)
      throw error('Cannot modify readonly property Random\\Randomizer::$engine');
    members.$engine = engine;
    this.source = engine instanceof EngineObject ? engine.source : new UserSource(engine);
  }
}

/** For a short alphabet, each random byte is masked and then used or rejected. */
function bytesFrom(source: Source, alphabet: string, length: number): string {
  const last = alphabet.length - 1;
  const mask = 2 ** (32 - Math.clz32(last)) - 1;
  let bytes = '';
  for (let failures = 0; bytes.length < length;) {
    if (last > 0xff) bytes += alphabet[source.upTo(last)];
    else {
      for (const byte of source.generate()) {
        const offset = byte.charCodeAt(0) & mask;
        failures = offset > last ? failures + 1 : 0;
        checkRetries(failures);
        if (offset <= last && (bytes += alphabet[offset]).length === length) break;
      }
    }
  }
  return bytes;
}

function getFloat(this: Randomizer, min: number, max: number, boundary?: PhpObject): number {
  [min, max].forEach((bound, position) => {
    if (!Number.isFinite(bound)) throw argumentError(position, 'must be finite');
  });
  const kind = boundary === undefined ? 'ClosedOpen' : membersOf<string>(boundary).$name;
  if (kind === 'ClosedClosed') checkBounds(min, max);
  else if (max <= min) throw argumentError(1, 'must be greater than argument #1 ($min)');
  const result = floatBetween(this.source, min, max, kind.startsWith('Open'), kind.endsWith('Open'));
  if (result !== undefined) return result;
  throw valueError(
    'The given interval is empty, there are no floats between argument #1 ($min) and argument #2 ($max)',
  );
}

export const RandomizerClass = builtinClass('final class Random\\Randomizer', () => ({
  Instance: Randomizer,
  refuses: { cloning: true, dynamicProperties: true },
  properties: { 'readonly Random\\Engine $engine': undefined },
  methods: {
    '__construct(?Random\\Engine $engine = null)'(this: Randomizer, engine: PhpObject | null): void {
      this.attach(engine ?? instantiate(SecureEngineClass()));
    },
    'nextInt(): int'(this: Randomizer): Int {
      return int(fromLittleEndian(this.source.generate()) >> 1n);
    },
    'nextFloat(): float'(this: Randomizer): number {
      return this.source.fraction();
    },
    'getFloat(float $min, float $max, Random\\IntervalBoundary $boundary = Random\\IntervalBoundary::ClosedOpen): float':
      getFloat,
    'getInt(int64 $min, int64 $max): int'(this: Randomizer, min: Int, max: Int): Int {
      const { source } = this;
      checkBounds(min, max);
      return source instanceof MersenneTwister ? source.integer(min, max) : source.between(min, max);
    },
    'getBytes(int $length): string'(this: Randomizer, length: number): string {
      checkLength(length, 0);
      return this.source.bytes(length);
    },
    'getBytesFromString(string $string, int $length): string'(
      this: Randomizer,
      alphabet: string,
      length: number,
    ): string {
      if (alphabet === '') throw argumentError(0, 'must not be empty');
      checkLength(length, 1);
      return bytesFrom(this.source, alphabet, length);
    },
    'shuffleArray(array $array): array'(this: Randomizer, array: PhpArray): PhpArray {
      return new PhpArray(copySlots(shuffledSlots(this.source, array)));
    },
    'shuffleBytes(string $bytes): string'(this: Randomizer, bytes: string): string {
      return shuffledBytes(this.source, bytes);
    },
    'pickArrayKeys(array $array, int $num): array'(
      this: Randomizer,
      array: PhpArray,
      count: number,
    ): PhpArray {
      return new PhpArray(pickKeys(this.source, array, count));
    },
    '__serialize(): array'(this: Randomizer): PhpArray {
      return listOf([propertyTable(this)]);
    },
    '__unserialize(array $data): void'(this: Randomizer, data: PhpArray): void {
      const properties = data.size === 1 ? data.get(0) : undefined;
      const engine =
        properties instanceof PhpArray && properties.size === 1 ? properties.get('engine') : undefined;
      if (!(engine instanceof PhpObject && engine.phpClass.isA(RandomEngineClass()))) throw invalidData(this);
      this.attach(engine);
    },
  },
}));
