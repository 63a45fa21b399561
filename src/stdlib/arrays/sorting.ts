/** Sorting an array in place, for the sort functions and for SPL. */
import {
  complain,
  E_DEPRECATED,
  isNumber,
  numberOf,
  parseNumeric,
  PhpArray,
  Ref,
  type Callable,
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
import { sortPositions, type Follows } from './hybrid-sort.js';
import { moveLoopsForSort } from './running-loops.js';

/** `list` sorts by value and drops the keys, as `sort` does; `values` keeps them, as `asort` does. */
export type SortTarget = 'list' | 'values' | 'keys';

export function sortByFlags(array: PhpArray, target: SortTarget, flags: number, descending = false): void {
  if (array.size === 0 || (target === 'keys' && array.table === null && flags === 0 && !descending)) {
    array.pointer = 0;
    return;
  }
  const comparator = comparatorFor(flags);
  const items = itemsOf(array, target);
  const kind = plainKind(items, comparator);
  if (
    kind !== undefined &&
    target === 'list' &&
    items.length > 16 &&
    !array.slots.some((slot) => slot instanceof Ref)
  ) {
    // Equal items cannot be told apart, so any algorithm gives PHP's result.
    const sorted = kind === 'int' ? sortedInts(items as number[]) : items.sort();
    moveLoopsForSort(array);
    return rearrange(array, new PhpArray(descending ? sorted.reverse() : sorted));
  }
  const direction = descending ? -1 : 1;
  const plainItems =
    kind !== undefined
      ? (items as (number | string)[])
      : comparator === compareRegularly
        ? unboxed(items)
        : undefined;
  const follows: Follows =
    plainItems === undefined
      ? (left, right) => (direction * comparator(items[left], items[right]) || left - right) > 0
      : plainOrder(plainItems, descending);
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
  const result = items.slice();
  for (let index = 0; index < positions.length; index++) result[index] = items[positions[index]];
  return result;
}

function reorder(array: PhpArray, positions: number[], keepsKeys: boolean): void {
  if (positions.length === 0) return;
  moveLoopsForSort(array);
  const slots = permuted(slotsOf(array), positions);
  if (!keepsKeys) return rearrange(array, new PhpArray(slots));
  const sorted = fromEntries(permuted(array.keys(), positions), slots);
  if (array.table !== null && array.nextKey !== null) sorted.reserveKeysBelow(array.nextKey);
  rearrange(array, sorted);
}

function itemsOf(array: PhpArray, target: SortTarget): Value[] {
  return target === 'keys' ? array.keys() : array.values();
}

/** What all the items are, if JS's `<` orders them as `comparator` does. */
function plainKind(items: Value[], comparator: Comparator): 'int' | 'string' | undefined {
  const isRegular = comparator === compareRegularly;
  if (isRegular && items.every((item) => Number.isSafeInteger(item))) return 'int';
  if (!isRegular && comparator !== compareAsStrings) return undefined;
  const isText = (item: Value): boolean =>
    typeof item === 'string' && (!isRegular || item.charCodeAt(0) > 57 || parseNumeric(item) === undefined);
  return items.every(isText) ? 'string' : undefined;
}

/** The items as JS numbers, if they are all floats or safe ints and have an order. */
function unboxed(items: Value[]): number[] | undefined {
  const numbers: number[] = [];
  for (const item of items) {
    const number = isNumber(item) && typeof item !== 'bigint' ? numberOf(item) : NaN;
    if (Number.isNaN(number)) return undefined;
    numbers.push(number);
  }
  return numbers;
}

function plainOrder(items: (number | string)[], descending: boolean): Follows {
  return descending
    ? (left, right) => (left > right ? items[left] <= items[right] : items[left] < items[right])
    : (left, right) => (left > right ? items[left] >= items[right] : items[left] > items[right]);
}

function sortedInts(numbers: number[]): number[] {
  const fitsWords = numbers.every((number) => (number | 0) === number);
  const sorted = (fitsWords ? new Int32Array(numbers) : new Float64Array(numbers)).sort();
  for (let position = 0; position < sorted.length; position++) numbers[position] = sorted[position];
  return numbers;
}
