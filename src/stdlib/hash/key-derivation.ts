/** PBKDF2 (RFC 8018) and HKDF (RFC 5869). */
import { argumentError, builtin, bytesToString } from '../../runtime/index.js';
import { checkAllocation } from '../strings/bounds.js';
import { cryptographicAlgorithmNamed, type Digest } from './algorithms.js';
import { keyedDigest } from './hmac.js';
import { presented } from './presentation.js';
import { withSecrets } from './secrets.js';
import { bigEndian32 } from './words.js';

function stretchedBlock(sign: Digest, seed: string, iterations: number): string {
  let link = sign(seed);
  const block = Uint8Array.from(link, (byte) => byte.charCodeAt(0));
  for (let iteration = 1; iteration < iterations; iteration++) {
    link = sign(link);
    for (let index = 0; index < block.length; index++) block[index] ^= link.charCodeAt(index);
  }
  return bytesToString(block);
}

export const hash_pbkdf2 = withSecrets(
  [1],
  builtin(
    'hash_pbkdf2(string $algo, string $password, string $salt, int $iterations, int $length = 0, bool $binary = false, array $options = []): string',
    (
      name: string,
      password: string,
      salt: string,
      iterations: number,
      length: number,
      binary: boolean,
    ): string => {
      const sign = keyedDigest(cryptographicAlgorithmNamed(name), password);
      if (iterations <= 0) throw argumentError(3, 'must be greater than 0');
      if (length < 0) throw argumentError(4, 'must be greater than or equal to 0');
      checkAllocation(length);
      let key = '';
      for (let block = 1; block === 1 || key.length < length; block++)
        key += presented(stretchedBlock(sign, salt + bigEndian32(block), iterations), binary);
      return key.slice(0, length || undefined);
    },
  ),
);

export const hash_hkdf = withSecrets(
  [1],
  builtin(
    'hash_hkdf(string $algo, string $key, int $length = 0, string $info = "", string $salt = ""): string',
    (name: string, material: string, length: number, info: string, salt: string): string => {
      const algorithm = cryptographicAlgorithmNamed(name);
      if (material === '') throw argumentError(1, 'must not be empty');
      if (length < 0) throw argumentError(2, 'must be greater than or equal to 0');
      const extracted = keyedDigest(algorithm, salt)(material);
      if (length > extracted.length * 255)
        throw argumentError(2, `must be less than or equal to ${extracted.length * 255}`);
      const sign = keyedDigest(algorithm, extracted);
      let key = '';
      for (let block = 1; block === 1 || key.length < length; block++)
        key += sign(key.slice(-extracted.length) + info + String.fromCharCode(block));
      return key.slice(0, length || undefined);
    },
  ),
);
