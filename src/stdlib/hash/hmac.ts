import { bytesToString, stringToBytes } from '../../runtime/index.js';
import type { Algorithm, Digest } from './algorithms.js';

/** HMAC (RFC 2104) with `key`, over a cryptographic algorithm. */
export function keyedDigest(algorithm: Algorithm, key: string): Digest {
  const digest = algorithm.configure();
  const blockSize = algorithm.blockSize!;
  const block = stringToBytes((key.length > blockSize ? digest(key) : key).padEnd(blockSize, '\0'));
  const [inner, outer] = [0x36, 0x5c].map((pad) => bytesToString(block.map((byte) => byte ^ pad)));
  return (bytes) => digest(outer + digest(inner + bytes));
}
