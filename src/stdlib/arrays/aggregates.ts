/** One value from many. */
import {
  add,
  argumentError,
  argumentTypeError,
  builtin,
  compare,
  complain,
  dereference,
  Float,
  float,
  isInt,
  isNumber,
  multiply,
  numberOf,
  parseNumericPrefix,
  PhpArray,
  PhpObject,
  Resource,
  toKey,
  typeName,
  type Value,
} from '../../runtime/index.js';
import { slotsOf } from './entries.js';

/** `direction` is 1 for the greatest and -1 for the least. The first of equals wins. */
function extremeElement(array: Value, direction: number): Value {
  if (!(array instanceof PhpArray)) throw argumentTypeError(0, 'array', array);
  if (array.size === 0) throw argumentError(0, 'must contain at least one element');
  const slots = slotsOf(array);
  let best = dereference(slots[0]);
  for (let position = 1; position < slots.length; position++) {
    const slot = slots[position];
    if (typeof slot === 'number' && typeof best === 'number') {
      if (direction > 0 ? best < slot : !(best <= slot)) best = slot;
    } else if (compare(best, dereference(slot)) * direction < 0) best = dereference(slot);
  }
  return best;
}

/** PHP leaves its loop over numbers at an int that no float can hold. */
function comparesAsNumber(value: Value): boolean {
  return typeof value === 'bigint' ? BigInt(Number(value)) === value : isNumber(value);
}

function extreme(values: Value[], direction: number): Value {
  let best = values[0];
  if (values.length === 1) return extremeElement(best, direction);
  let areComparedAsNumbers = comparesAsNumber(best);
  for (let index = 1; index < values.length; index++) {
    const value = values[index];
    areComparedAsNumbers &&= comparesAsNumber(value);
    // For as long as all are numbers, a NAN neither wins nor loses.
    if (areComparedAsNumbers && (value !== value || best !== best)) continue;
    if (compare(value, best) * direction > 0) best = value;
  }
  return best;
}

function areNumbers(first: Value, second?: Value, third?: Value, fourth: Value = 0): boolean {
  return (
    typeof first === 'number' &&
    typeof second === 'number' &&
    typeof third === 'number' &&
    typeof fourth === 'number'
  );
}

export const min = builtin(
  'min(mixed $value, mixed ...$values): mixed',
  (...values: Value[]): Value => extreme(values, -1),
  areNumbers,
);

export const max = builtin(
  'max(mixed $value, mixed ...$values): mixed',
  (...values: Value[]): Value => extreme(values, 1),
  areNumbers,
);

function accumulate(
  array: PhpArray,
  total: Value,
  operation: string,
  apply: (left: Value, right: Value) => Value,
): Value {
  for (const value of array.values()) {
    const isSkipped = value instanceof PhpArray || value instanceof PhpObject;
    if (
      isSkipped ||
      value instanceof Resource ||
      (typeof value === 'string' && parseNumericPrefix(value) === undefined)
    ) {
      complain(`${operation} is not supported on type ${typeName(value)}`);
      if (!isSkipped) total = apply(total, value instanceof Resource ? value.id : 0);
    } else total = apply(total, value);
  }
  return total;
}

/** The sum, unless an element is not a plain number or an int sum leaves the exact range. */
function plainSum(array: PhpArray): Value | undefined {
  const slots = slotsOf(array);
  let total = 0;
  let isFloat = false;
  for (let position = 0; position < slots.length; position++) {
    const slot = slots[position];
    if (typeof slot !== 'number' && !(slot instanceof Float)) return undefined;
    total += numberOf(slot);
    isFloat ||= !Number.isSafeInteger(slot);
    if (!isFloat && Math.abs(total) > Number.MAX_SAFE_INTEGER) return undefined;
  }
  return isFloat ? float(total) : total;
}

export const array_sum = builtin(
  'array_sum(array $array): int|float',
  (array: PhpArray): Value => plainSum(array) ?? accumulate(array, 0, 'Addition', add),
);

export const array_product = builtin('array_product(array $array): int|float', (array: PhpArray): Value =>
  accumulate(array, 1, 'Multiplication', multiply),
);

export const array_count_values = builtin(
  'array_count_values(array $array): array',
  (array: PhpArray): PhpArray => {
    const counts = new PhpArray();
    for (const value of array.values()) {
      if (typeof value === 'string' || isInt(value)) {
        const key = toKey(value);
        counts.set(key, ((counts.get(key) as number | undefined) ?? 0) + 1);
      } else complain('Can only count string and integer values, entry skipped');
    }
    return counts;
  },
);
