/**
 * The blocks and padding that MD5, SHA-1 and SHA-256 share. They read a byte string in place:
 * most inputs are short, and copying them would cost more than hashing.
 */
import { fromCodes } from '../strings/codes.js';
import { read32, swap32 } from './words.js';

/** Takes the first 16 words of `block` into `state`. It may use the other 64 as it likes. */
export type Compress = (state: number[], block: Int32Array) => void;

let workspace: Int32Array | undefined;

export function digestBlocks(
  bytes: string,
  state: number[],
  compress: Compress,
  isBigEndian: boolean,
): string {
  const block = (workspace ??= new Int32Array(80));
  const { length } = bytes;
  // The padding takes at least nine bytes: a marker, and the length in bits.
  for (let start = 0; start < length + 9; start += 64) {
    for (let position = 0, index = start; position < 16; position++, index += 4) {
      const word = index + 4 <= length ? read32(bytes, index) : index > length ? 0 : lastWord(bytes, index);
      block[position] = isBigEndian ? swap32(word) : word;
    }
    if (start + 64 >= length + 9) {
      block[isBigEndian ? 15 : 14] = length << 3;
      block[isBigEndian ? 14 : 15] = length >>> 29;
    }
    compress(state, block);
  }
  const codes = new Array<number>(state.length * 4);
  for (let index = 0; index < codes.length; index++)
    codes[index] = (state[index >> 2] >> ((isBigEndian ? ~index : index) << 3)) & 255;
  return fromCodes(codes);
}

/** The up to three bytes from `start` on, and then the marker. */
function lastWord(bytes: string, start: number): number {
  let word = 0x80;
  for (let index = bytes.length - 1; index >= start; index--) word = (word << 8) | bytes.charCodeAt(index);
  return word;
}
