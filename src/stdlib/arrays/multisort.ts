import {
  argumentError,
  builtin,
  dereference,
  isInt,
  PhpArray,
  Ref,
  referenceContainer,
  TypeErrorClass,
  valueError,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import { comparatorFor } from './comparators.js';
import { SORT_ASC, SORT_DESC, SORT_FLAG_CASE, SORT_NATURAL, SORT_REGULAR } from './constants.js';
import { rearrange, renumbered, slotsOf } from './entries.js';
import { sortPositions } from './hybrid-sort.js';
import { keepLoopsInPlace } from './running-loops.js';
import { permuted } from './sorting.js';

interface Column {
  readonly array: PhpArray;
  readonly values: Value[];
  direction?: number;
  flags?: number;
}

function readColumns(given: Slot[]): Column[] {
  const columns: Column[] = [];
  given.forEach((slot, position) => {
    const value = dereference(slot);
    if (value instanceof PhpArray) {
      const array = slot instanceof Ref ? (referenceContainer(slot) as PhpArray) : value.copy();
      columns.push({ array, values: array.values() });
      return;
    }
    if (!isInt(value)) throw argumentError(position, 'must be an array or a sort flag', TypeErrorClass);
    const kind = typeof value === 'number' && value < 16 && value >= 0 ? value & ~SORT_FLAG_CASE : Infinity;
    if (kind > SORT_NATURAL) throw argumentError(position, 'must be a valid sort flag');
    const column = columns.at(-1);
    const setting = kind === SORT_ASC || kind === SORT_DESC ? 'direction' : 'flags';
    if (column === undefined || column[setting] !== undefined)
      throw argumentError(
        position,
        'must be an array or a sort flag that has not already been specified',
        TypeErrorClass,
      );
    column[setting] = value as number;
  });
  return columns;
}

export const array_multisort = builtin(
  'array_multisort(&?$array, &?...$rest): true',
  (...given: Slot[]): true => {
    const columns = readColumns(given);
    const count = columns[0].values.length;
    if (columns.some(({ values }) => values.length !== count))
      throw valueError('Array sizes are inconsistent');
    const comparators = columns.map(({ flags = SORT_REGULAR }) => comparatorFor(flags));
    const positions = sortPositions(count, (left, right) => {
      for (let index = 0; index < columns.length; index++) {
        const { values, direction } = columns[index];
        const sign = comparators[index](values[left], values[right]);
        if (sign !== 0) return direction === SORT_DESC ? sign < 0 : sign > 0;
      }
      return left > right;
    });
    // A variable that is given twice is rearranged once.
    for (const array of new Set(columns.map((column) => column.array))) {
      keepLoopsInPlace(array);
      rearrange(array, renumbered(permuted(array.keys(), positions), permuted(slotsOf(array), positions)));
    }
    return true;
  },
);
