/** XXH32 and XXH64, with the primes that XXH3 shares. */
import { read32, read64, readUnsigned32, rotate32, rotate64, shiftMix64, wrap64 } from './words.js';

export const PRIME32_1 = 0x9e3779b1;
export const PRIME32_2 = 0x85ebca77;
export const PRIME32_3 = 0xc2b2ae3d;
const PRIME32_4 = 0x27d4eb2f;
const PRIME32_5 = 0x165667b1;
export const PRIME64_1 = 0x9e3779b185ebca87n;
export const PRIME64_2 = 0xc2b2ae3d27d4eb4fn;
export const PRIME64_3 = 0x165667b19e3779f9n;
export const PRIME64_4 = 0x85ebca77c2b2ae63n;
export const PRIME64_5 = 0x27d4eb2f165667c5n;

const LANE_ROTATIONS = [1, 7, 12, 18];

function round32(hash: number, word: number, inner: number, bits: number, outer: number): number {
  return Math.imul(rotate32(hash + Math.imul(word, inner), bits), outer);
}

export function xxh32(bytes: string, seed: number): number {
  const { length } = bytes;
  let index = 0;
  let hash = seed + PRIME32_5;
  if (length >= 16) {
    const lanes = Int32Array.of(seed + PRIME32_1 + PRIME32_2, seed + PRIME32_2, seed, seed - PRIME32_1);
    for (; index < (length & ~15); index += 4) {
      const lane = (index >> 2) & 3;
      lanes[lane] = round32(lanes[lane], read32(bytes, index), PRIME32_2, 13, PRIME32_1);
    }
    hash = lanes.reduce((sum, lane, position) => sum + rotate32(lane, LANE_ROTATIONS[position]), 0);
  }
  hash += length;
  for (; index + 4 <= length; index += 4)
    hash = round32(hash, read32(bytes, index), PRIME32_3, 17, PRIME32_4);
  for (; index < length; index++) hash = round32(hash, bytes.charCodeAt(index), PRIME32_5, 11, PRIME32_1);
  hash = Math.imul(hash ^ (hash >>> 15), PRIME32_2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME32_3);
  return hash ^ (hash >>> 16);
}

function round64(lane: bigint, word: bigint): bigint {
  return wrap64(rotate64(lane + word * PRIME64_2, 31n) * PRIME64_1);
}

export function avalanche64(hash: bigint): bigint {
  return shiftMix64(shiftMix64(shiftMix64(hash, 33n) * PRIME64_2, 29n) * PRIME64_3, 32n);
}

export function xxh64(bytes: string, seed: bigint): bigint {
  const { length } = bytes;
  let index = 0;
  let hash = seed + PRIME64_5;
  if (length >= 32) {
    const lanes = [seed + PRIME64_1 + PRIME64_2, seed + PRIME64_2, seed, seed - PRIME64_1];
    for (; index < (length & ~31); index += 8) {
      const lane = (index >> 3) & 3;
      lanes[lane] = round64(lanes[lane], read64(bytes, index));
    }
    hash = lanes.reduce((sum, lane, position) => sum + rotate64(lane, BigInt(LANE_ROTATIONS[position])), 0n);
    for (const lane of lanes) hash = (hash ^ round64(0n, lane)) * PRIME64_1 + PRIME64_4;
  }
  hash += BigInt(length);
  for (; index + 8 <= length; index += 8)
    hash = rotate64(hash ^ round64(0n, read64(bytes, index)), 27n) * PRIME64_1 + PRIME64_4;
  for (; index + 4 <= length; index += 4)
    hash = rotate64(hash ^ (readUnsigned32(bytes, index) * PRIME64_1), 23n) * PRIME64_2 + PRIME64_3;
  for (; index < length; index++)
    hash = rotate64(hash ^ (BigInt(bytes.charCodeAt(index)) * PRIME64_5), 11n) * PRIME64_1;
  return avalanche64(hash);
}
