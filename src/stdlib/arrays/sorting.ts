/** Sorting an array in place, for the sort functions and for SPL. */
import {
  complain,
  E_DEPRECATED,
  order,
  PhpArray,
  type Callable,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import {
  comparatorFor,
  compareAsStrings,
  compareRegularly,
  verdict,
  type Comparator,
} from './comparators.js';
import { fromEntries, rearrange, slotsOf } from './entries.js';
import { sortPositions, stably } from './hybrid-sort.js';

/** `list` sorts by value and drops the keys, as `sort` does; `values` keeps them, as `asort` does. */
export type SortTarget = 'list' | 'values' | 'keys';

export function sortByFlags(array: PhpArray, target: SortTarget, flags: number, descending = false): void {
  const comparator = comparatorFor(flags);
  if (target === 'list' && comparator === compareRegularly && sortIntegers(array, descending)) return;
  const items = itemsOf(array, target);
  const ascending = simplified(comparator, items);
  const follows = stably(items, descending ? (left, right) => -ascending(left, right) : ascending);
  reorder(array, sortPositions(items.length, follows), target !== 'list');
}

/** The callback must not be able to change `array`: see `sortVariable`. */
export function sortByCallback(array: PhpArray, target: SortTarget, callback: Callable): void {
  const items = itemsOf(array, target);
  let hasComplained = false;
  let failure: { thrown: unknown } | undefined;

  // A callback that returns `$a > $b` cannot tell less from equal, so PHP asks it the other way round.
  const interpret = (result: Value, left: number, right: number): number => {
    if (typeof result !== 'boolean') return verdict(result);
    if (!hasComplained) {
      hasComplained = true;
      complain(
        'Returning bool from comparison function is deprecated, return an integer less than, equal to, or greater than zero',
        E_DEPRECATED,
      );
    }
    return result ? 1 : -verdict(callback.run(items[right], items[left]));
  };

  // After an exception PHP finishes the sort with no more calls, and keeps the result.
  const positions = sortPositions(items.length, (left, right) => {
    if (failure !== undefined) return false;
    try {
      const result = callback.run(items[left], items[right]);
      const sign = Number.isSafeInteger(result) ? (result as number) : interpret(result, left, right);
      return sign === 0 ? left > right : sign > 0;
    } catch (thrown) {
      failure = { thrown };
      return false;
    }
  });
  reorder(array, positions, target !== 'list');
  if (failure !== undefined) throw failure.thrown;
}

export function permuted<Item>(items: readonly Item[], positions: number[]): Item[] {
  const result: Item[] = [];
  for (let index = 0; index < positions.length; index++) result.push(items[positions[index]]);
  return result;
}

function reorder(array: PhpArray, positions: number[], keepsKeys: boolean): void {
  if (positions.length === 0) return;
  const slots = permuted(slotsOf(array), positions);
  if (!keepsKeys) return rearrange(array, new PhpArray(slots));
  const sorted = fromEntries(permuted(array.keys(), positions), slots);
  if (array.table !== null && array.nextKey !== null) sorted.reserveKeysBelow(array.nextKey);
  rearrange(array, sorted);
}

function itemsOf(array: PhpArray, target: SortTarget): Value[] {
  return target === 'keys' ? array.keys() : array.values();
}

/** A comparison of bytes, where it gives the same answers for these items. */
function simplified(comparator: Comparator, items: Value[]): Comparator {
  const isText = (item: Value): boolean =>
    typeof item === 'string' && (comparator === compareAsStrings || item.charCodeAt(0) > 57);
  const applies = comparator === compareAsStrings || comparator === compareRegularly;
  return applies && items.every(isText) ? (order as Comparator) : comparator;
}

/** Equal ints cannot be told apart, so any algorithm gives PHP's result. */
function sortIntegers(array: PhpArray, descending: boolean): boolean {
  const slots = slotsOf(array);
  if (slots.length <= 16 || !slots.every(Number.isSafeInteger)) return false;
  const numbers = slots as number[];
  const fitsWords = numbers.every((number) => (number | 0) === number);
  const sorted = (fitsWords ? new Int32Array(numbers) : new Float64Array(numbers)).sort();
  if (descending) sorted.reverse();
  const result: Slot[] = [];
  for (let position = 0; position < sorted.length; position++) result.push(sorted[position]);
  rearrange(array, new PhpArray(result));
  return true;
}
