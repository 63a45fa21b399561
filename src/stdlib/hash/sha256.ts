/** SHA-256 (FIPS 180-4). */
import { digestBlocks } from './blocks.js';
import { rotate32 } from './words.js';

/** The first 32 bits of the fractions of the roots of the first primes. */
function rootFractions(count: number, root: (prime: number) => number): number[] {
  const primes: number[] = [];
  for (let number = 2; primes.length < count; number++)
    if (primes.every((prime) => number % prime !== 0)) primes.push(number);
  return primes.map((prime) => (root(prime) * 2 ** 32) | 0);
}

let initialState: number[] | undefined;
let roundConstants: Int32Array | undefined;

function compress(state: number[], block: Int32Array): void {
  const constants = (roundConstants ??= Int32Array.from(rootFractions(64, Math.cbrt)));
  for (let step = 16; step < 64; step++) {
    const early = block[step - 15];
    const late = block[step - 2];
    block[step] =
      block[step - 16] +
      (rotate32(early, 25) ^ rotate32(early, 14) ^ (early >>> 3)) +
      block[step - 7] +
      (rotate32(late, 15) ^ rotate32(late, 13) ^ (late >>> 10));
  }
  let a = state[0] | 0;
  let b = state[1] | 0;
  let c = state[2] | 0;
  let d = state[3] | 0;
  let e = state[4] | 0;
  let f = state[5] | 0;
  let g = state[6] | 0;
  let h = state[7] | 0;
  for (let step = 0; step < 64; step++) {
    const first =
      (h +
        (rotate32(e, 26) ^ rotate32(e, 21) ^ rotate32(e, 7)) +
        (g ^ (e & (f ^ g))) +
        constants[step] +
        block[step]) |
      0;
    const second = ((rotate32(a, 30) ^ rotate32(a, 19) ^ rotate32(a, 10)) + ((a & b) | (c & (a | b)))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  const added = [a, b, c, d, e, f, g, h];
  for (let index = 0; index < 8; index++) state[index] = (state[index] + added[index]) | 0;
}

export function sha256Digest(bytes: string): string {
  return digestBlocks(bytes, (initialState ??= rootFractions(8, Math.sqrt)).slice(), compress, true);
}
