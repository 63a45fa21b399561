/** What a program can see of how PHP lays an array out, beyond its entries and their order. */
import type { Int, Key } from '../values/value.js';
import type { PhpArray } from './array.js';

/** A `foreach` by reference in progress, which must keep its place while the array changes. */
export interface Bookmark {
  position: number;
  /** Stands for the pass of the loop that is running. A copy of the array has a bookmark of its own for that pass. */
  pass?: number;
}

/** What lists and records rarely need. They share `PLAIN` until they do, which makes them a third smaller. */
export class Layout {
  pointer = 0;
  nextKey: Int | null = null;
  vacancies = 0;
  start = 0;
  bookmarks: Bookmark[] | null = null;
  /**
   * Hears of each new key while PHP stores the array by position. That cannot show before the first removal, which
   * sets it; so a program that removes nothing does not bundle the rule.
   */
  packing: Packing | null | undefined = undefined;
}

export const PLAIN = new Layout();

type Packing = (array: PhpArray, layout: Layout, key: Key) => void;

/** Whether `key` comes after the `last`, and fits in their room, or in twice that if it is over half full. */
function staysPacked(key: Key, last: number, highest: number, size: number): key is number {
  const room = 2 << (31 - Math.clz32(Math.max(highest, 7)));
  return typeof key === 'number' && key > last && key < (2 * size > room ? 2 * room : room);
}

/** For an array that has lost no entry, and so has its keys in the order that they came. */
export function packingOf(array: PhpArray): Packing | null {
  const keys = array.table === null ? [] : array.keys();
  for (let size = 0, last = -1; size < keys.length; last = keys[size++] as number)
    if (!staysPacked(keys[size], last, last, size)) return null;
  return extendPacked;
}

/** In a packed array, `[]` goes on from the last key added, even if higher ones have been used and removed. */
function extendPacked(array: PhpArray, layout: Layout, key: Key): void {
  const { length } = array.slots;
  const last = length === 0 ? -1 : (array.keyAt(length - 1) as number);
  if (staysPacked(key, last, Number(layout.nextKey) - 1, array.size)) layout.nextKey = key;
  else layout.packing = null;
}
