/**
 * PHP's sort: quicksort down to runs of 16, then insertion. Which pairs it compares, and in what
 * order, shows in a callback's side effects and in the result of an inconsistent comparison.
 */

/** Whether the item that started at `left` belongs after the one that started at `right`. A stable sort breaks ties with `left > right`. */
export type Follows = (left: number, right: number) => boolean;

const INSERTION_LIMIT = 16;
const SINGLE_STEP_LIMIT = 6;
const FIVE_SAMPLES_FROM = 1024;

/** The positions 0 to `count - 1`, sorted. */
export function sortPositions(count: number, follows: Follows): number[] {
  const items: number[] = [];
  for (let position = 0; position < count; position++) items.push(position);
  sortRun(items, 0, count, follows);
  return items;
}

function sortRun(items: number[], start: number, end: number, follows: Follows): void {
  while (end - start > INSERTION_LIMIT) {
    const pivot = partition(items, start, end, follows);
    if (pivot - start < end - pivot - 1) {
      sortRun(items, start, pivot, follows);
      start = pivot + 1;
    } else {
      sortRun(items, pivot + 1, end, follows);
      end = pivot;
    }
  }
  if (end - start === 2) {
    if (follows(items[start], items[start + 1])) swap(items, start, start + 1);
  } else if (end - start >= SINGLE_STEP_LIMIT) insertionSort(items, start, end, follows);
  else if (end - start > 2) {
    sortThree(items, start, start + 1, start + 2, follows);
    for (let next = start + 3; next < end; next++) {
      for (let at = next; at > start && follows(items[at - 1], items[at]); at--) swap(items, at - 1, at);
    }
  }
}

/** Returns where the pivot ends up. */
function partition(items: number[], start: number, end: number, follows: Follows): number {
  const half = (end - start) >> 1;
  const middle = start + half;
  if (end - start < FIVE_SAMPLES_FROM) sortThree(items, start, middle, end - 1, follows);
  else sortFive(items, [start, start + (half >> 1), middle, middle + (half >> 1), end - 1], follows);
  swap(items, start + 1, middle);
  const pivot = items[start + 1];
  let low = start + 2;
  let high = end - 1;
  while (low < high) {
    if (!follows(pivot, items[low])) {
      do high--;
      while (high > low && follows(items[high], pivot));
      if (high === low) break;
      swap(items, low, high);
    }
    low++;
  }
  swap(items, start + 1, low - 1);
  return low - 1;
}

function insertionSort(items: number[], start: number, end: number, follows: Follows): void {
  for (let next = start + 1; next < end; next++) {
    const item = items[next];
    if (!follows(items[next - 1], item)) continue;
    let place = next - 1;
    if (next - start >= SINGLE_STEP_LIMIT) place = placeByDoubleSteps(items, start, place, item, follows);
    else while (place > start && follows(items[place - 1], item)) place--;
    for (let at = next; at > place; at--) items[at] = items[at - 1];
    items[place] = item;
  }
}

function placeByDoubleSteps(
  items: number[],
  start: number,
  from: number,
  item: number,
  follows: Follows,
): number {
  for (let place = from - 2; ; place -= 2) {
    if (!follows(items[place], item)) return follows(items[place + 1], item) ? place + 1 : place + 2;
    if (place === start) return start;
    if (place === start + 1) return follows(item, items[start]) ? place : start;
  }
}

function sortThree(items: number[], a: number, b: number, c: number, follows: Follows): void {
  if (!follows(items[a], items[b])) {
    if (!follows(items[b], items[c])) return;
    swap(items, b, c);
    if (follows(items[a], items[b])) swap(items, a, b);
  } else if (!follows(items[c], items[b])) swap(items, a, c);
  else {
    swap(items, a, b);
    if (follows(items[b], items[c])) swap(items, b, c);
  }
}

function sortFive(items: number[], places: number[], follows: Follows): void {
  sortThree(items, places[0], places[1], places[2], follows);
  for (let next = 3; next < 5; next++) {
    for (let at = next; at > 0 && follows(items[places[at - 1]], items[places[at]]); at--)
      swap(items, places[at - 1], places[at]);
  }
}

function swap(items: number[], a: number, b: number): void {
  const item = items[a];
  items[a] = items[b];
  items[b] = item;
}
