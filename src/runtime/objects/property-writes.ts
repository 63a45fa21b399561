/** Assigning and unsetting `$object->name`. */
import { error } from '../errors/throwing.js';
import { elementsMayBeReferences, replace } from '../values/reference.js';
import { isSafeInteger, valueName, type Slot, type Value } from '../values/value.js';
import type { Property } from './class.js';
import { Modifier } from './modifiers.js';
import { membersOf, PhpObject } from './object.js';
import { reclaimReferences } from './property-references.js';
import {
  accessedProperty,
  callAccessor,
  callHook,
  checkChange,
  checkDynamicCreation,
  checkSetVisibility,
  hiddenProperty,
  insideHook,
  magicAccessor,
  rewritten,
} from './property-rules.js';
import { detachField, dynamicSlot, dynamicTable, fieldSlot, setField } from './property-table.js';
import { admitInPlaceOf } from './typed-properties.js';

/** The object whose property is about to change. `verb` words the error. */
export function propertyOwner(value: Value | undefined, name: string, verb?: string): PhpObject {
  return value instanceof PhpObject ? value : noOwner(value, name, verb);
}

function noOwner(value: Value | undefined, name: string, verb = 'modify'): never {
  throw error(`Attempt to ${verb} property "${name}" on ${valueName(value ?? null)}`);
}

/** `$this->name = $value` in the declaring class: gives what the field, now holding `field`, must hold next. */
export function store(
  self: PhpObject,
  declared: Property,
  value: Value,
  field: Value | undefined,
): Value | undefined {
  const direct = field === undefined ? !self.irregular : !(declared.flags & Modifier.readonly);
  if (direct && (declared.type === null || declared.type.accepts(value))) return replace(value, field);
  assignProperty(self, declared.name, value);
  return (declared.get ?? declared.set) ? undefined : membersOf(self)[declared.key];
}

/** Whether compiled code may put `value` straight into a field that holds `field`. If so, it is counted there. */
export function replacesField(open: Property | undefined, value: Value, field: Value | undefined): boolean {
  if (open === undefined) return false;
  const isOfSameType =
    typeof value === 'number' && typeof field === 'number' && isSafeInteger(value) === isSafeInteger(field);
  return isOfSameType || takesInPlaceOf(open, value, field);
}

function takesInPlaceOf({ type }: Property, value: Value, field: Value | undefined): boolean {
  if (field === undefined || (type !== null && !type.accepts(value))) return false;
  replace(value, field);
  return true;
}

/** `declared` is null for a property that is hidden from the running code. */
export function slotOf(
  object: PhpObject,
  name: string,
  declared: Property | null | undefined,
): Slot | undefined {
  if (declared) return fieldSlot(object, declared);
  object.noteUse?.(name);
  return declared === undefined ? dynamicSlot(object, name) : undefined;
}

/** A reference may coerce the value. */
function setDynamic(object: PhpObject, name: string, value: Value): Value {
  const table = dynamicTable(object);
  table.set(name, value);
  return elementsMayBeReferences ? table.get(name)! : value;
}

/** Returns the value as it was stored. */
export function assignProperty(target: Value | undefined, name: string, value: Value): Value {
  const object = propertyOwner(target, name, 'assign');
  const declared = accessedProperty(object, name, '__set');
  if (!globalThis.PHLOWER_PLAIN_PROPERTIES && declared && (declared.get ?? declared.set)) {
    const isOutside = !insideHook(object, declared);
    if (isOutside && declared.set) {
      checkSetVisibility(declared, 'modify');
      callHook(object, declared.set, value);
      return value;
    }
    if (declared.flags & Modifier.virtual) {
      const label = `${object.phpClass.displayName}::$${name}`;
      throw error(
        isOutside ? `Property ${label} is read-only` : `Must not write to virtual property ${label}`,
      );
    }
  }
  if (object.detached !== undefined) reclaimReferences(object);
  const slot = slotOf(object, name, declared);
  if (slot === undefined) {
    if (declared !== null && object.writeInternal?.(name, value)) return value;
    if (!globalThis.PHLOWER_PLAIN_PROPERTIES) {
      const setter = magicAccessor(object, '__set', name, declared);
      if (setter !== undefined) {
        callAccessor(object, setter, name, value);
        return value;
      }
    }
    if (declared === null) throw hiddenProperty(object, name);
    if (declared === undefined) checkDynamicCreation(object, name);
  }
  if (!declared) return setDynamic(object, name, value);
  object.checkAssignment?.(name);
  checkChange(object, declared, 'modify');
  const admitted = admitInPlaceOf(declared, value, slot);
  setField(object, declared, admitted);
  if (declared.flags & Modifier.readonly) rewritten(object)?.push(declared);
  return admitted;
}

export function unsetProperty(object: Value | undefined, name: string): void {
  if (!(object instanceof PhpObject)) return;
  const declared = accessedProperty(object, name, '__unset');
  if (declared && (declared.get ?? declared.set))
    throw error(`Cannot unset hooked property ${object.phpClass.displayName}::$${name}`);
  if (declared && object.detached?.get(declared.key) !== null) {
    checkChange(object, declared, 'unset');
    object.formerReferences?.delete(declared.key);
    return detachField(object, declared, null);
  }
  if (declared === undefined && object.dynamic?.has(name)) return object.dynamic.delete(name);
  if (object.unsetInternal?.(name)) return;
  const unsetter = magicAccessor(object, '__unset', name, declared);
  if (unsetter !== undefined) callAccessor(object, unsetter, name);
  else if (declared === null) throw hiddenProperty(object, name);
}
