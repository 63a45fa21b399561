/** Adding and removing elements in place. */
import {
  ALWAYS_QUIET,
  builtin,
  hold,
  keyAfter,
  PhpArray,
  Ref,
  toArray,
  type Bookmark,
  type Key,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import { copySlots, rearrange, renumbered, slotsOf, takeOut, valueAt } from './entries.js';
import { sliceBounds } from './slicing.js';

/**
 * Moves each `foreach` by reference as `array_splice` does: again each time that it meets the loop's position
 * among the old entries, and never once that is past them. Cutting off the end brings it back to the cut.
 */
function movedBySplice(rank: number, start: number, end: number, shift: number, size: number): number {
  if (end === size) return end > start ? start : rank;
  const position = Math.max(rank, end);
  return position >= size
    ? position
    : position + shift * (shift > 0 ? Math.ceil((size - position) / shift) : 1);
}

const movedWithEntry: typeof movedBySplice = (rank, _start, end, shift) => Math.max(rank, end) + shift;

/** In a list that is not emptied, a loop that has passed the last entry keeps its position, and so skips one that is appended later. */
function moveAfterShift(bookmark: Bookmark, size: number): void {
  if (size === 1) bookmark.position = 0;
  else if (bookmark.position > 0 && bookmark.position < size) bookmark.position--;
}

/** Replaces a run of entries with `inserted`, which are already held, and renumbers the int keys. */
function splice(
  array: PhpArray,
  start: number,
  end: number,
  inserted: Slot[],
  move = movedWithEntry,
): PhpArray {
  for (const bookmark of array.bookmarks ?? []) {
    const rank = array.rankOf(bookmark.position);
    bookmark.position =
      rank < start ? rank : move(rank, start, end, inserted.length - (end - start), array.size);
  }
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
  (array: PhpArray) => array.table === null,
);

export const array_pop = builtin(
  'array_pop(array &$array): mixed',
  (array: PhpArray): Value => {
    const last = array.slots.length - 1;
    if (last < 0) return null;
    array.pointer = 0;
    if (array.table === null) {
      array.bookmarks?.forEach((bookmark) => (bookmark.position = Math.min(bookmark.position, last)));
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

export const array_shift = builtin(
  'array_shift(array &$array): mixed',
  (array: PhpArray): Value => {
    if (array.size === 0) return null;
    if (array.table !== null) return takeOut(splice(array, 0, 1, []).slots[0]!);
    array.bookmarks?.forEach((bookmark) => moveAfterShift(bookmark, array.size));
    array.pointer = 0;
    return takeOut(array.slots.shift()!);
  },
  ALWAYS_QUIET,
);

export const array_unshift = builtin(
  'array_unshift(array &$array, mixed ...$values): int',
  (array: PhpArray, ...values: Value[]): number => {
    splice(array, 0, 0, values.map(hold));
    return array.size;
  },
);

export const array_splice = builtin(
  'array_splice(array &$array, int $offset, ?int $length = null, mixed $replacement = []): array',
  (array: PhpArray, offset: number, length: number | null, replacement: Value): PhpArray => {
    const [start, end] = sliceBounds(array.size, offset, length);
    return splice(array, start, end, copySlots(slotsOf(toArray(replacement)).slice()), movedBySplice);
  },
);
