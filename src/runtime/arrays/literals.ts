import { warn } from '../errors/reporting.js';
import { error, typeError } from '../errors/throwing.js';
import { iterate, isTraversable } from '../objects/iteration.js';
import { PhpObject } from '../objects/object.js';
import { hold, Ref } from '../values/reference.js';
import { isInt, valueName, type Key, type Slot, type Value } from '../values/value.js';
import { PhpArray } from './array.js';
import type { KeyTable } from './key-table.js';
import { stringKey, toKey } from './keys.js';
import { blankSlots, MOST_BLANKS } from './packed.js';

/** A list that takes over `values`. */
export function listOf(values: Value[]): PhpArray {
  return new PhpArray(holdAll(values));
}

function holdAll(values: Value[]): Value[] {
  for (let index = 0; index < values.length; index++) hold(values[index]);
  return values;
}

/** `listOf` and `record`, for values that compiled code has already held. */
export function newList(values: Value[]): PhpArray {
  return new PhpArray(values, null);
}

export function newRecord(keys: KeyTable, values: Value[]): PhpArray {
  return new PhpArray(values, keys);
}

/**
 * The same for a short literal. V8 may decide to make all of a JS literal's arrays in the old generation, where
 * they keep their young contents alive; it never does that to a rest parameter.
 */
export function listWith(...values: Value[]): PhpArray {
  return new PhpArray(values, null);
}

export function recordWith(keys: KeyTable, ...values: Value[]): PhpArray {
  return new PhpArray(values, keys);
}

export function record(keys: KeyTable, values: Value[]): PhpArray {
  return new PhpArray(holdAll(values), keys);
}

/** `compact`, given the values of the variables that it names. */
export function compacted(keys: KeyTable, values: (Value | undefined)[]): PhpArray {
  if (!values.includes(undefined)) return record(keys, values as Value[]);
  const array = new PhpArray();
  values.forEach((value, position) => {
    if (value === undefined) warn(`compact(): Undefined variable $${keys.keys[position]}`);
    else array.set(keys.keys[position]!, value);
  });
  return array;
}

/** A map from pairs, for the library. Numeric strings become int keys. */
export function mapOf(entries: Iterable<readonly [Key, Value]>): PhpArray {
  const array = new PhpArray();
  for (const [key, value] of entries) array.set(typeof key === 'string' ? stringKey(key) : key, value);
  return array;
}

/** Marks an array that outlives every holder, so that each writer copies it. */
export function constantArray(array: PhpArray): PhpArray {
  array.holders = 1 << 29;
  return array;
}

/** The general literal: `[key, value]`, `[value]`, or an array from `unpacked`. A reference comes already shared. */
export function arrayOf(items: ([Value, Slot] | [Slot] | PhpArray)[]): PhpArray {
  let array = new PhpArray();
  for (const item of items) {
    if (item instanceof PhpArray) {
      array = withUnpacked(array, item);
      continue;
    }
    const key = item.length === 2 ? toKey(item[0]) : undefined;
    const slot = item[item.length - 1];
    if (slot instanceof Ref) {
      array.bind(key, slot);
      slot.holders--;
    } else array.copyIn(key, slot);
  }
  return array;
}

/** `arrayOf`, for a literal with no key or reference of its own: `[$first, ...$rest]`. A short list gets no spare room. */
export function spliced(items: ([Value] | PhpArray)[]): PhpArray {
  let size = 0;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    size += !(item instanceof PhpArray) ? 1 : item.isPlainList ? item.list.length : Infinity;
  }
  if (size > MOST_BLANKS) return arrayOf(items);
  const slots = blankSlots<Value>(size);
  for (let index = 0, filled = 0; index < items.length; index++) {
    const item = items[index];
    const values = item instanceof PhpArray ? (item.list as Value[]) : item;
    for (let position = 0; position < values.length; position++) slots[filled++] = hold(values[position]);
  }
  return new PhpArray(slots);
}

/** `array`, or its replacement, with the entries of `source` after its own. Int keys are numbered afresh. */
export function withUnpacked(array: PhpArray, source: PhpArray): PhpArray {
  const { slots } = source;
  if (array.slots.length === 0 && source.nextKey === null && !source.bookmarks?.length) {
    // A copy shares the key table, so overriding a record's keys builds no new one.
    const copy = source.copy();
    copy.pointer = 0;
    return copy;
  }
  if (source.isPlainList) {
    for (let position = 0; position < slots.length; position++) array.push(slots[position] as Value);
    return array;
  }
  for (let position = source.start; position < slots.length; position++) {
    const slot = slots[position];
    if (slot === undefined) continue;
    const key = source.keyAt(position);
    array.copyIn(typeof key === 'string' ? key : undefined, slot);
  }
  return array;
}

export function keyed(key: Value, slot: Slot): [Value, Slot] {
  return [toKey(key), slot];
}

/** The entries of `...$source` in an array literal. */
export function unpacked(source: Value): PhpArray {
  if (source instanceof PhpArray) return source;
  if (!isTraversable(source)) {
    const fail = source instanceof PhpObject ? typeError : error;
    throw fail(`Only arrays and Traversables can be unpacked, ${valueName(source)} given`);
  }
  const array = new PhpArray();
  for (const cursor = iterate(source); cursor.next();) {
    const key = cursor.key();
    if (typeof key !== 'string' && !isInt(key))
      throw error('Keys must be of type int|string during array unpacking');
    const normal = toKey(key);
    array.copyIn(typeof normal === 'string' ? normal : undefined, cursor.value);
  }
  return array;
}
