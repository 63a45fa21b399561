/** A literal whose keys are ints, constants or computed. They tend to be the same each time, and so can share a table. */
import { hold } from '../values/reference.js';
import { isInt32, type Value } from '../values/value.js';
import type { PhpArray } from './array.js';
import { arrayOf } from './literals.js';

type Item = [key: Value, value: Value];

/** What one literal has been given lately. */
export class KeyMemo {
  keys: Value[] = [];
  /** An array of nulls with those keys, once they have come twice. */
  model: PhpArray | undefined = undefined;
  /** A literal whose keys keep changing stops being watched. */
  chances = 100;
}

export function keyMemo(): KeyMemo {
  return new KeyMemo();
}

/** `arrayOf`, for items that all have a key. */
export function keyedArray(memo: KeyMemo, items: Item[]): PhpArray {
  if (!hasKeys(items, memo.keys)) return remembering(memo, items);
  const array = (memo.model ??= arrayOf(memo.keys.map((key): Item => [key, null]))).copy();
  const { slots, start } = array;
  for (let index = 0; index < items.length; index++) slots[start + index] = hold(items[index][1]);
  return array;
}

function hasKeys(items: Item[], keys: Value[]): boolean {
  for (let index = 0; index < keys.length; index++) if (items[index][0] !== keys[index]) return false;
  return keys.length > 0;
}

function remembering(memo: KeyMemo, items: Item[]): PhpArray {
  const array = arrayOf(items);
  if (memo.chances === 0) return array;
  // Converting any other key may raise something, and a repeated one has no slot of its own.
  const suits =
    items.every(([key]) => typeof key === 'string' || isInt32(key)) && array.size === items.length;
  memo.keys = --memo.chances > 0 && suits ? items.map(([key]) => key) : [];
  memo.model = undefined;
  return array;
}
