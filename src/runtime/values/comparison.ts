import { PhpArray } from '../arrays/array.js';
import { notice } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { ClassFlag } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import { fieldValue, propertyTable } from '../objects/property-table.js';
import { Float, Resource } from './boxes.js';
import { toBool, toString } from './conversion.js';
import { mayBeNumeric, parseNumeric } from './numeric-strings.js';
import { dereference } from './reference.js';
import { isInt, isNumber, numberOf, type Numeric, type Value } from './value.js';

/** What values with no order compare as: `<`, `<=` and `==` are all false, from either side. */
export const UNCOMPARABLE = 1;

export function identical(left: Value, right: Value): boolean {
  return left === right || (typeof left === 'object' && sameContent(left, right));
}

function sameContent(left: Value, right: Value): boolean {
  if (left instanceof Float) return right instanceof Float && left.value === right.value;
  if (!(left instanceof PhpArray && right instanceof PhpArray) || left.size !== right.size) return false;
  return nested(left, right, sameElements);
}

function sameElements(left: PhpArray, right: PhpArray): boolean {
  for (let a = -1, b = -1; (a = left.occupiedFrom(a + 1)) < left.slots.length;) {
    b = right.occupiedFrom(b + 1);
    if (left.keyAt(a) !== right.keyAt(b)) return false;
    if (!identical(dereference(left.slots[a]!), dereference(right.slots[b]!))) return false;
  }
  return true;
}

export function equal(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left === 'number' && typeof right === 'number') return false;
  if (typeof left === 'boolean') return left === (truth(right) === 1);
  if (typeof left !== 'string' || typeof right !== 'string') return compare(left, right) === 0;

  return mayBeNumeric(left) && mayBeNumeric(right) && compareStrings(left, right) === 0;
}

/** `==` with a string that is certainly not numeric. */
export function equalsWord(value: Value, word: string): boolean {
  return typeof value === 'string' ? value === word : equal(value, word);
}

/** The first of a `switch`'s cases that `subject` equals. */
export function caseFor(subject: Value, ...cases: Value[]): Value | undefined {
  return cases.find((each) => equal(subject, each));
}

export function less(left: Value, right: Value): boolean {
  return typeof left === 'number' && typeof right === 'number' ? left < right : compareAny(left, right) < 0;
}

export function lessOrEqual(left: Value, right: Value): boolean {
  return typeof left === 'number' && typeof right === 'number' ? left <= right : compareAny(left, right) <= 0;
}

export function greater(left: Value, right: Value): boolean {
  return less(right, left);
}

export function greaterOrEqual(left: Value, right: Value): boolean {
  return lessOrEqual(right, left);
}

/** `<=>`. */
export function compare(left: Value, right: Value): number {
  return typeof left === 'number' && typeof right === 'number' ? order(left, right) : compareAny(left, right);
}

/** The order of two numbers, or of two strings by their bytes. */
export function order<Ordered extends number | bigint | string>(left: Ordered, right: Ordered): number {
  return left < right ? -1 : left === right ? 0 : 1;
}

function compareNumbers(left: Numeric, right: Numeric): number {
  return isInt(left) && isInt(right) ? order(left, right) : order(numberOf(left), numberOf(right));
}

/** Numerically when both are numeric, otherwise by bytes. */
export function compareStrings(left: string, right: string): number {
  const a = parseNumeric(left);
  const b = a === undefined ? a : parseNumeric(right);
  if (b === undefined) return order(left, right);
  const result = compareNumbers(a!, b);
  return result === 0 ? compareEqualNumbers(left, a!, right, b) : result;
}

/** Numbers too large to tell apart are compared as text. */
function compareEqualNumbers(left: string, a: Numeric, right: string, b: Numeric): number {
  const overflowed = (text: string, number: Numeric): boolean =>
    !isInt(number) && (!Number.isFinite(numberOf(number)) || !/[.eE]/.test(text));
  const [leftOverflowed, rightOverflowed] = [overflowed(left, a), overflowed(right, b)];
  if (leftOverflowed && rightOverflowed) return order(left, right);
  // An int is never equal to digits that are too many for an int.
  if (leftOverflowed && isInt(b)) return Math.sign(numberOf(a));
  return rightOverflowed && isInt(a) ? -Math.sign(numberOf(b)) : 0;
}

