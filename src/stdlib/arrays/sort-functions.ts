import { builtin, Ref, stack, type BuiltinBody, type Callable, type PhpArray } from '../../runtime/index.js';
import { SORT_FLAG_CASE, SORT_NATURAL, SORT_REGULAR } from './constants.js';
import { sortByCallback, sortByFlags, type SortTarget } from './sorting.js';

function flagSort(target: SortTarget, descending: boolean, defaultFlags: number = SORT_REGULAR): BuiltinBody {
  return (array: PhpArray, flags: number = defaultFlags): true => {
    sortByFlags(array, target, flags, descending);
    return true;
  };
}

/** The callback sees the variable unsorted, and whatever it stores there is overwritten. */
function sortVariable(target: SortTarget): BuiltinBody {
  return (array: PhpArray, callback: Callable): true => {
    const { first } = stack.top;
    const variable = first instanceof Ref && first.value === array ? first : null;
    const sorted = array.copy();
    try {
      sortByCallback(sorted, target, callback);
    } finally {
      if (variable === null) array.become(sorted);
      else variable.value = sorted;
    }
    return true;
  };
}

export const sort = builtin('sort(array &$array, int $flags = SORT_REGULAR): true', flagSort('list', false));

export const rsort = builtin('rsort(array &$array, int $flags = SORT_REGULAR): true', flagSort('list', true));

export const asort = builtin(
  'asort(array &$array, int $flags = SORT_REGULAR): true',
  flagSort('values', false),
);

export const arsort = builtin(
  'arsort(array &$array, int $flags = SORT_REGULAR): true',
  flagSort('values', true),
);

export const ksort = builtin(
  'ksort(array &$array, int $flags = SORT_REGULAR): true',
  flagSort('keys', false),
);

export const krsort = builtin(
  'krsort(array &$array, int $flags = SORT_REGULAR): true',
  flagSort('keys', true),
);

export const natsort = builtin('natsort(array &$array): true', flagSort('values', false, SORT_NATURAL));

export const natcasesort = builtin('natcasesort(array &$array): true', (array: PhpArray): true => {
  sortByFlags(array, 'values', SORT_NATURAL | SORT_FLAG_CASE);
  return true;
});

export const usort = builtin('usort(array &$array, callable $callback): true', sortVariable('list'));

export const uasort = builtin('uasort(array &$array, callable $callback): true', sortVariable('values'));

export const uksort = builtin('uksort(array &$array, callable $callback): true', sortVariable('keys'));
