/** Each operator is a fast path small enough to inline, in front of PHP's full rule. */
import { owned, PhpArray } from '../arrays/array.js';
import { deprecate, warn } from '../errors/reporting.js';
import { divisionByZeroError, typeError } from '../errors/throwing.js';
import { Float } from './boxes.js';
import { floatToIntExactly, toInt } from './conversion.js';
import { raised } from './exponential.js';
import { parseNumeric, parseNumericPrefix } from './numeric-strings.js';
import { float, int, isInt, isInt32, isNumber, isSafeInteger, numberOf, typeName } from './value.js';
import type { Int, Numeric, Value } from './value.js';
import { exactly, lowWord, rounded } from './words.js';

/** One operand of `left operator right` as a number. */
export function operand(value: Value, left: Value, operator: string, right: Value): Numeric {
  if (isNumber(value)) return value;
  if (value === null || typeof value === 'boolean') return +value!;
  if (typeof value === 'string') {
    const whole = parseNumeric(value);
    if (whole !== undefined) return whole;
    const prefix = parseNumericPrefix(value);
    if (prefix !== undefined) {
      warn('A non-numeric value encountered');
      return prefix;
    }
  }
  throw typeError(`Unsupported operand types: ${typeName(left)} ${operator} ${typeName(right)}`);
}

export function intOperand(value: Value, left: Value, operator: string, right: Value): Int {
  if (isInt(value)) return value;
  const number = operand(value, left, operator, right);
  return isInt(number)
    ? number
    : floatToIntExactly(numberOf(number), typeof value === 'string' ? value : undefined);
}

/** The left operand of an operator whose right one is a float, unboxed. */
export function leftFloat(value: Value, operator: string): number {
  return typeof value === 'number' ? value : +otherLeftFloat(value, operator);
}

function otherLeftFloat(value: Value, operator: string): number {
  return numberOf(operand(value, value, operator, 0.5));
}

export function rightFloat(operator: string, value: Value): number {
  return typeof value === 'number' ? value : +otherRightFloat(operator, value);
}

function otherRightFloat(operator: string, value: Value): number {
  return numberOf(operand(value, 0.5, operator, value));
}

export function add(left: Value, right: Value): Value {
  if (isSafeInteger(left) && isSafeInteger(right)) {
    const sum = (left as number) + (right as number);
    if (isSafeInteger(sum)) return sum;
  } else {
    const sum = plainNumber(left) + plainNumber(right);
    if (sum === sum) return float(sum);
  }
  return addAny(left, right);
}

function addMissing(union: PhpArray, right: PhpArray): PhpArray {
  right.forEachSlot((slot, key) => union.has(key) || union.copyIn(key, slot));
  return union;
}

/** What a plain variable holds after `+=` with an array, which needs no copy of one that only it holds. */
export function withUnion(left: Value, right: Value): Value {
  return left instanceof PhpArray && right instanceof PhpArray
    ? addMissing(owned(left), right)
    : add(left, right);
}

function addAny(left: Value, right: Value): Value {
  if (left instanceof PhpArray && right instanceof PhpArray) return addMissing(left.copy(), right);
  const a = operand(left, left, '+', right);
  const b = operand(right, left, '+', right);
  if (!isInt(a) || !isInt(b)) return float(numberOf(a) + numberOf(b));
  return exactly(rounded(a) + rounded(b), lowWord(a) + lowWord(b));
}

export function subtract(left: Value, right: Value): Numeric {
  if (isSafeInteger(left) && isSafeInteger(right)) {
    const difference = (left as number) - (right as number);
    if (isSafeInteger(difference)) return difference;
  } else {
    const difference = plainNumber(left) - plainNumber(right);
    if (difference === difference) return float(difference);
  }
  return subtractAny(left, right);
}

function subtractAny(left: Value, right: Value): Numeric {
  const a = operand(left, left, '-', right);
  const b = operand(right, left, '-', right);
  if (!isInt(a) || !isInt(b)) return float(numberOf(a) - numberOf(b));
  return exactly(rounded(a) - rounded(b), lowWord(a) - lowWord(b));
}

export function multiply(left: Value, right: Value): Numeric {
  if (isSafeInteger(left) && isSafeInteger(right)) {
    // Adding zero turns -0, which no int is, into 0.
    const product = (left as number) * (right as number) + 0;
    if (isSafeInteger(product)) return product;
  } else {
    const product = plainNumber(left) * plainNumber(right);
    if (product === product) return float(product);
  }
  return multiplyAny(left, right);
}

/** A product that is about to be used as a float, unboxed. Only a zero depends on whether it was one already. */
export function floatProduct(left: Value, right: Value): number {
  const product = plainNumber(left) * plainNumber(right);
  if (product !== product) return +numberOf(multiply(left, right));
  return product === 0 && isSafeInteger(left) && isSafeInteger(right) ? 0 : product;
}

/** NaN for anything but a safe int or a float. */
export function plainNumber(value: Value): number {
  // `instanceof` is a loop, and V8 hoists nothing out of a loop that has another inside it.
  return typeof value === 'number' ? value : value?.constructor === Float ? +(value as Float).value : NaN;
}

