/** Small hashes that take a byte at a time. */
import { viewOf } from '../strings/byte-views.js';
import { word, wordOf, type Word } from './word64.js';

/** Four tables of 256: the remainder of a byte that has 0 to 3 more bytes after it. */
function reflectedTable(polynomial: number): Int32Array {
  return Int32Array.from({ length: 1024 }, (_, index) => {
    let remainder = index & 255;
    for (let bits = 8 + 8 * (index >> 8); bits > 0; bits--)
      remainder = (remainder >>> 1) ^ (remainder & 1 ? polynomial : 0);
    return remainder;
  });
}

function reflectedCrc(bytes: string, table: Int32Array): number {
  const view = viewOf(bytes);
  const { words } = view;
  let crc = -1;
  let index = 0;
  for (; index + 4 <= bytes.length; index += 4) {
    crc ^= words.getInt32(index, true);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >> 8) & 255)] ^
      table[256 + ((crc >> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; index < bytes.length; index++) crc = (crc >>> 8) ^ table[(crc ^ words.getUint8(index)) & 255];
  view.release();
  return ~crc >>> 0;
}

let zlibTable: Int32Array | undefined;
let castagnoliTable: Int32Array | undefined;

export function zlibCrc(bytes: string): number {
  return reflectedCrc(bytes, (zlibTable ??= reflectedTable(0xedb88320)));
}

export function castagnoliCrc(bytes: string): number {
  return reflectedCrc(bytes, (castagnoliTable ??= reflectedTable(0x82f63b78)));
}

export function bzip2Crc(bytes: string): number {
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) {
    crc ^= bytes.charCodeAt(index) << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ ((crc >> 31) & 0x04c11db7);
  }
  return ~crc;
}

export function adler32(bytes: string): number {
  let sum = 1;
  let sumOfSums = 0;
  for (let index = 0; index < bytes.length; index++) {
    sum = (sum + bytes.charCodeAt(index)) % 65521;
    sumOfSums = (sumOfSums + sum) % 65521;
  }
  return (sumOfSums << 16) | sum;
}

/** FNV-1a takes in each byte before it multiplies, and FNV-1 after. */
export function fnv32(bytes: string, variant: '1' | '1a'): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes.charCodeAt(index);
    hash = variant === '1a' ? Math.imul(hash ^ byte, 0x01000193) : Math.imul(hash, 0x01000193) ^ byte;
  }
  return hash;
}

export function fnv64(bytes: string, variant: '1' | '1a'): Word {
  const prime = word(0x1b3, 0x100);
  let hash = wordOf(0xcbf29ce484222325n);
  for (let index = 0; index < bytes.length; index++) {
    const byte = word(bytes.charCodeAt(index));
    hash = variant === '1a' ? hash.xor(byte).times(prime) : hash.times(prime).xor(byte);
  }
  return hash;
}

/** Jenkins's one-at-a-time hash. */
export function joaat(bytes: string): number {
  let hash = 0;
  for (let index = 0; index < bytes.length; index++) {
    hash = Math.imul(hash + bytes.charCodeAt(index), 1025);
    hash ^= hash >>> 6;
  }
  hash = Math.imul(hash, 9);
  return Math.imul(hash ^ (hash >>> 11), 32769);
}
