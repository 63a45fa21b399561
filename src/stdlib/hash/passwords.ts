/** Password hashing, with bcrypt as the only algorithm. */
import {
  argumentError,
  builtin,
  complain,
  error,
  listOf,
  mapOf,
  toInt,
  valueError,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { secureBytes } from '../random/secure-source.js';
import { bcrypt, bcryptSetting } from './bcrypt.js';
import { hash_equals } from './hashing.js';
import { withSecrets } from './secrets.js';

export const PASSWORD_DEFAULT = '2y';
export const PASSWORD_BCRYPT = '2y';
export const PASSWORD_BCRYPT_DEFAULT_COST = 12;

function namesBcrypt(algorithm: Value): boolean {
  return algorithm === null || algorithm === 0 || algorithm === 1 || algorithm === PASSWORD_BCRYPT;
}

function wantedCost(options: PhpArray): number {
  return Number(toInt(options.get('cost') ?? PASSWORD_BCRYPT_DEFAULT_COST));
}

function costOf(hash: string): number | undefined {
  return hash.length === 60 && hash.startsWith('$2y') ? parseInt(hash.slice(4)) || 0 : undefined;
}

export const password_hash = withSecrets(
  [0],
  builtin(
    'password_hash(string $password, string|int|null $algo, array $options = []): string',
    (password: string, algorithm: Value, options: PhpArray): string => {
      if (!namesBcrypt(algorithm)) throw argumentError(1, 'must be a valid password hashing algorithm');
      if (password.includes('\0')) throw valueError('Bcrypt password must not contain null character');
      const cost = wantedCost(options);
      if (cost < 4 || cost > 31) throw valueError(`Invalid bcrypt cost parameter specified: ${cost}`);
      if (options.get('salt') !== undefined)
        complain('The "salt" option has been ignored, since providing a custom salt is no longer supported');
      return bcrypt(password, bcryptSetting(cost, secureBytes(16)))!;
    },
  ),
);

export const password_verify = withSecrets(
  [0],
  builtin(
    'password_verify(string $password, string $hash): bool',
    (password: string, hash: string): boolean => {
      // Answering false would tell the caller that a right password is wrong.
      const scheme = /^\$(?:[156]|2x|argon2id?)\$/.exec(hash)?.[0];
      if (scheme !== undefined) throw error(`Phlower does not support ${scheme} password hashes`);
      const computed = bcrypt(password, hash);

      return computed !== undefined && hash_equals(computed, hash) === true;
    },
  ),
);

export const password_needs_rehash = builtin(
  'password_needs_rehash(string $hash, string|int|null $algo, array $options = []): bool',
  (hash: string, algorithm: Value, options: PhpArray): boolean => {
    if (namesBcrypt(algorithm)) return costOf(hash) !== wantedCost(options);
    complain(`Unknown password hashing algorithm: ${typeof algorithm === 'number' ? algorithm : 0}`);
    return false;
  },
);

export const password_get_info = builtin(
  'password_get_info(string $hash): array',
  (hash: string): PhpArray => {
    const cost = costOf(hash);
    const info =
      cost === undefined
        ? { algo: null, algoName: 'unknown', options: listOf([]) }
        : { algo: PASSWORD_BCRYPT, algoName: 'bcrypt', options: mapOf([['cost', cost]]) };
    return mapOf(Object.entries(info));
  },
);

export const password_algos = builtin('password_algos(): array', (): PhpArray => listOf([PASSWORD_BCRYPT]));
