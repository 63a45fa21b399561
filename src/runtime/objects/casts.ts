import { PhpArray } from '../arrays/array.js';
import { listOf } from '../arrays/literals.js';
import { coercedNan } from '../values/conversion.js';
import { copySlot } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { instantiate } from './instantiation.js';
import { StdClassClass } from './interfaces.js';
import { PhpObject } from './object.js';
import { propertyTable, setDynamic } from './property-table.js';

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
  if (value instanceof PhpArray) {
    const properties = (object.dynamic = new Map());
    value.forEachSlot((slot, key) => properties.set(String(key), copySlot(slot)));
  } else if (value !== null) setDynamic(object, 'scalar', value);
  return object;
}
