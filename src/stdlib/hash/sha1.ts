/** SHA-1 (FIPS 180-4). */
import { digestBlocks } from './blocks.js';
import { rotate32 } from './words.js';

function compress(state: number[], block: Int32Array): void {
  for (let step = 16; step < 80; step++)
    block[step] = rotate32(block[step - 3] ^ block[step - 8] ^ block[step - 14] ^ block[step - 16], 1);
  let a = state[0] | 0;
  let b = state[1] | 0;
  let c = state[2] | 0;
  let d = state[3] | 0;
  let e = state[4] | 0;
  for (let step = 0; step < 80; step++) {
    let mixed: number;
    if (step < 20) mixed = ((d ^ (b & (c ^ d))) + 0x5a827999) | 0;
    else if (step < 40) mixed = ((b ^ c ^ d) + 0x6ed9eba1) | 0;
    else if (step < 60) mixed = (((b & c) | (d & (b | c))) + 0x8f1bbcdc) | 0;
    else mixed = ((b ^ c ^ d) + 0xca62c1d6) | 0;
    const next = (rotate32(a, 5) + mixed + e + block[step]) | 0;
    e = d;
    d = c;
    c = rotate32(b, 30);
    b = a;
    a = next;
  }
  state[0] = (state[0] + a) | 0;
  state[1] = (state[1] + b) | 0;
  state[2] = (state[2] + c) | 0;
  state[3] = (state[3] + d) | 0;
  state[4] = (state[4] + e) | 0;
}

export function sha1Digest(bytes: string): string {
  return digestBlocks(
    bytes,
    [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476, 0xc3d2e1f0 | 0],
    compress,
    true,
  );
}
