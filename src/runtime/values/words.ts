/** An int as two 32-bit halves. Typed arrays split and join a bigint several times faster than its own operators do. */
import { isSafeInteger, type Int } from './value.js';

const WORD = 2 ** 32;

const bytes = new ArrayBuffer(8);
const whole = new BigInt64Array(bytes);
const halves = new Int32Array(bytes);

function indexOfHighHalf(): number {
  whole[0] = 1n;
  return halves[0];
}

/** It depends on the machine's byte order. */
const HIGH = indexOfHighHalf();

/** Signed, as is the low one. */
export function highWord(value: Int): number {
  if (typeof value === 'number') return Math.floor(value / WORD);
  whole[0] = value;
  return halves[HIGH];
}

export function lowWord(value: Int): number {
  if (typeof value === 'number') return value | 0;
  whole[0] = value;
  return halves[1 - HIGH];
}

export function fromWords(high: number, low: number): Int {
  const estimate = (high | 0) * WORD + (low >>> 0);
  if (isSafeInteger(estimate)) return estimate;
  halves[HIGH] = high;
  halves[1 - HIGH] = low;
  return whole[0];
}

/** `Number(value)`, which for a bigint is a call into V8's C++. */
export function rounded(value: Int): number {
  return typeof value === 'number' ? value : highWord(value) * WORD + (lowWord(value) >>> 0);
}

/**
 * The int that has this `low` word and lies near `estimate`, or past 64 bits the estimate. A float sum or product is
 * out by a few thousand at most, which is near enough to give the high word.
 */
export function exactly(estimate: number, low: number): number | bigint {
  const high = Math.round((estimate - (low >>> 0)) / WORD);
  return (high | 0) === high ? fromWords(high, low) : estimate;
}
