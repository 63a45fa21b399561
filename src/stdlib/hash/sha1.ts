import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToString, stringToBytes } from '../../runtime/index.js';

export function sha1Digest(bytes: string): string {
  return bytesToString(sha1(stringToBytes(bytes)));
}
