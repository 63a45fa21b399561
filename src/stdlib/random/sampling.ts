/** What the random functions and `Randomizer` both do with a source. */
import {
  argumentError,
  bytesToString,
  PhpArray,
  stringToBytes,
  type Key,
  type Slot,
} from '../../runtime/index.js';
import { slotsOf } from '../arrays/entries.js';
import { checkRetries, type Source } from './source.js';

function shuffleInPlace<Item>(source: Source, items: { length: number; [index: number]: Item }): void {
  for (let last = items.length - 1; last > 0; last--) {
    const chosen = source.upTo(last);
    const item = items[last];
    items[last] = items[chosen];
    items[chosen] = item;
  }
}

/** The array's own slots, not yet held again. */
export function shuffledSlots(source: Source, array: PhpArray): Slot[] {
  const slots = slotsOf(array).slice();
  shuffleInPlace(source, slots);
  return slots;
}

export function shuffledBytes(source: Source, text: string): string {
  const bytes = stringToBytes(text);
  shuffleInPlace(source, bytes);
  return bytesToString(bytes);
}

/** PHP draws positions until one is occupied, unless most are vacant. */
function pickKey(source: Source, array: PhpArray): Key {
  const { slots, size } = array;
  if (size * 2 < slots.length) return array.keys()[source.upTo(size - 1)];
  for (let failures = 1; ; checkRetries(failures++)) {
    const position = source.upTo(slots.length - 1);
    if (slots[position] !== undefined) return array.keyAt(position);
  }
}

/** Distinct keys, in the array's order. */
export function pickKeys(source: Source, array: PhpArray, count: number): Key[] {
  const { size } = array;
  if (size === 0) throw argumentError(0, 'must not be empty');
  if (count < 1 || count > size)
    throw argumentError(1, 'must be between 1 and the number of elements in argument #1 ($array)');
  if (count === 1) return [pickKey(source, array)];
  const drawsLosers = count > size >> 1;
  const drawn = new Set<number>();
  for (let failures = 0; drawn.size < (drawsLosers ? size - count : count); checkRetries(failures)) {
    const rank = source.upTo(size - 1);
    failures = drawn.has(rank) ? failures + 1 : 0;
    drawn.add(rank);
  }
  return array.keys().filter((_, rank) => drawn.has(rank) !== drawsLosers);
}

export function checkLength(length: number, position: number): void {
  if (length < 1) throw argumentError(position, 'must be greater than 0');
}

export function checkBounds(min: number | bigint, max: number | bigint): void {
  if (max < min) throw argumentError(1, 'must be greater than or equal to argument #1 ($min)');
}
