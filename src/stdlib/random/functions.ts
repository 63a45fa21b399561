import {
  ArgumentCountErrorClass,
  argumentError,
  builtin,
  builtinAlias,
  calleeName,
  deprecate,
  deprecatedBuiltin,
  exception,
  PhpArray,
  type Int,
  type Value,
} from '../../runtime/index.js';
import { rearrange } from '../arrays/entries.js';
import { globalTwister } from './mersenne-twister.js';
import { checkBounds, checkLength, pickKeys, shuffledBytes, shuffledSlots } from './sampling.js';
import { secureBytes, SecureSource } from './secure-source.js';

export const MT_RAND_MT19937 = 0;

export function MT_RAND_PHP(): number {
  deprecate(
    'Constant MT_RAND_PHP is deprecated since 8.3, as it uses a biased non-standard variant of Mt19937',
  );
  return 1;
}

export const mt_srand = builtin(
  'mt_srand(?int64 $seed = null, int $mode = MT_RAND_MT19937): void',
  (seed: Int | null, mode?: number): void => void globalTwister().seed(seed, mode === 1),
);

export const srand = builtinAlias('srand', mt_srand);

/** Without a range: 31 bits. Half a range is an error. */
function unranged(min: Int | undefined): number {
  if (min === undefined) return globalTwister().word() >>> 1;
  throw exception(ArgumentCountErrorClass, `${calleeName()}() expects exactly 2 arguments, 1 given`);
}

export const mt_rand = builtin(
  'mt_rand(int64 $min = UNKNOWN, int64 $max = UNKNOWN): int',
  (min?: Int, max?: Int): Int => {
    if (min === undefined || max === undefined) return unranged(min);
    checkBounds(min, max);
    return globalTwister().integer(min, max);
  },
);

export const rand = builtin(
  'rand(int64 $min = UNKNOWN, int64 $max = UNKNOWN): int',
  (min?: Int, max?: Int): Int => {
    if (min === undefined || max === undefined) return unranged(min);
    return max < min ? globalTwister().integer(max, min) : globalTwister().integer(min, max);
  },
);

export const mt_getrandmax = builtin('mt_getrandmax(): int', (): number => 0x7fffffff);

export const getrandmax = builtinAlias('getrandmax', mt_getrandmax);

export const lcg_value = builtin(
  'lcg_value(): float',
  deprecatedBuiltin('8.4', 'use \\Random\\Randomizer::getFloat() instead', (): number =>
    new SecureSource().fraction(),
  ),
);

export const random_int = builtin('random_int(int64 $min, int64 $max): int', (min: Int, max: Int): Int => {
  if (min > max) throw argumentError(0, 'must be less than or equal to argument #2 ($max)');
  return new SecureSource().between(min, max);
});

export const random_bytes = builtin('random_bytes(int $length): string', (length: number): string => {
  checkLength(length, 0);
  return secureBytes(length);
});

export const shuffle = builtin('shuffle(array &$array): true', (array: PhpArray): true => {
  rearrange(array, new PhpArray(shuffledSlots(globalTwister(), array)));
  return true;
});

export const str_shuffle = builtin('str_shuffle(string $string): string', (text: string): string =>
  shuffledBytes(globalTwister(), text),
);

export const array_rand = builtin(
  'array_rand(array $array, int $num = 1): array|string|int',
  (array: PhpArray, count: number): Value => {
    const keys = pickKeys(globalTwister(), array, count);
    return count === 1 ? keys[0] : new PhpArray(keys);
  },
);
