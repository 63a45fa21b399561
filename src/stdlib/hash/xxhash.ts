/** XXH32 and XXH64, with the primes that XXH3 shares. */
import { readWord, word, wordOf, type Word } from './word64.js';
import { read32, rotate32 } from './words.js';

export const PRIME32_1 = 0x9e3779b1;
export const PRIME32_2 = 0x85ebca77;
export const PRIME32_3 = 0xc2b2ae3d;
const PRIME32_4 = 0x27d4eb2f;
const PRIME32_5 = 0x165667b1;
export const PRIME64_1 = wordOf(0x9e3779b185ebca87n);
export const PRIME64_2 = wordOf(0xc2b2ae3d27d4eb4fn);
export const PRIME64_3 = wordOf(0x165667b19e3779f9n);
export const PRIME64_4 = wordOf(0x85ebca77c2b2ae63n);
export const PRIME64_5 = wordOf(0x27d4eb2f165667c5n);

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

function round64(lane: Word, input: Word): Word {
  return lane.plus(input.times(PRIME64_2)).rotate(31).times(PRIME64_1);
}

export function avalanche64(hash: Word): Word {
  return hash.shiftMix(33).times(PRIME64_2).shiftMix(29).times(PRIME64_3).shiftMix(32);
}

export function xxh64(bytes: string, seed: Word): Word {
  const { length } = bytes;
  const zero = word(0);
  let index = 0;
  let hash = seed.plus(PRIME64_5);
  if (length >= 32) {
    const lanes = [seed.plus(PRIME64_1).plus(PRIME64_2), seed.plus(PRIME64_2), seed, seed.minus(PRIME64_1)];
    for (; index < (length & ~31); index += 8) {
      const lane = (index >> 3) & 3;
      lanes[lane] = round64(lanes[lane], readWord(bytes, index));
    }
    hash = lanes.reduce((sum, lane, position) => sum.plus(lane.rotate(LANE_ROTATIONS[position])), zero);
    for (const lane of lanes) hash = hash.xor(round64(zero, lane)).times(PRIME64_1).plus(PRIME64_4);
  }
  hash = hash.plus(word(length));
  for (; index + 8 <= length; index += 8)
    hash = hash
      .xor(round64(zero, readWord(bytes, index)))
      .rotate(27)
      .times(PRIME64_1)
      .plus(PRIME64_4);
  for (; index + 4 <= length; index += 4)
    hash = hash
      .xor(word(read32(bytes, index)).times(PRIME64_1))
      .rotate(23)
      .times(PRIME64_2)
      .plus(PRIME64_3);
  for (; index < length; index++)
    hash = hash
      .xor(word(bytes.charCodeAt(index)).times(PRIME64_5))
      .rotate(11)
      .times(PRIME64_1);
  return avalanche64(hash);
}
