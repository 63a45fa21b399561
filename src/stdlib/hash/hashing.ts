import { argumentTypeError, builtin, listOf, type PhpArray, type Value } from '../../runtime/index.js';
import { algorithmNamed, algorithms, cryptographicAlgorithmNamed } from './algorithms.js';
import { keyedDigest } from './hmac.js';
import { presented } from './presentation.js';
import { withSecrets } from './secrets.js';

export const hash = builtin(
  'hash(string $algo, string $data, bool $binary = false, array $options = []): string',
  (name: string, bytes: string, binary: boolean, options: PhpArray): string =>
    presented(algorithmNamed(name).configure(options)(bytes), binary),
);

export const hash_hmac = withSecrets(
  [2],
  builtin(
    'hash_hmac(string $algo, string $data, string $key, bool $binary = false): string',
    (name: string, bytes: string, key: string, binary: boolean): string =>
      presented(keyedDigest(cryptographicAlgorithmNamed(name), key)(bytes), binary),
  ),
);

export const hash_algos = builtin('hash_algos(): array', (): PhpArray => listOf([...algorithms().keys()]));

export const hash_hmac_algos = builtin('hash_hmac_algos(): array', (): PhpArray =>
  listOf([...algorithms()].filter(([, { blockSize }]) => blockSize !== undefined).map(([name]) => name)),
);

function uncoercedString(value: Value, position: number): string {
  if (typeof value !== 'string') throw argumentTypeError(position, 'string', value);
  return value;
}

// The parameters have no types, because PHP converts nothing to a string here.
export const hash_equals = withSecrets(
  [0, 1],
  builtin('hash_equals($known_string, $user_string): bool', (first: Value, second: Value): boolean => {
    const known = uncoercedString(first, 0);
    const given = uncoercedString(second, 1);
    if (known.length !== given.length) return false;
    // Every byte is read, so that the time taken does not tell where they differ.
    let difference = 0;
    for (let index = 0; index < known.length; index++)
      difference |= known.charCodeAt(index) ^ given.charCodeAt(index);
    return difference === 0;
  }),
);
