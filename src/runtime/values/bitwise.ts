import { ArithmeticErrorClass } from '../errors/throwable.js';
import { exception, typeError } from '../errors/throwing.js';
import { intOperand } from './arithmetic.js';
import { int, isInt32, isNumber, valueName, type Int, type Value } from './value.js';

const WORD = 2 ** 32;

function combine(left: Value, operator: '&' | '|' | '^', right: Value): Int | string {
  const apply = (a: number, b: number): number =>
    operator === '&' ? a & b : operator === '|' ? a | b : a ^ b;
  if (typeof left === 'string' && typeof right === 'string') {
    const length = (operator === '|' ? Math.max : Math.min)(left.length, right.length);
    let bytes = '';
    for (let index = 0; index < length; index++) {
      bytes += String.fromCharCode(apply(left.charCodeAt(index), right.charCodeAt(index)));
    }
    return bytes;
  }
  const a = intOperand(left, left, operator, right);
  const b = intOperand(right, left, operator, right);
  const high = apply(highWord(a), highWord(b));
  const low = apply(lowWord(a), lowWord(b)) >>> 0;
  const result = high * WORD + low;
  return Number.isSafeInteger(result) ? result : (BigInt(high) << 32n) + BigInt(low);
}

function highWord(value: Int): number {
  return typeof value === 'number' ? Math.floor(value / WORD) : Number(value >> 32n);
}

/** The low 32 bits, signed. */
export function lowWord(value: Int): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

export function bitAnd(left: Value, right: Value): Int | string {
  return isInt32(left) && isInt32(right) ? left & right : combine(left, '&', right);
}

export function bitOr(left: Value, right: Value): Int | string {
  return isInt32(left) && isInt32(right) ? left | right : combine(left, '|', right);
}

export function bitXor(left: Value, right: Value): Int | string {
  return isInt32(left) && isInt32(right) ? left ^ right : combine(left, '^', right);
}

export function bitNot(value: Value): Int | string {
  if (typeof value === 'string') return bitXor(value, '\xff'.repeat(value.length));
  if (!isNumber(value)) throw typeError(`Cannot perform bitwise not on ${valueName(value)}`);
  return bitXor(value, -1);
}

function shiftCount(count: Int): number {
  if (count < 0) throw exception(ArithmeticErrorClass, 'Bit shift by negative number');
  return count > 64 ? 64 : (count as number);
}

export function shiftLeft(left: Value, right: Value): Int {
  const value = intOperand(left, left, '<<', right);
  const count = shiftCount(intOperand(right, left, '<<', right));
  const product = Number(value) * (count < 31 ? 1 << count : 2 ** count);
  return Number.isSafeInteger(product) ? product : int(BigInt.asIntN(64, BigInt(value) << BigInt(count)));
}

export function shiftRight(left: Value, right: Value): Int {
  const value = intOperand(left, left, '>>', right);
  const count = shiftCount(intOperand(right, left, '>>', right));
  if (typeof value === 'bigint') return int(value >> BigInt(count));
  return isInt32(value) && count < 32 ? value >> count : Math.floor(value / 2 ** count);
}
