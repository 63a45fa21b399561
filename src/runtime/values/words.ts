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
  const rounded = (high | 0) * WORD + (low >>> 0);
  if (isSafeInteger(rounded)) return rounded;
  halves[HIGH] = high;
  halves[1 - HIGH] = low;
  return whole[0];
}
