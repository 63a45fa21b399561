/** Questions about an array's size, keys and values. */
import {
  argumentError,
  builtin,
  builtinAlias,
  calleeName,
  callMethod,
  complain,
  deprecate,
  dereference,
  equal,
  identical,
  parseNumeric,
  PhpArray,
  PhpObject,
  toInt,
  toKey,
  TypeErrorClass,
  type Int,
  type Key,
  type Value,
} from '../../runtime/index.js';
import { COUNT_NORMAL, COUNT_RECURSIVE } from './constants.js';
import { copySlots, findPosition, select, slotsOf, valueAt } from './entries.js';

function countRecursively(array: PhpArray, enclosing: Set<PhpArray>): number {
  if (enclosing.has(array)) {
    complain('Recursion detected');
    return 0;
  }
  let total = array.size;
  enclosing.add(array);
  for (const value of array.values())
    if (value instanceof PhpArray) total += countRecursively(value, enclosing);
  enclosing.delete(array);
  return total;
}

export const count = builtin(
  'count(Countable|array $value, int $mode = COUNT_NORMAL): int',
  (value: PhpArray | PhpObject, mode: number = COUNT_NORMAL): Int => {
    if (mode !== COUNT_NORMAL && mode !== COUNT_RECURSIVE)
      throw argumentError(1, 'must be either COUNT_NORMAL or COUNT_RECURSIVE');
    if (!(value instanceof PhpArray)) return toInt(callMethod(value, 'count'));
    return mode === COUNT_NORMAL ? value.size : countRecursively(value, new Set());
  },
);

export const sizeof = builtinAlias('sizeof', count);

function search(needle: Value, haystack: PhpArray, strict: boolean): number {
  const { slots } = haystack;
  const matches = strict ? identical : equal;
  // Between two numbers, and two strings of which one is not numeric, `==` is JS's `===`.
  // Each type has a loop of its own, so that V8 compiles that comparison for it.
  let position = haystack.start;
  if (typeof needle === 'number') {
    for (let slot; position < slots.length && typeof (slot = slots[position]) === 'number'; position++)
      if (slot === needle) return position;
  } else if (typeof needle === 'string' && (strict || parseNumeric(needle) === undefined)) {
    for (let slot; position < slots.length && typeof (slot = slots[position]) === 'string'; position++)
      if (slot === needle) return position;
  }
  for (; position < slots.length; position++) {
    const slot = slots[position];
    if (slot !== undefined && matches(needle, dereference(slot))) return position;
  }
  return -1;
}

export const in_array = builtin(
  'in_array(mixed $needle, array $haystack, bool $strict = false): bool',
  (needle: Value, haystack: PhpArray, strict: boolean): boolean => search(needle, haystack, strict) >= 0,
);

export const array_search = builtin(
  'array_search(mixed $needle, array $haystack, bool $strict = false): string|int|false',
  (needle: Value, haystack: PhpArray, strict: boolean): Key | false => {
    const position = search(needle, haystack, strict);
    return position >= 0 && haystack.keyAt(position);
  },
);

export const array_key_exists = builtin(
  'array_key_exists($key, array $array): bool',
  (key: Value, array: PhpArray): boolean => {
    // PHP compiles `array_key_exists` to an element access, with that one's error.
    if ((key instanceof PhpArray || key instanceof PhpObject) && calleeName() === 'key_exists')
      throw argumentError(0, 'must be a valid array offset type', TypeErrorClass);
    if (key === null)
      deprecate(
        'Using null as the key parameter for array_key_exists() is deprecated, use an empty string instead',
      );
    return array.has(toKey(key ?? ''));
  },
);

export const key_exists = builtinAlias('key_exists', array_key_exists);

export const array_keys = builtin(
  'array_keys(array $array, mixed $filter_value = UNKNOWN, bool $strict = false): array',
  (array: PhpArray, wanted: Value | undefined, strict: boolean): PhpArray => {
    const matches = strict ? identical : equal;
    return new PhpArray(
      (wanted === undefined ? array : select(array, (value) => matches(wanted, value))).keys(),
    );
  },
);

export const array_values = builtin('array_values(array $array): array', (array: PhpArray): PhpArray =>
  array.table === null && array.size > 0 ? array : new PhpArray(copySlots(slotsOf(array).slice())),
);

export const array_is_list = builtin('array_is_list(array $array): bool', (array: PhpArray): boolean => {
  const { table, slots, size } = array;
  if (table === null || (table.firstKey === 0 && size === slots.length)) return true;
  let expected = 0;
  return findPosition(array, (_, key) => key !== expected++) < 0;
});

export const array_key_first = builtin(
  'array_key_first(array $array): string|int|null',
  (array: PhpArray): Key | null => (array.size === 0 ? null : array.keyAt(array.occupiedFrom(0))),
);

export const array_key_last = builtin(
  'array_key_last(array $array): string|int|null',
  (array: PhpArray): Key | null => (array.size === 0 ? null : array.keyAt(array.slots.length - 1)),
);

export const array_first = builtin('array_first(array $array): mixed', (array: PhpArray): Value =>
  array.size === 0 ? null : valueAt(array, array.occupiedFrom(0)),
);

export const array_last = builtin('array_last(array $array): mixed', (array: PhpArray): Value =>
  array.size === 0 ? null : valueAt(array, array.slots.length - 1),
);
