/**
 * With a callback, PHP sorts every array and walks them side by side. A callback that only tests
 * for equality gives results that depend on that walk, so these follow it step for step.
 */
import type { Key, PhpArray, Value } from '../../runtime/index.js';
import type { Comparator } from './comparators.js';
import { select } from './entries.js';
import { sortPositions } from './hybrid-sort.js';
import { permuted } from './sorting.js';

/** An array's entries in sorted order, with the place that the walk has reached. */
interface Run {
  readonly keys: Key[];
  readonly values: Value[];
  /** Whichever of the two it is sorted by. */
  readonly items: Value[];
  at: number;
}

function sortedRuns(arrays: PhpArray[], compare: Comparator, byKey: boolean): Run[] {
  return arrays.map((array) => {
    const items = byKey ? array.keys() : array.values();
    const positions = sortPositions(items.length, (left, right) => compare(items[left], items[right]) > 0);
    const [keys, values] = [permuted(array.keys(), positions), permuted(array.values(), positions)];
    return { keys, values, items: byKey ? keys : values, at: 0 };
  });
}

function hasMore(run: Run): boolean {
  return run.at < run.items.length;
}

/** Moves past the current entry and, among values, those equal to it. Returns their keys. */
function takeEquals(run: Run, compare: Comparator, byKey: boolean): Key[] {
  const start = run.at;
  do run.at++;
  while (!byKey && hasMore(run) && compare(run.items[run.at - 1], run.items[run.at]) === 0);
  return run.keys.slice(start, run.at);
}

/** Moves to the first item that is not below `item`. Returns how `item` compares with it; 1 if there is none. */
function advanceTo(run: Run, item: Value, compare: Comparator): number {
  for (; hasMore(run); run.at++) {
    const sign = compare(item, run.items[run.at]);
    if (sign <= 0) return sign;
  }
  return 1;
}

export function without(array: PhpArray, keys: Key[]): PhpArray {
  const result = array.copy();
  for (const key of keys) result.delete(key);
  return result;
}

/** A comparator of null leaves that side of the entries out. */
export function diffSorted(arrays: PhpArray[], values: Comparator | null, keys: Comparator | null): PhpArray {
  const compare = keys ?? values!;
  const [first, ...others] = sortedRuns(arrays, compare, keys !== null);
  const containsCurrent = (other: Run): boolean => {
    const item = first.items[first.at];
    if (keys === null) {
      if (advanceTo(other, item, compare) !== 0) return false;
      other.at++;
      return true;
    }
    const match = other.keys.findIndex((key) => keys(item, key) === 0);
    return match >= 0 && (values === null || values(first.values[first.at], other.values[match]) === 0);
  };
  const removed: Key[][] = [];
  while (hasMore(first)) {
    const isShared = others.some(containsCurrent);
    const taken = takeEquals(first, compare, keys !== null);
    if (isShared) removed.push(taken);
  }
  return without(arrays[0], removed.flat());
}

export function intersectSorted(
  arrays: PhpArray[],
  values: Comparator | null,
  keys: Comparator | null,
): PhpArray {
  const compare = keys ?? values!;
  const [first, ...others] = sortedRuns(arrays, compare, keys !== null);
  const lacksCurrent = (other: Run): boolean => {
    if (advanceTo(other, first.items[first.at], compare) !== 0) return true;
    if (keys !== null && values !== null && values(first.values[first.at], other.values[other.at]) !== 0)
      return true;
    other.at++;
    return false;
  };
  const removed: Key[] = [];
  while (hasMore(first)) {
    const lacking = others.find(lacksCurrent);
    if (lacking === undefined) takeEquals(first, compare, keys !== null);
    else if (keys !== null && hasMore(lacking)) removed.push(first.keys[first.at++]);
    else {
      do removed.push(first.keys[first.at++]);
      while (
        hasMore(first) &&
        (!hasMore(lacking) || compare(first.items[first.at], lacking.items[lacking.at]) < 0)
      );
    }
  }
  return without(arrays[0], removed);
}

function hasEntry(array: PhpArray, key: Key, value: Value, compare: Comparator): boolean {
  const found = array.get(key);
  return found !== undefined && compare(value, found) === 0;
}

/** Keys are matched exactly, so nothing is sorted. */
export function diffEntries([array, ...others]: PhpArray[], compare: Comparator): PhpArray {
  return select(array, (value, key) => !others.some((other) => hasEntry(other, key, value, compare)));
}

export function intersectEntries([array, ...others]: PhpArray[], compare: Comparator): PhpArray {
  return select(array, (value, key) => others.every((other) => hasEntry(other, key, value, compare)));
}
