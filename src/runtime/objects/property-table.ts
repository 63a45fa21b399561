/** The raw storage of properties, below visibility, hooks and magic. */
import { PhpArray } from '../arrays/array.js';
import { emptyShape } from '../arrays/key-table.js';
import { stringKey } from '../arrays/keys.js';
import { withUnpacked } from '../arrays/literals.js';
import { dereference, Ref, release, replace } from '../values/reference.js';
import type { Key, Slot, Value } from '../values/value.js';
import type { Property } from './class.js';
import { Modifier } from './modifiers.js';
import { membersOf, type PhpObject } from './object.js';
import { unconstrain } from './typed-properties.js';

/** `undefined` when the property is uninitialised or unset. */
export function fieldSlot(object: PhpObject, { key }: Property): Slot | undefined {
  const value = membersOf(object)[key];
  return value !== undefined ? value : (object.detached?.get(key) ?? undefined);
}

export function fieldValue(object: PhpObject, property: Property): Value | undefined {
  return dereference(fieldSlot(object, property));
}

/** Assigns with no check, through the property's reference if it is one. */
export function setField(object: PhpObject, { key }: Property, value: Value): void {
  const reference = object.detached?.get(key);
  if (reference) reference.value = value;
  else {
    if (reference === null) restoreField(object, key);
    membersOf(object)[key] = replace(value, membersOf(object)[key]);
  }
}

/** Empties the field, and makes the property a reference that already counts it, or with null, unset. */
export function detachField(object: PhpObject, property: Property, reference: Ref | null): void {
  const previous = fieldSlot(object, property);
  membersOf(object)[property.key] = undefined;
  object.irregular = true;
  (object.detached ??= new Map()).set(property.key, reference);
  if (previous instanceof Ref) unconstrain(previous, property);
  release(previous);
}

/** Undoes `detachField`. */
export function restoreField(object: PhpObject, key: string): void {
  const detached = object.detached!;
  detached.delete(key);
  if (detached.size > 0) return;
  object.detached = undefined;
  object.irregular = object.phpClass.Instance.prototype.irregular;
}

export function dynamicSlot({ dynamic }: PhpObject, name: string): Slot | undefined {
  const position = dynamic?.find(name) ?? -1;
  return position < 0 ? undefined : dynamic!.slots[position];
}

/** Objects that gain the same properties in the same order share their keys. */
export function dynamicTable(object: PhpObject): PhpArray {
  return (object.dynamic ??= new PhpArray([], emptyShape()));
}

/** The name with its visibility, as `(array)` and `serialize` spell it. */
export function mangledName({ flags, name, owner }: Property): string {
  return flags & Modifier.private
    ? `\0${owner.name}\0${name}`
    : flags & Modifier.protected
      ? `\0*\0${name}`
      : name;
}

/** Every initialised property, by mangled name. */
export function propertyTable(object: PhpObject): PhpArray {
  const table = new PhpArray([], emptyShape());
  for (const property of object.phpClass.fields) {
    const slot = fieldSlot(object, property);
    if (slot !== undefined) table.copyIn(mangledName(property), slot);
  }
  return withDynamicProperties(table, object);
}

/** `table`, or its replacement, with those that it lacks. A name that spells an int becomes one. */
export function withDynamicProperties(table: PhpArray, { dynamic }: PhpObject): PhpArray {
  const staysString = (name: Key | undefined): boolean =>
    name === undefined || stringKey(name as string) === name;
  if (table.size === 0 && dynamic?.table?.keys.every(staysString)) return withUnpacked(table, dynamic);
  dynamic?.forEachSlot((slot, name) => table.has(name) || table.copyIn(stringKey(name as string), slot));
  return table;
}
