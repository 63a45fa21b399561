/** The same values in another arrangement. */
import {
  argumentError,
  builtin,
  complain,
  isInt,
  listOf,
  lowerCase,
  fieldSlot,
  property,
  resolveProperty,
  issetProperty,
  PhpArray,
  PhpObject,
  toKey,
  upperCase,
  type Key,
  type Value,
} from '../../runtime/index.js';
import { CASE_LOWER } from './constants.js';
import { copySlots, fromEntries, renumbered, slotsOf } from './entries.js';
import { slice, sliceBounds } from './slicing.js';

export const array_slice = builtin(
  'array_slice(array $array, int $offset, ?int $length = null, bool $preserve_keys = false): array',
  (array: PhpArray, offset: number, length: number | null, keepsKeys: boolean): PhpArray => {
    const [start, end] = sliceBounds(array.size, offset, length);
    return slice(array, start, end, keepsKeys);
  },
);

export const array_chunk = builtin(
  'array_chunk(array $array, int $length, bool $preserve_keys = false): array',
  (array: PhpArray, length: number, keepsKeys: boolean): PhpArray => {
    if (length < 1) throw argumentError(1, 'must be greater than 0');
    const slots = slotsOf(array);
    const keys = keepsKeys ? array.keys() : null;
    const chunks: PhpArray[] = [];
    for (let start = 0; start < slots.length; start += length) {
      const chunk = copySlots(slots.slice(start, start + length));
      chunks.push(
        keys === null ? new PhpArray(chunk) : fromEntries(keys.slice(start, start + length), chunk),
      );
    }
    return listOf(chunks);
  },
);

export const array_reverse = builtin(
  'array_reverse(array $array, bool $preserve_keys = false): array',
  (array: PhpArray, keepsKeys: boolean): PhpArray => {
    const slots = copySlots(slotsOf(array).slice().reverse());
    if (array.table === null && !keepsKeys) return new PhpArray(slots);
    return (keepsKeys ? fromEntries : renumbered)(array.keys().reverse(), slots);
  },
);

export const array_flip = builtin('array_flip(array $array): array', (array: PhpArray): PhpArray => {
  const flipped = new PhpArray();
  array.forEach((value, key) => {
    if (typeof value === 'string' || isInt(value)) flipped.set(toKey(value), key);
    else complain('Can only flip string and integer values, entry skipped');
  });
  return flipped;
});

export const array_change_key_case = builtin(
  'array_change_key_case(array $array, int $case = CASE_LOWER): array',
  (array: PhpArray, letterCase: number = CASE_LOWER): PhpArray => {
    const convert = letterCase === CASE_LOWER ? lowerCase : upperCase;
    const result = new PhpArray();
    array.forEachSlot((slot, key) => result.copyIn(typeof key === 'string' ? convert(key) : key, slot));
    return result;
  },
);

function cell(row: Value, column: Key): Value | undefined {
  if (row instanceof PhpArray) return row.get(toKey(column));
  if (!(row instanceof PhpObject)) return undefined;
  const name = String(column);
  const declared = resolveProperty(row.phpClass, name);
  // A property that holds null counts, though `isset` denies it.
  const exists = declared
    ? declared.get !== undefined || fieldSlot(row, declared) !== undefined
    : row.dynamic?.has(name);
  return exists || issetProperty(row, name) ? property(row, name) : undefined;
}

export const array_column = builtin(
  'array_column(array $array, string|int|null $column_key, string|int|null $index_key = null): array',
  (rows: PhpArray, column: Key | null, indexColumn: Key | null): PhpArray => {
    const result = new PhpArray();
    for (const row of rows.values()) {
      const value = column === null ? row : cell(row, column);
      if (value === undefined) continue;
      const index = indexColumn === null ? undefined : cell(row, indexColumn);
      if (index === undefined) result.push(value);
      else result.set(toKey(index), value);
    }
    return result;
  },
);
