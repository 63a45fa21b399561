/** New arrays from runs of an array's entries. */
import { copySlot, PhpArray, type Key, type Slot } from '../../runtime/index.js';
import { copySlots, fromEntries, renumbered } from './entries.js';

/** A negative offset or length counts from the end. */
export function sliceBounds(
  size: number,
  offset: number,
  length: number | null,
): [start: number, end: number] {
  const start = offset < 0 ? Math.max(size + offset, 0) : Math.min(offset, size);
  if (length === null) return [start, size];
  return [start, length < 0 ? Math.max(size + length, start) : Math.min(start + length, size)];
}

export function slice(array: PhpArray, start: number, end: number, keepsKeys: boolean): PhpArray {
  if (array.table === null && (!keepsKeys || start === 0))
    return new PhpArray(copySlots(array.slots.slice(start, end) as Slot[]));
  const keys: Key[] = [];
  const slots: Slot[] = [];
  // Entries with no vacancy between them need no counting.
  let rank = array.size === array.slots.length - array.start ? start : 0;
  for (let position = array.start + rank; rank < end; position++, rank++) {
    position = array.occupiedFrom(position);
    if (rank < start) continue;
    keys.push(array.keyAt(position));
    slots.push(copySlot(array.slots[position]!));
  }
  return (keepsKeys ? fromEntries : renumbered)(keys, slots);
}
