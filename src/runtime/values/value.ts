import { PhpArray } from '../arrays/array.js';
import { PhpObject } from '../objects/object.js';
import { Float, Resource } from './boxes.js';
import type { Ref } from './reference.js';

/** A number while it is a safe integer, a bigint beyond. Never `-0`. */
export type Int = number | bigint;
/** An int or a float. */
export type Numeric = Int | Float;
/** A `number` is an int when it is a safe integer and a float otherwise. A string holds one byte per character. */
export type Value = null | boolean | Numeric | string | PhpArray | PhpObject | Resource;
/** What an element, a property or an argument holds. */
export type Slot = Value | Ref;
export type Key = Int | string;

export const INT_MAX = 0x7fffffffffffffffn;
export const INT_MIN = -0x8000000000000000n;

/**
 * V8 always inlines a function of up to 27 bytes of bytecode, and only so many larger ones. So the hottest
 * helpers call this alias, which is shorter, and leave all but their usual case to a second function.
 */
export const isSafeInteger = Number.isSafeInteger;

/** The PHP float with this value. */
export function float(value: number): number | Float {
  return isSafeInteger(value) ? box(value) : value;
}

let zero: Float | undefined;

/** Most whole floats are zero, as in a grid that has just been filled. */
function box(value: number): Float {
  return Object.is(value, 0) ? (zero ??= new Float(0)) : new Float(value);
}

/** The PHP int with this value, which must fit in 64 bits. */
export function int(value: bigint): Int {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

export function isInt(value: unknown): value is Int {
  return isSafeInteger(value) || typeof value === 'bigint';
}

/** The guards of speculated arithmetic. Floats stop at the first test, and so do not spoil V8's feedback for the second. */
export function isInt32(value: unknown): value is number {
  return isSafeInteger(value) && ((value as number) | 0) === value;
}

export function isUint32(value: unknown): value is number {
  return isSafeInteger(value) && (value as number) >>> 0 === value;
}

/** Not a type guard: a `number` that fails it is still a number. */
export function isFloat(value: unknown): boolean {
  return typeof value === 'number' ? !Number.isSafeInteger(value) : value instanceof Float;
}

export function isNumber(value: unknown): value is Numeric {
  return typeof value === 'number' || value instanceof Float || typeof value === 'bigint';
}

export function isArray(value: unknown): value is PhpArray {
  return value instanceof PhpArray;
}

export function isObject(value: unknown): value is PhpObject {
  return value instanceof PhpObject;
}

export function numberOf(value: Numeric): number {
  // The `+` tells V8 that every branch gives a number, which it can then keep unboxed.
  return typeof value === 'number' ? value : +unbox(value);
}

function unbox(value: bigint | Float): number {
  return typeof value === 'bigint' ? Number(value) : value.value;
}

/** As in `Unsupported operand types: array + int`: an object is named by its class. */
export function typeName(value: Value): string {
  if (value === null) return 'null';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'string') return 'string';
  if (value instanceof PhpArray) return 'array';
  if (value instanceof PhpObject) return value.phpClass.displayName;
  if (value instanceof Resource) return 'resource';
  return isInt(value) ? 'int' : 'float';
}

/** As in `must be of type int, true given`. */
export function valueName(value: Value): string {
  return typeof value === 'boolean' ? String(value) : typeName(value);
}
