import { PhpArray } from '../arrays/array.js';
import { listOf } from '../arrays/literals.js';
import { coercedNan } from '../values/conversion.js';
import type { Value } from '../values/value.js';
import { instantiate } from './instantiation.js';
import { PhpObject } from './object.js';
import { dynamicTable, propertyTable } from './property-table.js';
import { StdClassClass } from './std-class.js';

export function toArray(value: Value): PhpArray {
  if (value instanceof PhpArray) return value;
  if (value instanceof PhpObject) return value.castTable?.() ?? propertyTable(value);
  if (value !== value) coercedNan('array');
  return listOf(value === null ? [] : [value]);
}

export function toObject(value: Value): PhpObject {
  if (value instanceof PhpObject) return value;
  if (value !== value) coercedNan('object');
  const object = instantiate(StdClassClass());
  if (!(value instanceof PhpArray)) {
    if (value !== null) dynamicTable(object).set('scalar', value);
  } else if (value.table !== null && value.nextKey === null) object.dynamic = value.copy();
  else value.forEachSlot((slot, key) => dynamicTable(object).copyIn(String(key), slot));
  return object;
}
