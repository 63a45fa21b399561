/** MD5 (RFC 1321), straight from a byte string: most inputs are short, and copying them would cost more than hashing. */
import { littleEndian32, read32, rotate32 } from './words.js';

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
  let step = 0;
  for (; step < 16; step += 4) {
    a = (b + rotate32(a + (d ^ (b & (c ^ d))) + block[step] + sines[step], 7)) | 0;
    d = (a + rotate32(d + (c ^ (a & (b ^ c))) + block[step + 1] + sines[step + 1], 12)) | 0;
    c = (d + rotate32(c + (b ^ (d & (a ^ b))) + block[step + 2] + sines[step + 2], 17)) | 0;
    b = (c + rotate32(b + (a ^ (c & (d ^ a))) + block[step + 3] + sines[step + 3], 22)) | 0;
  }
  for (; step < 32; step += 4) {
    a = (b + rotate32(a + (c ^ (d & (b ^ c))) + block[(5 * step + 1) & 15] + sines[step], 5)) | 0;
    d = (a + rotate32(d + (b ^ (c & (a ^ b))) + block[(5 * step + 6) & 15] + sines[step + 1], 9)) | 0;
    c = (d + rotate32(c + (a ^ (b & (d ^ a))) + block[(5 * step + 11) & 15] + sines[step + 2], 14)) | 0;
    b = (c + rotate32(b + (d ^ (a & (c ^ d))) + block[(5 * step + 16) & 15] + sines[step + 3], 20)) | 0;
  }
  for (; step < 48; step += 4) {
    a = (b + rotate32(a + (b ^ c ^ d) + block[(3 * step + 5) & 15] + sines[step], 4)) | 0;
    d = (a + rotate32(d + (a ^ b ^ c) + block[(3 * step + 8) & 15] + sines[step + 1], 11)) | 0;
    c = (d + rotate32(c + (d ^ a ^ b) + block[(3 * step + 11) & 15] + sines[step + 2], 16)) | 0;
    b = (c + rotate32(b + (c ^ d ^ a) + block[(3 * step + 14) & 15] + sines[step + 3], 23)) | 0;
  }
  for (; step < 64; step += 4) {
    a = (b + rotate32(a + (c ^ (b | ~d)) + block[(7 * step) & 15] + sines[step], 6)) | 0;
    d = (a + rotate32(d + (b ^ (a | ~c)) + block[(7 * step + 7) & 15] + sines[step + 1], 10)) | 0;
    c = (d + rotate32(c + (a ^ (d | ~b)) + block[(7 * step + 14) & 15] + sines[step + 2], 15)) | 0;
    b = (c + rotate32(b + (d ^ (c | ~a)) + block[(7 * step + 21) & 15] + sines[step + 3], 21)) | 0;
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
