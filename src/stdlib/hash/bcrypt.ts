/** bcrypt. The package of that name on npm imports Node's `crypto`, which the library may not. */
import { upToNullByte } from '../../runtime/index.js';
import { BASE64_DIGITS } from '../strings/base64.js';

const SUBKEYS = 18;
const STATE_WORDS = SUBKEYS + 4 * 256;
const BCRYPT_DIGITS = './ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

let initialState: Int32Array | undefined;

/** Blowfish starts from the fraction of pi, which Machin's formula gives in less code than a table. */
function fractionOfPi(): Int32Array {
  const bits = BigInt(32 * (STATE_WORDS + 1));
  const arccotangent = (base: bigint): bigint => {
    let sum = 0n;
    for (let power = (1n << bits) / base, odd = 1n; power !== 0n; power /= -base * base, odd += 2n)
      sum += power / odd;
    return sum;
  };
  const digits = (16n * arccotangent(5n) - 4n * arccotangent(239n)).toString(16).slice(1);
  return Int32Array.from({ length: STATE_WORDS }, (_, index) =>
    parseInt(digits.slice(8 * index, 8 * index + 8), 16),
  );
}

/** The first words of `bytes`, repeated for ever. */
function cycledWords(bytes: string, length = SUBKEYS): Int32Array {
  const words = new Int32Array(length);
  for (let index = 0; index < 4 * length; index++)
    words[index >> 2] = (words[index >> 2] << 8) | bytes.charCodeAt(index % bytes.length);
  return words;
}

function encipher(state: Int32Array, block: Int32Array): void {
  let left = block[0];
  let right = block[1];
  for (let round = 0; round < 16; round++) {
    const word = left ^ state[round];
    const mixed =
      ((state[SUBKEYS + (word >>> 24)] + state[SUBKEYS + 256 + ((word >>> 16) & 255)]) ^
        state[SUBKEYS + 512 + ((word >>> 8) & 255)]) +
      state[SUBKEYS + 768 + (word & 255)];
    left = right ^ mixed;
    right = word;
  }
  block[0] = right ^ state[17];
  block[1] = left ^ state[16];
}

function expandKey(state: Int32Array, key: Int32Array, salt?: Int32Array): void {
  for (let index = 0; index < SUBKEYS; index++) state[index] ^= key[index];
  const block = new Int32Array(2);
  for (let index = 0; index < STATE_WORDS; index += 2) {
    if (salt !== undefined) {
      block[0] ^= salt[index & 3];
      block[1] ^= salt[(index + 1) & 3];
    }
    encipher(state, block);
    state[index] = block[0];
    state[index + 1] = block[1];
  }
}

function encode(bytes: string): string {
  return btoa(bytes).replace(/./g, (digit) => BCRYPT_DIGITS[BASE64_DIGITS.indexOf(digit)] ?? '');
}

export function bcryptSetting(cost: number, salt: string): string {
  return `$2y$${String(cost).padStart(2, '0')}$${encode(salt)}`;
}

/** `setting` is the start of a hash. `undefined` when it is not one of bcrypt's. */
export function bcrypt(password: string, setting: string): string | undefined {
  const parts = /^(\$2[aby]\$(0[4-9]|[12]\d|3[01])\$)([./A-Za-z\d]{22})/.exec(setting);
  if (parts === null) return undefined;
  const [, prefix, cost, saltText] = parts;
  const saltBytes = atob(saltText.replace(/./g, (digit) => BASE64_DIGITS[BCRYPT_DIGITS.indexOf(digit)]));
  const [key, salt] = [cycledWords(`${upToNullByte(password)}\0`), cycledWords(saltBytes)];
  const state = (initialState ??= fractionOfPi()).slice();
  expandKey(state, key, salt);
  for (let rounds = 2 ** Number(cost); rounds > 0; rounds--) {
    expandKey(state, key);
    expandKey(state, salt);
  }
  const text = cycledWords('OrpheanBeholderScryDoubt', 6);
  for (let step = 0; step < 3 * 64; step++) encipher(state, text.subarray(2 * (step % 3)));
  const digest = Array.from(
    { length: 23 },
    (_, index) => (text[index >> 2] >>> (24 - 8 * (index & 3))) & 255,
  );
  return prefix + encode(saltBytes) + encode(String.fromCharCode(...digest));
}
