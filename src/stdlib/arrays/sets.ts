/** Differences, intersections and duplicates under PHP's own comparisons. */
import { builtin, isInt, PhpArray, type Key, type Value } from '../../runtime/index.js';
import { comparatorFor, compareAsStrings } from './comparators.js';
import { SORT_STRING } from './constants.js';
import { findPosition, select, valueAsKey } from './entries.js';
import { sortPositions } from './hybrid-sort.js';
import { diffEntries, intersectEntries, intersectSorted, without } from './set-algorithms.js';

function asKeys(arrays: PhpArray[]): Set<Key> {
  const found = new Set<Key>();
  for (const array of arrays) for (const value of array.values()) found.add(valueAsKey(value));
  return found;
}

export const array_unique = builtin(
  'array_unique(array $array, int $flags = SORT_STRING): array',
  (array: PhpArray, flags: number = SORT_STRING): PhpArray => {
    if (array.size <= 1) return array;
    if (flags === SORT_STRING) {
      const seen = new Set<Key>();
      return select(array, (value) => seen.size < seen.add(valueAsKey(value)).size);
    }
    const [values, compare] = [array.values(), comparatorFor(flags)];
    const duplicates: number[] = [];
    sortPositions(values.length, (left, right) => compare(values[left], values[right]) > 0).reduce(
      (kept, position) => {
        if (compare(values[kept], values[position]) !== 0) return position;
        duplicates.push(Math.max(kept, position));
        return Math.min(kept, position);
      },
    );
    const keys = array.keys();
    return without(
      array,
      duplicates.map((position) => keys[position]),
    );
  },
);

export const array_diff = builtin(
  'array_diff(array $array, array ...$arrays): array',
  (array: PhpArray, ...others: PhpArray[]): PhpArray => {
    if (array.size === 1) {
      const wanted = valueAsKey(array.values()[0]);
      return others.some((other) => findPosition(other, (value) => valueAsKey(value) === wanted) >= 0)
        ? new PhpArray()
        : array;
    }
    if (array.size === 0) return new PhpArray();
    if (others.every(({ size }) => size === 0)) return array;
    const excluded = asKeys(others);
    return select(array, (value) => !excluded.has(valueAsKey(value)));
  },
);

export const array_intersect = builtin(
  'array_intersect(array $array, array ...$arrays): array',
  (...arrays: PhpArray[]): PhpArray => {
    // Casting anything else to a string can have effects, once for each of PHP's comparisons.
    const isPlain = (value: Value): boolean => typeof value === 'string' || isInt(value);
    if (!arrays.every((array) => array.values().every(isPlain)))
      return intersectSorted(arrays, compareAsStrings, null);
    const required = arrays.slice(1).map((other) => asKeys([other]));
    const result = select(arrays[0], (value) => required.every((values) => values.has(valueAsKey(value))));
    result.reserveKeysBelow(arrays[0].table === null ? arrays[0].size : arrays[0].nextKey);
    return result;
  },
);

export const array_diff_key = builtin(
  'array_diff_key(array $array, array ...$arrays): array',
  (array: PhpArray, ...others: PhpArray[]): PhpArray =>
    select(array, (_, key) => !others.some((other) => other.has(key))),
);

export const array_intersect_key = builtin(
  'array_intersect_key(array $array, array ...$arrays): array',
  (array: PhpArray, ...others: PhpArray[]): PhpArray =>
    select(array, (_, key) => others.every((other) => other.has(key))),
);

export const array_diff_assoc = builtin(
  'array_diff_assoc(array $array, array ...$arrays): array',
  (...arrays: PhpArray[]): PhpArray => diffEntries(arrays, compareAsStrings),
);

export const array_intersect_assoc = builtin(
  'array_intersect_assoc(array $array, array ...$arrays): array',
  (...arrays: PhpArray[]): PhpArray => intersectEntries(arrays, compareAsStrings),
);
