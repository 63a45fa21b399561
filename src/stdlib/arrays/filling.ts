/** Arrays made from keys and values given apart. */
import {
  argumentError,
  builtin,
  joinedSlots,
  LATEST_START,
  PhpArray,
  repeatedSlots,
  type Int,
  type Key,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import {
  checkAllocation,
  copySlots,
  fromEntries,
  MAX_SIZE,
  renumbered,
  slotsOf,
  tableOfNames,
  valueAsKey,
} from './entries.js';

function repeated(value: Value, count: number): Slot[] {
  checkAllocation(count);
  if (value instanceof PhpArray) value.holders += count;
  return repeatedSlots<Slot>(value, count);
}

export const array_fill = builtin(
  'array_fill(int64 $start_index, int $count, mixed $value): array',
  (start: Int, count: number, value: Value): PhpArray => {
    if (count < 0) throw argumentError(1, 'must be greater than or equal to 0');
    if (count >= MAX_SIZE) throw argumentError(1, 'is too large');
    if (start === 0 || count === 0) return new PhpArray(repeated(value, count));
    if (typeof start === 'number' && start > LATEST_START && start < MAX_SIZE) {
      const slots = repeated(value, count);
      return fromEntries(
        slots.map((_, position) => start + position),
        slots,
      );
    }
    checkAllocation(count);
    const array = new PhpArray();
    array.set(start, value);
    while (array.size < count) array.push(value);
    return array;
  },
);

export const array_fill_keys = builtin(
  'array_fill_keys(array $keys, mixed $value): array',
  (keys: PhpArray, value: Value): PhpArray => {
    const table = tableOfNames(slotsOf(keys));
    if (table !== undefined) return new PhpArray(repeated(value, keys.size), table);
    const array = new PhpArray();
    for (const key of keys.values()) array.set(valueAsKey(key), value);
    return array;
  },
);

export const array_combine = builtin(
  'array_combine(array $keys, array $values): array',
  (keys: PhpArray, values: PhpArray): PhpArray => {
    if (keys.size !== values.size)
      throw argumentError(0, 'and argument #2 ($values) must have the same number of elements');
    const slots = slotsOf(values);
    const table = tableOfNames(slotsOf(keys));
    if (table !== undefined) return new PhpArray(copySlots(slots.slice()), table);
    const array = new PhpArray();
    keys.values().forEach((key, index) => array.copyIn(valueAsKey(key), slots[index]));
    return array;
  },
);

export const array_pad = builtin(
  'array_pad(array $array, int $length, mixed $value): array',
  (array: PhpArray, length: number, value: Value): PhpArray => {
    if (Math.abs(length) > MAX_SIZE) throw argumentError(1, 'must not exceed the maximum allowed array size');
    const missing = Math.abs(length) - array.size;
    if (missing <= 0) return array;
    const pad = <Item>(items: readonly Item[], padding: Item[]): Item[] =>
      joinedSlots(length < 0 ? [padding, items] : [items, padding]);
    checkAllocation(missing);
    const slots = copySlots(pad(slotsOf(array), repeatedSlots<Slot>(value, missing)));
    return array.table === null
      ? new PhpArray(slots)
      : renumbered(pad(array.keys(), new Array<Key>(missing).fill(0)), slots);
  },
);
