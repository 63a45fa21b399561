/** `$base[$offset]` as a value. */
import { warn } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { PhpObject } from '../objects/object.js';
import { offsetExists, offsetGet } from '../objects/array-access.js';
import { elementValue } from '../values/reference.js';
import { typeName, valueName, type Value } from '../values/value.js';
import { PhpArray } from './array.js';
import { toKey, undefinedKey } from './keys.js';
import { peekByte, readByte, stringOffsetMisuse, testedByte } from './string-offsets.js';

export function element(base: Value, offset: Value): Value {
  const value = presentElement(base, offset);
  return value === undefined ? anyElement(base, offset) : value;
}

/** `undefined` unless `base` is an array that has `offset` as it is. No table holds a numeric string. */
export function presentElement(base: unknown, offset: Value): Value | undefined {
  if (!(base instanceof PhpArray)) return undefined;
  const { table, slots } = base;
  // One negative index would make V8 treat this read as that of any property, for good.
  if (table === null)
    return typeof offset === 'number' && offset >= 0 ? elementValue(slots[offset]) : undefined;
  const position = typeof offset === 'string' || typeof offset === 'number' ? table.find(offset) : -1;
  return position < 0 ? undefined : elementValue(slots[position]);
}

/** What a compiled loop may index a `list` with: a string could name a member of the JS array. */
export function asIndex(offset: Value): number {
  return typeof offset === 'number' ? offset : 2 ** 29;
}

function anyElement(base: Value, offset: Value): Value {
  if (typeof base === 'string') return readByte(base, offset);
  if (base instanceof PhpArray) {
    const key = toKey(offset);
    const value = base.get(key);
    return value === undefined ? undefinedKey(key) : value;
  }
  if (base instanceof PhpObject) return offsetGet(base, offset);
  warn(`Trying to access array offset on ${valueName(base)}`);
  return null;
}

/** The element for `??`, or on the way to one that `isset` tests: what is missing is null. */
export function peekElement(base: Value | undefined, offset: Value): Value {
  if (base instanceof PhpArray) return base.get(toKey(offset)) ?? null;
  if (typeof base === 'string') return peekByte(base, offset);
  return base instanceof PhpObject && offsetExists(base, offset) ? offsetGet(base, offset) : null;
}

export function issetElement(base: Value | undefined, offset: Value): boolean {
  if (base instanceof PhpArray) return (base.get(toKey(offset, 'isset')) ?? null) !== null;
  if (typeof base === 'string') return testedByte(base, offset) !== undefined;
  return base instanceof PhpObject && offsetExists(base, offset);
}

/** The element that `empty` tests, which judges its offset as `isset` does. */
export function elementIfSet(base: Value | undefined, offset: Value): Value {
  if (base instanceof PhpArray) return base.get(toKey(offset, 'isset')) ?? null;
  if (typeof base !== 'string') return peekElement(base, offset);
  return testedByte(base, offset) ?? null;
}

/** An element that a list pattern takes. */
export function destructure(base: Value, offset: Value): Value {
  return presentElement(base, offset) ?? destructureAny(base, offset);
}

function destructureAny(base: Value, offset: Value): Value {
  if (base instanceof PhpArray || base instanceof PhpObject) return element(base, offset);
  if (base !== null) warn(`Cannot use ${typeName(base)} as array`);
  return null;
}

/** An element whose own property is about to change. */
export function elementToDescend(base: Value | undefined, offset: Value | undefined): Value {
  if (base instanceof PhpObject) return offsetGet(base, offset);
  if (typeof base === 'string') throw stringOffsetMisuse(offset, 'Cannot use string offset as an object');
  return offset === undefined ? null : peekElement(base, offset);
}

/** `f($list[])`, where `f` turns out not to take a reference. */
export function readOfAppend(): never {
  throw error('Cannot use [] for reading');
}
