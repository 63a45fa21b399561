/** The orders that sort flags and callbacks stand for. */
import {
  ClassFlag,
  compare,
  isInt,
  lowerCase,
  order,
  PhpObject,
  toFloat,
  toInt,
  toString,
  type Callable,
  type Value,
} from '../../runtime/index.js';
import { compareNaturally } from '../strings/natural-order.js';
import { SORT_FLAG_CASE, SORT_LOCALE_STRING, SORT_NATURAL, SORT_NUMERIC, SORT_STRING } from './constants.js';

export type Comparator = (left: Value, right: Value) => number;

export function comparatorFor(flags: number): Comparator {
  const ignoresCase = (flags & SORT_FLAG_CASE) !== 0;
  switch (flags & ~SORT_FLAG_CASE) {
    case SORT_NUMERIC:
      return compareAsNumbers;
    case SORT_STRING:
      return ignoresCase ? compareIgnoringCase : compareAsStrings;
    case SORT_LOCALE_STRING:
      return compareAsStrings;
    case SORT_NATURAL:
      return (left, right) => compareNaturally(toString(left), toString(right), ignoresCase);
    default:
      return compareRegularly;
  }
}

/** `<=>`, but enum cases, which have no order, go last and next to their equals. */
export function compareRegularly(left: Value, right: Value): number {
  const result = compare(left, right);
  if (result !== 1 || !isEnumCase(right)) return result;
  return isEnumCase(left) ? order(left.objectId, right.objectId) : -1;
}

function isEnumCase(value: Value): value is PhpObject {
  return value instanceof PhpObject && (value.phpClass.flags & ClassFlag.enum) !== 0;
}

function compareAsNumbers(left: Value, right: Value): number {
  return order(toFloat(left), toFloat(right));
}

export function compareAsStrings(left: Value, right: Value): number {
  return order(toString(left), toString(right));
}

function compareIgnoringCase(left: Value, right: Value): number {
  return order(lowerCase(toString(left)), lowerCase(toString(right)));
}

/** What a callback returned, cast to an int: 0.5 means equal. */
export function verdict(result: Value): number {
  return Number(isInt(result) ? result : toInt(result));
}

export function callbackComparator(callback: Callable): Comparator {
  return (left, right) => verdict(callback.run(left, right));
}
