/** Machine words in byte strings. Reading is little-endian. */

export function read32(bytes: string, index: number): number {
  return (
    bytes.charCodeAt(index) |
    (bytes.charCodeAt(index + 1) << 8) |
    (bytes.charCodeAt(index + 2) << 16) |
    (bytes.charCodeAt(index + 3) << 24)
  );
}

export function readUnsigned32(bytes: string, index: number): bigint {
  return BigInt(read32(bytes, index) >>> 0);
}

export function read64(bytes: string, index: number): bigint {
  return readUnsigned32(bytes, index) | (readUnsigned32(bytes, index + 4) << 32n);
}

export function littleEndian32(word: number): string {
  return String.fromCharCode(word & 255, (word >> 8) & 255, (word >> 16) & 255, word >>> 24);
}

export function bigEndian32(word: number): string {
  return String.fromCharCode(word >>> 24, (word >> 16) & 255, (word >> 8) & 255, word & 255);
}

export function bigEndian64(word: bigint): string {
  return bigEndian32(Number(wrap64(word) >> 32n)) + bigEndian32(Number(word & 0xffffffffn));
}

export function rotate32(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

export function wrap64(word: bigint): bigint {
  return BigInt.asUintN(64, word);
}

export function rotate64(word: bigint, bits: bigint): bigint {
  return wrap64(word << bits) | (wrap64(word) >> (64n - bits));
}

/** Folds the high bits of a word, which may have overflowed, into its low ones. */
export function shiftMix64(word: bigint, bits: bigint): bigint {
  const wrapped = wrap64(word);
  return wrapped ^ (wrapped >> bits);
}
