/**
 * Where a `foreach` by reference goes on once its array has been renumbered. PHP moves the loop by its place in
 * the array's storage, gaps included, and not always along with the entry that it had reached.
 */
import type { Bookmark, PhpArray } from '../../runtime/index.js';

/** PHP stores an array by key, with gaps, if its keys are ints that rise and are not far apart. */
function isStoredByKey(array: PhpArray): boolean {
  if (array.table === null) return true;
  const limit = 2 * Math.max(array.size, 4);
  return array
    .keys()
    .every(
      (key, index, keys) => typeof key === 'number' && key > Number(keys[index - 1] ?? -1) && key < limit,
    );
}

/** The places of the entries in PHP's storage. The loops' positions become such places too. */
function storagePlaces(array: PhpArray, byKey = isStoredByKey(array)): number[] {
  if (array.table === null) return array.keys() as number[];
  const positions = [...array.slots.keys()].filter((position) => array.slots[position] !== undefined);
  if (!byKey) {
    // Vacancies that no entry has left were kept for lower keys, and PHP's hashes have none of those.
    const reserved = array.hasLostEntry ? 0 : array.start;
    for (const loop of array.bookmarks!) loop.position = Math.max(loop.position - reserved, 0);
    return positions.map((position) => position - reserved);
  }
  const gapsBefore = (position: number | undefined): number =>
    position === undefined ? 0 : (array.keyAt(position) as number) - position;
  for (const loop of array.bookmarks!)
    loop.position += gapsBefore(positions.findLast((position) => position < loop.position));
  return array.keys() as number[];
}

/** Visits the loops in the order of their places, as the entries go by. One that is in a gap holds up the rest. */
function follower(loops: Bookmark[]): (place: number, destination: number) => void {
  const firstFrom = (place: number): number =>
    Math.min(...loops.map(({ position }) => position).filter((position) => position >= place));
  let awaited = firstFrom(0);
  return (place, destination) => {
    if (place !== awaited) return;
    for (const loop of loops) if (loop.position === place) loop.position = destination;
    awaited = firstFrom(place + 1);
  };
}

/** A sort closes the gaps first, and the loops move along. */
export function moveLoopsForSort(array: PhpArray): void {
  for (const loop of array.bookmarks ?? []) loop.position = array.rankOf(loop.position);
}

/** For a rearrangement that pays the loops no heed, as `array_multisort` does. */
export function keepLoopsInPlace(array: PhpArray): void {
  if (array.table !== null && array.bookmarks?.length) storagePlaces(array);
}

export function moveLoopsForUnshift(array: PhpArray, count: number): void {
  keepLoopsInPlace(array);
  for (const loop of array.bookmarks!) loop.position += count;
}

/** What `follower` comes to where there are no gaps, without a visit to every entry. */
function moveLoopsDownList(loops: Bookmark[], length: number): void {
  if (loops.some(({ position }) => position === 0)) return;
  for (const loop of loops) if (loop.position < length) loop.position--;
}

export function moveLoopsForShift(array: PhpArray): void {
  const loops = array.bookmarks!;
  if (array.table === null && array.size > 1) return moveLoopsDownList(loops, array.size);
  const byKey = isStoredByKey(array);
  const places = storagePlaces(array, byKey).slice(1);
  if (byKey && places.length > 0) {
    const follow = follower(loops);
    places.forEach((place, rank) => follow(place, rank));
  } else for (const loop of loops) loop.position = places.filter((place) => place < loop.position).length;
}

/** The entries from rank `start` up to `end` give way to `count` others. */
export function moveLoopsForSplice(array: PhpArray, start: number, end: number, count: number): void {
  const loops = array.bookmarks!;
  const byKey = isStoredByKey(array);
  const places = storagePlaces(array, byKey);
  const follow = follower(loops);
  places.forEach((place, rank) => {
    if (rank < start) return follow(place, rank);
    if (rank >= end) return follow(place, rank + count - (end - start));
    // Removing the last entry brings every loop back to the cut.
    if (rank === places.length - 1)
      for (const loop of loops) loop.position = Math.min(loop.position, (places[start - 1] ?? -1) + 1);
    if (byKey) follow(place, end);
  });
}
