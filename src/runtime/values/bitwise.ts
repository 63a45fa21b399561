import { ArithmeticErrorClass } from '../errors/throwable.js';
import { exception, typeError } from '../errors/throwing.js';
import { intOperand } from './arithmetic.js';
import { isInt32, isNumber, isSafeInteger, isUint32, valueName, type Int, type Value } from './value.js';
import { fromWords, highWord, lowWord } from './words.js';

type Operator = '&' | '|' | '^';

function apply(left: number, operator: Operator, right: number): number {
  return operator === '&' ? left & right : operator === '|' ? left | right : left ^ right;
}

function combine(left: Value, operator: Operator, right: Value): Int | string {
  if (isInt32(left) && isInt32(right)) return apply(left, operator, right);
  if (typeof left === 'string' && typeof right === 'string') {
    const length = (operator === '|' ? Math.max : Math.min)(left.length, right.length);
    let bytes = '';
    for (let index = 0; index < length; index++) {
      bytes += String.fromCharCode(apply(left.charCodeAt(index), operator, right.charCodeAt(index)));
    }
    return bytes;
  }
  const a = intOperand(left, left, operator, right);
  const b = intOperand(right, left, operator, right);
  return fromWords(apply(highWord(a), operator, highWord(b)), apply(lowWord(a), operator, lowWord(b)));
}

export function bitAnd(left: Value, right: Value): Int | string {
  return isSafeInteger(left) && isUint32(right)
    ? ((left as number) & right) >>> 0
    : combine(left, '&', right);
}

export function bitOr(left: Value, right: Value): Int | string {
  return isUint32(left) && isUint32(right) ? (left | right) >>> 0 : combine(left, '|', right);
}

export function bitXor(left: Value, right: Value): Int | string {
  return isUint32(left) && isUint32(right) ? (left ^ right) >>> 0 : combine(left, '^', right);
}

export function bitNot(value: Value): Int | string {
  return isUint32(value) ? -1 - value : invert(value);
}

function invert(value: Value): Int | string {
  if (typeof value === 'string') return bitXor(value, '\xff'.repeat(value.length));
  if (!isNumber(value)) throw typeError(`Cannot perform bitwise not on ${valueName(value)}`);
  return bitXor(value, -1);
}

function shiftCount(count: Int): number {
  if (count < 0) throw exception(ArithmeticErrorClass, 'Bit shift by negative number');
  return count > 64 ? 64 : (count as number);
}

function isWordCount(count: Value): count is number {
  return typeof count === 'number' && (count & 31) === count;
}

export function shiftLeft(left: Value, right: Value): Int {
  const product = isUint32(left) && isWordCount(right) ? left * ((1 << right) >>> 0) : NaN;
  return isSafeInteger(product) ? product : shiftAnyLeft(left, right);
}

function shiftAnyLeft(left: Value, right: Value): Int {
  const value = intOperand(left, left, '<<', right);
  const count = shiftCount(intOperand(right, left, '<<', right));
  const low = lowWord(value);
  if (count >= 32) return count < 64 ? fromWords(low << count, 0) : 0;
  // JS takes a count modulo 32, so a shift by 32 is made in two steps.
  return fromWords((highWord(value) << count) | ((low >>> 1) >>> (31 - count)), low << count);
}

export function shiftRight(left: Value, right: Value): Int {
  return isUint32(left) && isWordCount(right) ? left >>> right : shiftAnyRight(left, right);
}

function shiftAnyRight(left: Value, right: Value): Int {
  const value = intOperand(left, left, '>>', right);
  const count = shiftCount(intOperand(right, left, '>>', right));
  if (isInt32(value) && count < 32) return value >> count;
  const high = highWord(value);
  if (count >= 32) return high >> Math.min(count - 32, 31);
  return fromWords(high >> count, (lowWord(value) >>> count) | ((high << 1) << (31 - count)));
}
