/** Differences and intersections whose last arguments are comparison callbacks. */
import {
  ArgumentCountErrorClass,
  argumentError,
  argumentTypeError,
  builtin,
  calleeName,
  exception,
  PhpArray,
  resolveCallable,
  TypeErrorClass,
  type BuiltinBody,
  type Value,
} from '../../runtime/index.js';
import { callbackComparator, compareAsStrings, type Comparator } from './comparators.js';
import { diffEntries, diffSorted, intersectEntries, intersectSorted } from './set-algorithms.js';

function withCallbacks(
  count: 1 | 2,
  operate: (arrays: PhpArray[], ...comparators: Comparator[]) => PhpArray,
): BuiltinBody {
  return (...given: Value[]): PhpArray => {
    const split = given.length - count;
    if (split < 1)
      throw exception(
        ArgumentCountErrorClass,
        `${calleeName()}() expects at least ${count + 1} arguments, ${given.length} given`,
      );
    const comparators = given.slice(split).map((value, index) => {
      const callback = resolveCallable(value);
      if (typeof callback !== 'string') return callbackComparator(callback);
      throw argumentError(split + index, `must be a valid callback, ${callback}`, TypeErrorClass);
    });
    const arrays = given.slice(0, split).map((value, position) => {
      if (value instanceof PhpArray) return value;
      throw argumentTypeError(position, 'array', value);
    });
    return operate(arrays, ...comparators);
  };
}

export const array_udiff = builtin(
  'array_udiff(array $array, ...$rest): array',
  withCallbacks(1, (arrays, values) => diffSorted(arrays, values, null)),
);

export const array_diff_ukey = builtin(
  'array_diff_ukey(array $array, ...$rest): array',
  withCallbacks(1, (arrays, keys) => diffSorted(arrays, null, keys)),
);

export const array_udiff_assoc = builtin(
  'array_udiff_assoc(array $array, ...$rest): array',
  withCallbacks(1, diffEntries),
);

export const array_diff_uassoc = builtin(
  'array_diff_uassoc(array $array, ...$rest): array',
  withCallbacks(1, (arrays, keys) => diffSorted(arrays, compareAsStrings, keys)),
);

export const array_udiff_uassoc = builtin(
  'array_udiff_uassoc(array $array, ...$rest): array',
  withCallbacks(2, diffSorted),
);

export const array_uintersect = builtin(
  'array_uintersect(array $array, ...$rest): array',
  withCallbacks(1, (arrays, values) => intersectSorted(arrays, values, null)),
);

export const array_intersect_ukey = builtin(
  'array_intersect_ukey(array $array, ...$rest): array',
  withCallbacks(1, (arrays, keys) => intersectSorted(arrays, null, keys)),
);

export const array_uintersect_assoc = builtin(
  'array_uintersect_assoc(array $array, ...$rest): array',
  withCallbacks(1, intersectEntries),
);

export const array_intersect_uassoc = builtin(
  'array_intersect_uassoc(array $array, ...$rest): array',
  withCallbacks(1, (arrays, keys) => intersectSorted(arrays, compareAsStrings, keys)),
);

export const array_uintersect_uassoc = builtin(
  'array_uintersect_uassoc(array $array, ...$rest): array',
  withCallbacks(2, intersectSorted),
);