function multiplyAny(left: Value, right: Value): Numeric {
  const a = operand(left, left, '*', right);
  const b = operand(right, left, '*', right);
  if (!isInt(a) || !isInt(b)) return float(numberOf(a) * numberOf(b));
  return exactly(rounded(a) * rounded(b), Math.imul(lowWord(a), lowWord(b)));
}

export function divisor(value: number): number {
  return value === 0 ? divideByZero() : value;
}

function divideByZero(): never {
  throw divisionByZeroError('Division by zero');
}

export function divide(left: Value, right: Value): Numeric {
  const quotient = plainNumber(left) / plainNumber(right);
  // A fraction is a float whatever it came from.
  return Number.isFinite(quotient) && !Number.isInteger(quotient) ? quotient : divideAny(left, right);
}

/** A quotient that is about to be used as a float, unboxed. As in `floatProduct`, a zero takes the full rule. */
export function floatQuotient(left: Value, right: Value): number {
  const quotient = plainNumber(left) / plainNumber(right);
  return Number.isFinite(quotient) && quotient !== 0 ? quotient : +numberOf(divideAny(left, right));
}

/** `(int) ($left / $right)`. */
export function intQuotient(left: Value, right: Value): Int {
  return isInt32(left) && isInt32(right) && right > 0 ? (left / right) | 0 : toInt(divide(left, right));
}

function divideAny(left: Value, right: Value): Numeric {
  const a = operand(left, left, '/', right);
  const b = operand(right, left, '/', right);
  const quotient = numberOf(a) / divisor(numberOf(b));
  if (!isInt(a) || !isInt(b)) return float(quotient);
  if (typeof a === 'number' && typeof b === 'number')
    return Number.isInteger(quotient) && quotient * b === a ? quotient + 0 : float(quotient);
  if (BigInt(a) % BigInt(b) !== 0n) return float(quotient);
  return b === -1 ? multiply(a, b) : int(BigInt(a) / BigInt(b));
}

export function modulo(left: Value, right: Value): Int {
  if (
    typeof left === 'number' &&
    typeof right === 'number' &&
    (left | 0) === left &&
    (right | 0) === right &&
    right !== 0
  ) {
    return (left % right) | 0;
  }
  return moduloAny(left, right);
}

/** `%` on safe integers. Past 32 bits, JS's own operator is a slow library call. */
export function remainder(dividend: number, by: number): number {
  if ((dividend | 0) === dividend || dividend < 0 || by < 0 || dividend > 2 ** 52) return (dividend % by) + 0;
  const rest = dividend - Math.floor(dividend / by) * by;
  return rest < 2 ** 31 ? rest | 0 : rest;
}

/**
 * `$left * $right % $by`, with no bigint for a product of up to 62 bits. The rounded quotient leaves a rest that is
 * within half of `by` and a few thousand, so the low 32 bits of each product are enough to give it.
 */
export function multiplyModulo(left: Value, right: Value, by: Value): Int {
  if (!isInt32(left) || !isInt32(right) || !isInt32(by) || (left | right | (by - 1)) < 0 || by < 0)
    return modulo(multiply(left, right), by);
  const quotient = Math.floor((left * right) / by + 0.5);
  const rest = (((Math.imul(left, right) - Math.imul(quotient, by)) | 0) % by) | 0;
  return rest + ((rest >> 31) & by);
}

function moduloAny(left: Value, right: Value): Int {
  const a = intOperand(left, left, '%', right);
  const b = intOperand(right, left, '%', right);
  if (b === 0) throw divisionByZeroError('Modulo by zero');
  return typeof a === 'number' && typeof b === 'number' ? remainder(a, b) : int(BigInt(a) % BigInt(b));
}

export function floatPower(base: number, exponent: number): number {
  if (base === 0 && exponent < 0) deprecate('Power of base 0 and negative exponent is deprecated');
  return raised(base, exponent);
}

export function power(left: Value, right: Value): Numeric {
  let base = operand(left, left, '**', right);
  const exponent = operand(right, left, '**', right);
  if (exponent === 2) return multiply(base, base);
  if (!isInt(base) || !isInt(exponent) || exponent < 0)
    return float(floatPower(numberOf(base), numberOf(exponent)));
  // Squaring in PHP's order, so that an overflow rounds as PHP's does.
  let result: Numeric = 1;
  // Past 2^53 only the parity of an exponent can still matter.
  for (
    let remaining = typeof exponent === 'number' ? exponent : 2 ** 52 + Number(exponent & 1n);
    remaining > 0;
  ) {
    if (remaining % 2 === 1) {
      remaining--;
      result = multiply(result, base);
    } else {
      remaining /= 2;
      base = multiply(base, base);
    }
    if (!isInt(result) || !isInt(base))
      return float(numberOf(result) * floatPower(numberOf(base), remaining));
  }
  return result;
}

export function negate(value: Value): Numeric {
  if (isSafeInteger(value)) return 0 - (value as number);
  return value instanceof Float ? new Float(-value.value) : multiply(value, -1);
}