function compareAny(left: Value, right: Value): number {
  if (typeof left === 'string' && typeof right === 'string') return compareStrings(left, right);
  if (left instanceof PhpArray && right instanceof PhpArray) return compareArrays(left, right);
  if (isNumber(left) && isNumber(right)) return compareNumbers(left, right);
  if (left instanceof PhpObject && right instanceof PhpObject) return compareObjects(left, right);
  if (left === null && typeof right === 'string') return order('', right);
  if (right === null && typeof left === 'string') return order(left, '');
  if (left === null || right === null || typeof left === 'boolean' || typeof right === 'boolean') {
    return truth(left) - truth(right);
  }
  if (left instanceof PhpObject) return compareObjectWith(left, right, 1);
  if (right instanceof PhpObject) return compareObjectWith(right, left, -1);
  if (left instanceof PhpArray) return 1;
  if (right instanceof PhpArray) return -1;
  if (left instanceof Resource || right instanceof Resource)
    return compareNumbers(asNumber(left), asNumber(right));
  if (left !== left || right !== right) return UNCOMPARABLE;
  const a = typeof left === 'string' ? parseNumeric(left) : left;
  const b = typeof right === 'string' ? parseNumeric(right) : right;
  return a === undefined || b === undefined ? order(toString(left), toString(right)) : compareNumbers(a, b);
}

function truth(value: Value): number {
  return +(value !== value || toBool(value));
}

function asNumber(value: Resource | Numeric | string): Numeric {
  return value instanceof Resource
    ? value.id
    : typeof value === 'string'
      ? (parseNumeric(value) ?? 0)
      : value;
}

/** `side` is 1 when the object is the left operand, and -1 when it is the right. */
function compareObjectWith(object: PhpObject, other: Value, side: number): number {
  const { phpClass } = object;
  if (phpClass.flags & ClassFlag.enum) return UNCOMPARABLE;
  let cast: Value = 1;
  if (isNumber(other)) {
    notice(
      `Object of class ${phpClass.displayName} could not be converted to ${isInt(other) ? 'int' : 'float'}`,
    );
  } else if (typeof other === 'string' && phpClass.methods.has('__tostring')) cast = toString(object);
  else return side;
  return side > 0 ? compare(cast, other) : compare(other, cast);
}

function compareObjects(left: PhpObject, right: PhpObject): number {
  if (left === right) return 0;
  const special = left.compareTo?.(right);
  if (special !== undefined) return special;
  if (left.phpClass !== right.phpClass || left.phpClass.flags & ClassFlag.enum) return UNCOMPARABLE;
  return nested(left, right, compareProperties);
}

function compareProperties(left: PhpObject, right: PhpObject): number {
  if (left.dynamic || right.dynamic) return compareArrays(propertyTable(left), propertyTable(right));
  for (const property of left.phpClass.fields) {
    const own = fieldValue(left, property);
    const other = fieldValue(right, property);
    if (own === other) continue;
    const result = own === undefined || other === undefined ? UNCOMPARABLE : compare(own, other);
    if (result !== 0) return result;
  }
  return 0;
}

export function compareArrays(left: PhpArray, right: PhpArray): number {
  if (left === right) return 0;
  if (left.size !== right.size) return order(left.size, right.size);
  // Tuples, as in a heap or a sort by several keys, are mostly settled by their first number.
  const a = left.table === null && left.slots[0];
  const b = right.table === null && right.slots[0];
  if (typeof a === 'number' && typeof b === 'number' && a !== b) return order(a, b);
  return nested(left, right, compareElements);
}

function compareElements(left: PhpArray, right: PhpArray): number {
  const { slots } = left;
  for (let position = 0; position < slots.length; position++) {
    const slot = slots[position];
    if (slot === undefined) continue;
    const other = right.get(left.keyAt(position));
    const result = other === undefined ? UNCOMPARABLE : compare(dereference(slot), other);
    if (result !== 0) return result;
  }
  return 0;
}

/** The containers that are being compared, up to `depth`. V8 reallocates an array that `pop` has emptied. */
const inProgress: (object | null)[] = [];
let depth = 0;

function nested<Container extends object, Result>(
  left: Container,
  right: Container,
  compareInside: (left: Container, right: Container) => Result,
): Result {
  if (depth > 0 && inProgress.includes(left)) throw error('Nesting level too deep - recursive dependency?');
  inProgress[depth++] = left;
  try {
    return compareInside(left, right);
  } finally {
    inProgress[--depth] = null;
  }
}

/** `max` where PHP compiles a call with two arguments to a rule of its own. */
export function larger(first: Value, second: Value): Value {
  if (typeof first === 'number' && typeof second === 'number') return first >= second ? first : second;
  // Of two arrays that cannot be compared the first wins, but against a NAN the second does.
  return (isNumber(first) && isNumber(second) ? lessOrEqual(second, first) : !less(first, second))
    ? first
    : second;
}

/** The same for `min`, which then prefers the second of equals. */
export function smaller(first: Value, second: Value): Value {
  return less(first, second) ? first : second;
}
