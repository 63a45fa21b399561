/** MD5 (RFC 1321). */
import { digestBlocks } from './blocks.js';
import { rotate32 } from './words.js';

let sineTable: Int32Array | undefined;

function compress(state: number[], block: Int32Array): void {
  const sines = (sineTable ??= Int32Array.from(
    { length: 64 },
    (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32,
  ));
  let a = state[0] | 0;
  let b = state[1] | 0;
  let c = state[2] | 0;
  let d = state[3] | 0;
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
  state[0] = (state[0] + a) | 0;
  state[1] = (state[1] + b) | 0;
  state[2] = (state[2] + c) | 0;
  state[3] = (state[3] + d) | 0;
}

export function md5Digest(bytes: string): string {
  return digestBlocks(bytes, [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476], compress, false);
}
