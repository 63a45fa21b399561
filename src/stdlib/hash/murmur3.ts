/** MurmurHash3. A word of zeros scrambles to zero, so the tail is read as one padded block. */
import { readWord, word, wordOf, type Word } from './word64.js';
import { bigEndian32, read32, rotate32 } from './words.js';

function scramble32(word: number, first: number, bits: number, second: number): number {
  return Math.imul(rotate32(Math.imul(word, first), bits), second);
}

function finish32(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function padded(bytes: string, blockSize: number): string {
  return bytes + '\0'.repeat(blockSize - (bytes.length % blockSize));
}

export function murmur3a(bytes: string, seed: number): string {
  const blocks = padded(bytes, 4);
  let hash = seed;
  for (let index = 0; index < blocks.length; index += 4) {
    hash ^= scramble32(read32(blocks, index), 0xcc9e2d51, 15, 0x1b873593);
    if (index + 4 < blocks.length) hash = (Math.imul(rotate32(hash, 13), 5) + 0xe6546b64) | 0;
  }
  return bigEndian32(finish32(hash ^ bytes.length));
}

/** Adds all the lanes to the first, and then that to each of the others. */
function spread(lanes: number[]): number[] {
  const sum = lanes.reduce((total, lane) => (total + lane) | 0);
  return lanes.map((lane, index) => (index === 0 ? sum : (lane + sum) | 0));
}

/** The 128-bit variant for 32-bit machines. */
export function murmur3c(bytes: string, seed: number): string {
  const multipliers = [0x239b961b, 0xab0e9789, 0x38b34ae5, 0xa1e38b93];
  const addends = [0x561ccd1b, 0x0bcaa747, 0x96cd1c35, 0x32ac3b17];
  const blocks = padded(bytes, 16);
  const lanes = [seed, seed, seed, seed];
  for (let index = 0; index < blocks.length; index += 4) {
    const lane = (index >> 2) & 3;
    const next = (lane + 1) & 3;
    lanes[lane] ^= scramble32(read32(blocks, index), multipliers[lane], 15 + lane, multipliers[next]);
    if (index + 16 < blocks.length)
      lanes[lane] = (Math.imul(rotate32(lanes[lane], 19 - 2 * lane) + lanes[next], 5) + addends[lane]) | 0;
  }
  return spread(spread(lanes.map((lane) => lane ^ bytes.length)).map(finish32))
    .map(bigEndian32)
    .join('');
}

function finish64(hash: Word): Word {
  return hash
    .shiftMix(33)
    .times(wordOf(0xff51afd7ed558ccdn))
    .shiftMix(33)
    .times(wordOf(0xc4ceb9fe1a85ec53n))
    .shiftMix(33);
}

/** The 128-bit variant for 64-bit machines. */
export function murmur3f(bytes: string, seed: Word): string {
  const [first, second] = [0x87c37b91114253d5n, 0x4cf5ad432745937fn].map(wordOf);
  const blocks = padded(bytes, 16);
  let low = seed;
  let high = low;
  for (let index = 0; index < blocks.length; index += 16) {
    const whole = index + 16 < blocks.length;
    low = low.xor(readWord(blocks, index).times(first).rotate(31).times(second));
    if (whole) low = low.rotate(27).plus(high).times(word(5)).plus(word(0x52dce729));
    high = high.xor(
      readWord(blocks, index + 8)
        .times(second)
        .rotate(33)
        .times(first),
    );
    if (whole) high = high.rotate(31).plus(low).times(word(5)).plus(word(0x38495ab5));
  }
  low = low.xor(word(bytes.length));
  high = high.xor(word(bytes.length));
  [low, high] = [finish64(low.plus(high)), finish64(low.plus(high).plus(high))];
  return low.plus(high).bigEndian() + low.plus(high).plus(high).bigEndian();
}
