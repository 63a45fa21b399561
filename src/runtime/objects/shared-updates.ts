/**
 * `+=` and `++` on a typed property that is a reference. `=` would be checked against the property; these are checked
 * against the reference, which words its errors differently. In PHP it stays one after its other holders have gone.
 */
import { dereference, Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import type { PhpObject } from './object.js';
import { resolveProperty } from './property-rules.js';
import { fieldSlot } from './property-table.js';
import { admitToReference } from './typed-properties.js';

/** What `value`, the result of an update, is to be assigned as. */
export function updatedValue(object: PhpObject, name: string, value: Value): Value {
  if (object.detached === undefined && object.formerReferences === undefined) return value;
  const property = resolveProperty(object.phpClass, name);
  if (!property?.type) return value;
  const slot = fieldSlot(object, property);
  const isReference = slot instanceof Ref || object.formerReferences?.has(property.key);
  return isReference ? admitToReference(property, value, dereference(slot)) : value;
}
