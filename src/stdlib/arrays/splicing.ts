/** Adding and removing elements in place. */
import {
  ALWAYS_QUIET,
  builtin,
  hold,
  keyAfter,
  PhpArray,
  Ref,
  retain,
  toArray,
  type Key,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import { rearrange, renumbered, slotsOf, takeOut, valueAt } from './entries.js';
import { moveLoopsForShift, moveLoopsForSplice, moveLoopsForUnshift } from './running-loops.js';
import { sliceBounds } from './slicing.js';

/** Replaces a run of entries with `inserted`, which are already held, and renumbers the int keys. */
function splice(array: PhpArray, start: number, end: number, inserted: Slot[]): PhpArray {
  array.pointer = 0;
  // Spreading is limited by the size of the stack.
  if (array.table === null && inserted.length < 1000) {
    const removed = array.slots.splice(start, end - start, ...inserted);
    if (inserted.some((slot) => slot instanceof Ref)) array.setStorage(array.slots, null);
    return new PhpArray(removed);
  }
  const [keys, slots] = [array.keys(), slotsOf(array)];
  const spliced = <Item>(items: readonly Item[], middle: Item[]): Item[] =>
    items.slice(0, start).concat(middle, items.slice(end));
  rearrange(
    array,
    renumbered(
      spliced<Key>(
        keys,
        inserted.map(() => 0),
      ),
      spliced(slots, inserted),
    ),
  );
  return renumbered(keys.slice(start, end), slots.slice(start, end));
}

export const array_push = builtin(
  'array_push(array &$array, mixed ...$values): int',
  (array: PhpArray, ...values: Value[]): number => {
    for (let index = 0; index < values.length; index++) array.push(values[index]);
    return array.size;
  },
  // Only a frame counts the array among the values, which makes the write copy it.
  (array: PhpArray, ...values: Value[]) => array.table === null && !values.includes(array),
);

export const array_pop = builtin(
  'array_pop(array &$array): mixed',
  (array: PhpArray): Value => {
    const last = array.slots.length - 1;
    if (last < 0) return null;
    array.pointer = 0;
    if (array.table === null) {
      array.bookmarks?.forEach((bookmark) => (bookmark.position = Math.min(bookmark.position, last)));
      if (last === 0) array.nextKey = 0;
      return takeOut(array.slots.pop()!);
    }
    const key = array.keyAt(last);
    const value = valueAt(array, last);
    array.delete(key);
    // Unlike `unset`, it gives the key back.
    if (typeof key !== 'string' && array.nextKey === keyAfter(key)) array.nextKey = key;
    return value;
  },
  ALWAYS_QUIET,
);

function shiftMap(array: PhpArray): Value {
  if (array.nextKey !== null || array.bookmarks?.length) return takeOut(splice(array, 0, 1, []).slots[0]!);
  // With no int key, there is nothing to renumber.
  const first = array.occupiedFrom(0);
  const value = valueAt(array, first);
  array.delete(array.keyAt(first));
  return value;
}

export const array_shift = builtin(
  'array_shift(array &$array): mixed',
  (array: PhpArray): Value => {
    if (array.size === 0) return null;
    if (array.bookmarks?.length) moveLoopsForShift(array);
    array.pointer = 0;
    const value = array.table === null ? takeOut(array.slots.shift()!) : shiftMap(array);
    if (array.size === 0) array.nextKey = 0;
    return value;
  },
  ALWAYS_QUIET,
);

export const array_unshift = builtin(
  'array_unshift(array &$array, mixed ...$values): int',
  (array: PhpArray, ...values: Value[]): number => {
    if (array.bookmarks?.length) moveLoopsForUnshift(array, values.length);
    if (array.table === null && values.length === 1) {
      array.pointer = 0;
      array.slots.unshift(hold(values[0]));
    } else splice(array, 0, 0, values.map(hold));
    return array.size;
  },
);

export const array_splice = builtin(
  'array_splice(array &$array, int $offset, ?int $length = null, mixed $replacement = []): array',
  (array: PhpArray, offset: number, length: number | null, replacement: Value): PhpArray => {
    const [start, end] = sliceBounds(array.size, offset, length);
    // Unlike other functions, it keeps a reference that nothing else shares.
    const inserted = slotsOf(toArray(replacement)).map(retain);
    if (array.bookmarks?.length) moveLoopsForSplice(array, start, end, inserted.length);
    return splice(array, start, end, inserted);
  },
);
