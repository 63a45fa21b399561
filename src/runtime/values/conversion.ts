/** PHP's casts between scalars. */
import { PhpArray } from '../arrays/array.js';
import { deprecate, warn } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { PhpObject } from '../objects/object.js';
import { realm } from '../program/realm.js';
import { Float, Resource } from './boxes.js';
import { formatFloat } from './float-format.js';
import { parseFloatPrefix, parseNumericPrefix } from './numeric-strings.js';
import { upToNullByte } from './text.js';
import { int, INT_MAX, INT_MIN, isInt, isNumber, numberOf, type Int, type Value } from './value.js';

export function toBool(value: Value | undefined): boolean {
  // The last comparison shows V8 that this gives a boolean, which spares the caller a general test.
  return value === true || (value !== false && otherToBool(value) === true);
}

function otherToBool(value: Value | undefined): boolean {
  if (typeof value === 'string') return value !== '' && value !== '0';
  if (typeof value === 'number') return value !== 0 && (value === value || coercedNan('bool'));
  if (value instanceof PhpArray) return value.slots.length > 0;
  return value instanceof Float ? value.value !== 0 : value !== null && value !== undefined;
}

export function coercedNan(type: string): true {
  warn(`unexpected NAN value was coerced to ${type}`);
  return true;
}

export function toString(value: Value): string {
  return typeof value === 'string' ? value : scalarToString(value);
}

function scalarToString(value: Value): string {
  return Number.isSafeInteger(value) ? '' + (value as number) : otherToString(value);
}

function otherToString(value: Value): string {
  if (typeof value === 'bigint') return String(value);
  if (isNumber(value)) return floatToString(numberOf(value));
  if (value instanceof PhpObject) {
    const method = value.phpClass.methods.get('__tostring');
    if (method === undefined)
      throw error(`Object of class ${value.phpClass.displayName} could not be converted to string`);
    return method.callOn(value) as string;
  }
  if (value instanceof PhpArray) {
    warn('Array to string conversion');
    return 'Array';
  }
  return value instanceof Resource ? `Resource id #${value.id}` : value ? '1' : '';
}

export function floatToString(value: number): string {
  if (value !== value) coercedNan('string');
  return formatFloat(value, realm.precision);
}

export function toInt(value: Value): Int {
  if (isInt(value)) return value;
  if (isNumber(value)) return floatToInt(numberOf(value));
  if (typeof value !== 'string') return otherToNumber(value, 'int');
  const parsed = parseNumericPrefix(value) ?? 0;
  return isInt(parsed) ? parsed : saturate(numberOf(parsed));
}

/** The value of `(float) $value`, unboxed. */
export function toFloat(value: Value): number {
  if (isNumber(value)) return numberOf(value);
  return typeof value === 'string' ? parseFloatPrefix(value) : otherToNumber(value, 'float');
}

function otherToNumber(value: Value, type: string): number {
  if (value instanceof Resource) return value.id;
  if (value instanceof PhpObject)
    warn(`Object of class ${value.phpClass.displayName} could not be converted to ${type}`);
  return +toBool(value);
}

export function fitsInt(value: number): boolean {
  return value >= -(2 ** 63) && value < 2 ** 63;
}

/** Truncates, wrapping modulo 2^64, in silence. */
export function wrapToInt(value: number): Int {
  const whole = Math.trunc(value);
  if (Number.isSafeInteger(whole)) return whole + 0;
  return Number.isFinite(whole) ? int(BigInt.asIntN(64, BigInt(whole))) : 0;
}

function saturate(value: number): Int {
  return fitsInt(value) || !Number.isFinite(value) ? wrapToInt(value) : value > 0 ? INT_MAX : INT_MIN;
}

/** `(int) $float`. */
export function floatToInt(value: number): Int {
  if (!fitsInt(value))
    warn(`The float ${formatFloat(value, -1)} is not representable as an int, cast occurred`);
  return wrapToInt(value);
}

/** A float where an int is wanted, which deprecates a fraction. `source` is the string it was read from. */
export function floatToIntExactly(value: number, source?: string): Int {
  const result = source === undefined ? floatToInt(value) : saturate(value);
  if (
    source === undefined ? value !== value || (fitsInt(value) && value % 1 !== 0) : Number(result) !== value
  )
    deprecateLoss(
      source === undefined ? `float ${formatFloat(value, -1)}` : `float-string "${upToNullByte(source)}"`,
    );
  return result;
}

export function deprecateLoss(what: string): void {
  deprecate(`Implicit conversion from ${what} to int loses precision`);
}

export function concat(left: Value, right: Value): string {
  return toString(left) + toString(right);
}
