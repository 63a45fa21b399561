import {
  builtin,
  dereference,
  error,
  joinedSlots,
  listOf,
  PhpArray,
  PhpObject,
  toArray,
  withUnpacked,
  type Key,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import { copySlots, slotsOf } from './entries.js';

/** Of two arrays, the one beside an empty one, if it has no key to renumber. PHP returns that very array. */
function unchangedByMerging([first, second]: PhpArray[]): PhpArray | undefined {
  const other = first.size === 0 ? second : second.size === 0 ? first : undefined;
  return other?.nextKey === null ? other : undefined;
}

export const array_merge = builtin(
  'array_merge(array ...$arrays): array',
  (...arrays: PhpArray[]): PhpArray => {
    const unchanged = arrays.length === 2 ? unchangedByMerging(arrays) : undefined;
    if (unchanged !== undefined) return unchanged;
    if (arrays.every(({ table }) => table === null))
      return new PhpArray(copySlots(joinedSlots(arrays.map(slotsOf))));
    return arrays.reduce(withUnpacked, new PhpArray());
  },
);

export const array_replace = builtin(
  'array_replace(array $array, array ...$replacements): array',
  (array: PhpArray, ...replacements: PhpArray[]): PhpArray => {
    const result = array.copy();
    for (const replacement of replacements) replacement.forEachSlot((slot, key) => result.copyIn(key, slot));
    return result;
  },
);

/** Only arrays that contain themselves can bring the same pair round again. A replacement tracks just its source. */
type Enclosing = [target: Value, source: Value][];

function descend(enclosing: Enclosing, target: Value, source: Value): Enclosing {
  if (enclosing.some((pair) => pair[0] === target && pair[1] === source)) throw error('Recursion detected');
  return [...enclosing, [target, source]];
}

function mergeInto(target: PhpArray, source: PhpArray, enclosing: Enclosing): void {
  source.forEachSlot((slot: Slot, key: Key) => {
    if (typeof key !== 'string') return target.copyIn(undefined, slot);
    const existing = target.get(key);
    if (existing === undefined) return target.copyIn(key, slot);
    const value = dereference(slot);
    const merged = existing === null ? listOf([null]) : toArray(existing).copy();
    if (value instanceof PhpArray || value instanceof PhpObject)
      mergeInto(merged, toArray(value), descend(enclosing, existing, value));
    else merged.push(value);
    target.copyIn(key, merged);
  });
}

export const array_merge_recursive = builtin(
  'array_merge_recursive(array ...$arrays): array',
  (...arrays: PhpArray[]): PhpArray => {
    const merged = new PhpArray();
    for (const array of arrays) mergeInto(merged, array, []);
    return merged;
  },
);

function replaced(original: PhpArray, source: PhpArray, enclosing: Enclosing): PhpArray {
  const result = original.copy();
  source.forEachSlot((slot, key) => {
    const [existing, value] = [result.get(key), dereference(slot)];
    const areArrays = existing instanceof PhpArray && value instanceof PhpArray;
    result.copyIn(key, areArrays ? replaced(existing, value, descend(enclosing, null, value)) : slot);
  });
  return result;
}

export const array_replace_recursive = builtin(
  'array_replace_recursive(array $array, array ...$replacements): array',
  (array: PhpArray, ...replacements: PhpArray[]): PhpArray =>
    replacements.reduce((result, replacement) => replaced(result, replacement, []), array),
);
