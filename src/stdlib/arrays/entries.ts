/** Taking an array apart and building one, without a look-up for each key. */
import {
  copySlot,
  dereference,
  fatal,
  isInt,
  stringKey,
  toString,
  KeyTable,
  keyAfter,
  PhpArray,
  Ref,
  type Int,
  type Key,
  type Slot,
  type Value,
} from '../../runtime/index.js';

/** PHP's limit on the number of elements. */
export const MAX_SIZE = 2 ** 30;
/** Not far beyond this, V8 aborts the process. */
const MAX_ALLOCATION = 2 ** 26;

/** More keys than this are a map's, not a record's. */
const MOST_NAMES = 64;

export function checkAllocation(size: number): void {
  if (size > MAX_ALLOCATION) fatal(`Out of memory (tried to allocate an array of ${size} elements)`);
}

/** The slots in order. A list gives its own storage. */
export function slotsOf(array: PhpArray): readonly Slot[] {
  const { slots } = array;
  return (array.size === slots.length ? slots : slots.filter((slot) => slot !== undefined)) as Slot[];
}

/** Turns slots that were taken from another array into those of a new one, in place. */
export function copySlots(slots: Slot[]): Slot[] {
  for (let position = 0; position < slots.length; position++) {
    const slot = slots[position];
    if (typeof slot === 'object') slots[position] = copySlot(slot);
  }
  return slots;
}

/** An array that takes over `slots`, already held, and their distinct `keys`. */
export function fromEntries(keys: Key[], slots: Slot[]): PhpArray {
  let largest: Int | null = null;
  let isList = true;
  for (let position = 0; position < keys.length; position++) {
    const key = keys[position];
    if (key !== position) isList = false;
    if (typeof key !== 'string' && (largest === null || key > largest)) largest = key;
  }
  if (isList) return new PhpArray(slots);
  const array = new PhpArray(slots, new KeyTable(keys));
  if (largest !== null) array.nextKey = keyAfter(largest);
  return array;
}

/** Like `fromEntries`, but int keys count from 0 again. */
export function renumbered(keys: Key[], slots: Slot[]): PhpArray {
  let next = 0;
  return fromEntries(
    keys.map((key) => (typeof key === 'string' ? key : next++)),
    slots,
  );
}

/** An array with the keys of `model`, whose table it shares. */
export function withKeysOf(model: PhpArray, slots: Slot[]): PhpArray {
  const { table } = model;
  if (table === null) return new PhpArray(slots);
  if (model.nextKey === null && table.keys.length === slots.length && slots.length > 0) {
    table.shared = true;
    return new PhpArray(slots, table);
  }
  const array = fromEntries(model.keys(), slots);
  if (array.table !== null && table.keys.length === slots.length) {
    table.shared = true;
    array.setStorage(array.slots, table);
  }
  return array;
}

let lastNames: KeyTable | undefined;

/** A table for `names`, if they are distinct string keys. The same ones tend to come again, as a CSV file's heading does. */
export function tableOfNames(names: readonly Slot[]): KeyTable | undefined {
  const last = lastNames?.keys;
  if (last?.length === names.length && names.every((name, index) => name === last[index])) return lastNames;
  const areNames =
    names.length > 0 &&
    names.length <= MOST_NAMES &&
    names.every(
      (name, index) => typeof name === 'string' && stringKey(name) === name && names.indexOf(name) === index,
    );
  if (!areNames) return undefined;
  lastNames = new KeyTable(names.slice() as string[]);
  lastNames.shared = true;
  return lastNames;
}

/** The entries that pass `test`, with their keys. */
export function select(array: PhpArray, test: (value: Value, key: Key) => boolean): PhpArray {
  const keys: Key[] = [];
  const kept: Slot[] = [];
  const { slots } = array;
  for (let position = array.start; position < slots.length; position++) {
    const slot = slots[position];
    if (slot === undefined) continue;
    const key = array.keyAt(position);
    if (!test(dereference(slot), key)) continue;
    keys.push(key);
    kept.push(copySlot(slot));
  }
  return fromEntries(keys, kept);
}

/** The position of the first entry that passes `test`, or -1. */
export function findPosition(array: PhpArray, test: (value: Value, key: Key) => boolean): number {
  const { slots } = array;
  for (let position = array.start; position < slots.length; position++) {
    const slot = slots[position];
    if (slot !== undefined && test(dereference(slot), array.keyAt(position))) return position;
  }
  return -1;
}

export function valueAt(array: PhpArray, position: number): Value {
  return dereference(array.slots[position]!);
}

/** Gives `array` the entries of `rearranged`, whose slots are its own and so are already held. */
export function rearrange(array: PhpArray, rearranged: PhpArray): void {
  array.setStorage([], array.table);
  array.become(rearranged);
}

/** The value of a slot that leaves its array. */
export function takeOut(slot: Slot): Value {
  if (slot instanceof Ref || slot instanceof PhpArray) slot.holders--;
  return dereference(slot);
}

/** Unlike an offset, anything but an int is read as a string: 1.5 gives "1.5". */
export function valueAsKey(value: Value): Key {
  return isInt(value) ? value : stringKey(toString(value));
}
