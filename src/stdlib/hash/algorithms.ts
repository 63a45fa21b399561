/** The algorithms that `hash()` knows by name. */
import { ripemd160 } from '@noble/hashes/legacy.js';
import { sha224, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import {
  argumentError,
  bytesToString,
  complain,
  E_DEPRECATED,
  error,
  isInt,
  lowerCase,
  stringToBytes,
  toString,
  type PhpArray,
} from '../../runtime/index.js';
import { adler32, bzip2Crc, castagnoliCrc, fnv32, fnv64, joaat, zlibCrc } from './checksums.js';
import { md5Digest } from './md5.js';
import { murmur3a, murmur3c, murmur3f } from './murmur3.js';
import { sha1Digest } from './sha1.js';
import { sha256Digest } from './sha256.js';
import { word, wordOf, type Word } from './word64.js';
import { bigEndian32, littleEndian32 } from './words.js';
import { Xxh3 } from './xxh3.js';
import { xxh32, xxh64 } from './xxhash.js';

export type Digest = (bytes: string) => string;

export interface Algorithm {
  /** Checks the options, and gives the function that they describe. */
  configure(options?: PhpArray): Digest;
  /** Only a cryptographic algorithm has one. */
  readonly blockSize?: number;
}

const SHORTEST_SECRET = 136;
const LONGEST_SECRET = 256;

function plain(digest: Digest, blockSize?: number): Algorithm {
  return { configure: () => digest, blockSize };
}

function fromNoble(hash: { (bytes: Uint8Array): Uint8Array; blockLen: number }): Algorithm {
  return plain((bytes) => bytesToString(hash(stringToBytes(bytes))), hash.blockLen);
}

function seedIn(options: PhpArray | undefined, fate: string): Word {
  const seed = options?.get('seed');
  if (isInt(seed)) return wordOf(BigInt(seed));
  if (seed !== undefined)
    complain(`Passing a seed of a type other than int is deprecated because it is ${fate}`, E_DEPRECATED);
  return word(0);
}

function seeded(digest: (bytes: string, seed: Word) => string): Algorithm {
  return {
    configure(options) {
      const seed = seedIn(options, 'the same as setting the seed to 0');
      return (bytes) => digest(bytes, seed);
    },
  };
}

function seeded32(digest: (bytes: string, seed: number) => string): Algorithm {
  return seeded((bytes, seed) => digest(bytes, seed.low));
}

function secretIn(options: PhpArray | undefined, name: string): string | undefined {
  const given = options?.get('secret');
  if (given === undefined) return undefined;
  if (options!.has('seed'))
    throw error(`${name}: Only one of seed or secret is to be passed for initialization`);
  if (typeof given !== 'string') {
    complain(
      'Passing a secret of a type other than string is deprecated because it implicitly converts to a string, potentially hiding bugs',
      E_DEPRECATED,
    );
  }
  const secret = toString(given);
  if (secret.length < SHORTEST_SECRET)
    throw error(`${name}: Secret length must be >= ${SHORTEST_SECRET} bytes, ${secret.length} bytes passed`);
  if (secret.length > LONGEST_SECRET)
    complain(`${name}: Secret content exceeding ${LONGEST_SECRET} bytes discarded`);
  return secret.slice(0, LONGEST_SECRET);
}

function xxh3Family(name: string, method: 'digest64' | 'digest128'): Algorithm {
  return {
    configure(options) {
      const secret = secretIn(options, name);
      const seed = seedIn(options, 'ignored');
      return (bytes) => new Xxh3(bytes, seed, secret)[method]();
    },
  };
}

let table: ReadonlyMap<string, Algorithm> | undefined;

/** In the order of `hash_algos()`. */
export function algorithms(): ReadonlyMap<string, Algorithm> {
  return (table ??= new Map(
    Object.entries({
      md5: plain(md5Digest, 64),
      sha1: plain(sha1Digest, 64),
      sha224: fromNoble(sha224),
      sha256: plain(sha256Digest, 64),
      sha384: fromNoble(sha384),
      'sha512/224': fromNoble(sha512_224),
      'sha512/256': fromNoble(sha512_256),
      sha512: fromNoble(sha512),
      'sha3-224': fromNoble(sha3_224),
      'sha3-256': fromNoble(sha3_256),
      'sha3-384': fromNoble(sha3_384),
      'sha3-512': fromNoble(sha3_512),
      ripemd160: fromNoble(ripemd160),
      adler32: plain((bytes) => bigEndian32(adler32(bytes))),
      crc32: plain((bytes) => littleEndian32(bzip2Crc(bytes))),
      crc32b: plain((bytes) => bigEndian32(zlibCrc(bytes))),
      crc32c: plain((bytes) => bigEndian32(castagnoliCrc(bytes))),
      fnv132: plain((bytes) => bigEndian32(fnv32(bytes, '1'))),
      fnv1a32: plain((bytes) => bigEndian32(fnv32(bytes, '1a'))),
      fnv164: plain((bytes) => fnv64(bytes, '1').bigEndian()),
      fnv1a64: plain((bytes) => fnv64(bytes, '1a').bigEndian()),
      joaat: plain((bytes) => bigEndian32(joaat(bytes))),
      murmur3a: seeded32(murmur3a),
      murmur3c: seeded32(murmur3c),
      murmur3f: seeded(murmur3f),
      xxh32: seeded32((bytes, seed) => bigEndian32(xxh32(bytes, seed))),
      xxh64: seeded((bytes, seed) => xxh64(bytes, seed).bigEndian()),
      xxh3: xxh3Family('xxh3', 'digest64'),
      xxh128: xxh3Family('xxh128', 'digest128'),
    }),
  ));
}

/** The algorithm that a function's first argument names. */
export function algorithmNamed(name: string): Algorithm {
  const algorithm = algorithms().get(name) ?? algorithms().get(lowerCase(name));
  if (algorithm === undefined) throw argumentError(0, 'must be a valid hashing algorithm');
  return algorithm;
}

export function cryptographicAlgorithmNamed(name: string): Algorithm {
  const algorithm = algorithms().get(lowerCase(name));
  if (algorithm?.blockSize === undefined)
    throw argumentError(0, 'must be a valid cryptographic hashing algorithm');
  return algorithm;
}
