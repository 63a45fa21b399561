/** Mapping, filtering, folding and searching with a callback. */
import {
  builtin,
  copySlot,
  dereference,
  hold,
  PhpArray,
  takesReference,
  toBool,
  type Callable,
  type Key,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import { ARRAY_FILTER_USE_KEY } from './constants.js';
import { findPosition, select, slotsOf, valueAt, withKeysOf } from './entries.js';

function mapOne(callback: Callable, array: PhpArray): PhpArray {
  const slots = slotsOf(array);
  const byReference = takesReference(callback, 0);
  const results = slots.slice();
  for (let position = 0; position < slots.length; position++)
    results[position] = hold(callback.run(byReference ? slots[position] : dereference(slots[position])));
  return withKeysOf(array, results);
}

/** `mapRows` for two arrays, as when a collection passes its keys along. */
function mapPairs(callback: Callable, left: readonly Slot[], right: readonly Slot[]): PhpArray {
  const results = (left.length < right.length ? right : left).slice();
  for (let position = 0; position < results.length; position++)
    results[position] = hold(
      callback.run(dereference(left[position]) ?? null, dereference(right[position]) ?? null),
    );
  return new PhpArray(results);
}

/** Shorter arrays are padded with null. With no callback, each row is an element of the result. */
function mapRows(callback: Callable | null, arrays: PhpArray[]): PhpArray {
  const columns = arrays.map(slotsOf);
  const length = columns.reduce((longest, column) => Math.max(longest, column.length), 0);
  const results: Value[] = [];
  for (let position = 0; position < length; position++) {
    const row = columns.map((column) => column[position] ?? null);
    results.push(
      hold(
        callback === null
          ? new PhpArray(row.map(copySlot))
          : callback.run(
              ...row.map((slot, index) => (takesReference(callback, index) ? slot : dereference(slot))),
            ),
      ),
    );
  }
  return new PhpArray(results);
}

export const array_map = builtin(
  'array_map(?callable $callback, array $array, array ...$arrays): array',
  (callback: Callable | null, ...arrays: PhpArray[]): PhpArray => {
    if (arrays.length === 2 && callback?.routine.mayTakeReferences === false)
      return mapPairs(callback, slotsOf(arrays[0]), slotsOf(arrays[1]));
    if (arrays.length > 1) return mapRows(callback, arrays);
    return callback === null ? arrays[0] : mapOne(callback, arrays[0]);
  },
);

function entryTest(callback: Callable): (value: Value, key: Key) => boolean {
  return (value, key) => toBool(callback.run(value, key));
}

export const array_filter = builtin(
  'array_filter(array $array, ?callable $callback = null, int $mode = 0): array',
  (array: PhpArray, callback: Callable | null, mode: number): PhpArray => {
    if (callback === null) return select(array, toBool);
    if (mode === 0) return select(array, (value) => toBool(callback.run(value)));
    return select(
      array,
      mode === ARRAY_FILTER_USE_KEY ? (_, key) => toBool(callback.run(key)) : entryTest(callback),
    );
  },
);

export const array_reduce = builtin(
  'array_reduce(array $array, callable $callback, mixed $initial = null): mixed',
  (array: PhpArray, callback: Callable, carry: Value): Value => {
    const slots = slotsOf(array);
    for (let position = 0; position < slots.length; position++)
      carry = callback.run(carry, dereference(slots[position]));
    return carry;
  },
);

export const array_find = builtin(
  'array_find(array $array, callable $callback): mixed',
  (array: PhpArray, callback: Callable): Value => {
    const position = findPosition(array, entryTest(callback));
    return position < 0 ? null : valueAt(array, position);
  },
);

export const array_find_key = builtin(
  'array_find_key(array $array, callable $callback): mixed',
  (array: PhpArray, callback: Callable): Key | null => {
    const position = findPosition(array, entryTest(callback));
    return position < 0 ? null : array.keyAt(position);
  },
);

export const array_any = builtin(
  'array_any(array $array, callable $callback): bool',
  (array: PhpArray, callback: Callable): boolean => findPosition(array, entryTest(callback)) >= 0,
);

export const array_all = builtin(
  'array_all(array $array, callable $callback): bool',
  (array: PhpArray, callback: Callable): boolean =>
    findPosition(array, (value, key) => !toBool(callback.run(value, key))) < 0,
);
