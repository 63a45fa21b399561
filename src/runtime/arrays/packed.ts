/**
 * V8 has six kinds of JS array, and code that has met more than four of them is several times slower.
 * `new Array(length)` makes the three holey kinds, so an array's slots come from here instead.
 */

const CHUNK = 4096;
export const MOST_BLANKS = 32;

let blanks: unknown[] | undefined;

/** An array of at most `MOST_BLANKS`, to be filled with values of any type. */
export function blankSlots<Item>(length: number): Item[] {
  return (fewBlanks(length) ?? (blanks ??= [...new Array(MOST_BLANKS)]).slice(0, length)) as Item[];
}

/** V8 makes a rest parameter in place, where `slice` is a call. */
function fewBlanks(length: number, _?: undefined): unknown[] | undefined {
  switch (length) {
    case 1:
      return rest(_);
    case 2:
      return rest(_, _);
    case 3:
      return rest(_, _, _);
    case 4:
      return rest(_, _, _, _);
    case 5:
      return rest(_, _, _, _, _);
    case 6:
      return rest(_, _, _, _, _, _);
    case 7:
      return rest(_, _, _, _, _, _, _);
    case 8:
      return rest(_, _, _, _, _, _, _, _);
  }
  return undefined;
}

function rest(...items: unknown[]): unknown[] {
  return items;
}

/** `concat` takes longer to start than this takes to copy a few items. */
export function joinedSlots<Item>(parts: (readonly Item[])[]): Item[] {
  let length = 0;
  for (let part = 0; part < parts.length; part++) length += parts[part].length;
  if (length > MOST_BLANKS) return ([] as Item[]).concat(...parts);
  const slots = blankSlots<Item>(length);
  for (let part = 0, filled = 0; part < parts.length; part++)
    for (let index = 0; index < parts[part].length; index++) slots[filled++] = parts[part][index];
  return slots;
}

export function repeatedSlots<Item>(item: Item, length: number): Item[] {
  const chunk: Item[] = [item];
  if (length <= CHUNK) {
    for (let index = 1; index < length; index++) chunk[index] = item;
    return length === 0 ? [] : chunk;
  }
  const whole = repeatedSlots(item, CHUNK);
  const parts: Item[][] = repeatedSlots(whole, Math.floor(length / CHUNK));
  return whole.slice(0, length % CHUNK).concat(...parts);
}
