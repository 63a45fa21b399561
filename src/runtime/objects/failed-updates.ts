/**
 * When `/=` or its kin throws, PHP still stores a result in a typed property: nothing, coerced to the type.
 * So the property becomes zero, or empty, unless types are strict.
 */
import { coerce } from '../functions/coercion.js';
import { runningStrictly } from '../functions/frames.js';
import type { Value } from '../values/value.js';
import type { PhpClass, Property } from './class.js';
import { Modifier } from './modifiers.js';
import { PhpObject } from './object.js';
import { maySet, resolveProperty } from './property-rules.js';
import { fieldSlot, setField } from './property-table.js';

/** The result of `operate`, which is meant for the property `name` of an object or a class. */
export function resultForProperty(
  owner: PhpObject | PhpClass,
  name: string,
  operate: (left: Value, right: Value) => Value,
  left: Value,
  right: Value,
): Value {
  try {
    return operate(left, right);
  } catch (failure) {
    clear(owner, name);
    throw failure;
  }
}

function clear(owner: PhpObject | PhpClass, name: string): void {
  const isObject = owner instanceof PhpObject;
  const property = isObject ? resolveProperty(owner.phpClass, name) : owner.properties.get(name);
  const zero = property && zeroOf(property);
  if (!property || zero === undefined || zero === null) return;
  if (!isObject) property.cell!.value = zero;
  else if (fieldSlot(owner, property) !== undefined) setField(owner, property, zero);
}

function zeroOf(property: Property): Value | undefined {
  const isChangedInPlace =
    !(property.flags & Modifier.readonly || property.get || property.set) && maySet(property);
  return isChangedInPlace && property.type !== null
    ? coerce(false, property.type, runningStrictly())
    : undefined;
}
