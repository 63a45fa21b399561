/** MD5 (RFC 1321), straight from a byte string: most inputs are short, and copying them would cost more than hashing. */
import { littleEndian32, read32, rotate32 } from './words.js';

const ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

interface Workspace {
  readonly sines: Int32Array;
  readonly block: Int32Array;
  readonly state: Int32Array;
}

let workspace: Workspace | undefined;

function compress({ sines, block, state }: Workspace): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let step = 0; step < 64; step++) {
    let mixed: number;
    if (step < 16) mixed = (d ^ (b & (c ^ d))) + block[step];
    else if (step < 32) mixed = (c ^ (d & (b ^ c))) + block[(5 * step + 1) & 15];
    else if (step < 48) mixed = (b ^ c ^ d) + block[(3 * step + 5) & 15];
    else mixed = (c ^ (b | ~d)) + block[(7 * step) & 15];
    const next =
      (b + rotate32((a + sines[step] + mixed) | 0, ROTATIONS[((step >> 4) << 2) | (step & 3)])) | 0;
    a = d;
    d = c;
    c = b;
    b = next;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}

export function md5Digest(bytes: string): string {
  workspace ??= {
    sines: Int32Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32),
    block: new Int32Array(16),
    state: new Int32Array(4),
  };
  const { block, state } = workspace;
  const { length } = bytes;
  state[0] = 0x67452301;
  state[1] = 0xefcdab89;
  state[2] = 0x98badcfe;
  state[3] = 0x10325476;
  // The padding takes at least nine bytes: a marker, and the length in bits.
  for (let start = 0; start < length + 9; start += 64) {
    for (let word = 0, index = start; word < 16; word++, index += 4) {
      if (index + 4 <= length) block[word] = read32(bytes, index);
      else block[word] = index > length ? 0 : lastWord(bytes, index);
    }
    if (start + 64 >= length + 9) {
      block[14] = length << 3;
      block[15] = length >>> 29;
    }
    compress(workspace);
  }
  return (
    littleEndian32(state[0]) + littleEndian32(state[1]) + littleEndian32(state[2]) + littleEndian32(state[3])
  );
}

/** The up to three bytes from `start` on, and then the marker. */
function lastWord(bytes: string, start: number): number {
  let word = 0x80;
  for (let index = bytes.length - 1; index >= start; index--) word = (word << 8) | bytes.charCodeAt(index);
  return word;
}
