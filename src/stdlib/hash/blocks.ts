/** The blocks and padding that MD5, SHA-1 and SHA-256 share. */
import { viewOf } from '../strings/byte-views.js';
import { fromCodes } from '../strings/codes.js';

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
  const view = viewOf(bytes);
  const { words } = view;
  words.setUint8(length, 0x80);
  // The padding takes at least nine bytes: a marker, and the length in bits.
  for (let start = 0; start < length + 9; start += 64) {
    for (let position = 0, index = start; position < 16; position++, index += 4)
      block[position] = index > length ? 0 : words.getInt32(index, !isBigEndian);
    if (start + 64 >= length + 9) {
      block[isBigEndian ? 15 : 14] = length << 3;
      block[isBigEndian ? 14 : 15] = length >>> 29;
    }
    compress(state, block);
  }
  view.release();
  const codes = new Array<number>(state.length * 4);
  for (let index = 0; index < codes.length; index++)
    codes[index] = (state[index >> 2] >> ((isBigEndian ? ~index : index) << 3)) & 255;
  return fromCodes(codes);
}
