/** `$object->name` as storage. */
import { PhpArray } from '../arrays/array.js';
import { containerIn, referenceContainer, type Container } from '../arrays/writing.js';
import { notice } from '../errors/reporting.js';
import { error, typeError } from '../errors/throwing.js';
import { callForReference } from '../functions/reference-results.js';
import { alias, dereference, Ref, release, replace, share, temporaryReference } from '../values/reference.js';
import { valueName, type Value } from '../values/value.js';
import type { Property } from './class.js';
import { Modifier } from './modifiers.js';
import { membersOf, PhpObject } from './object.js';
import { peekProperty } from './property-reads.js';
import {
  callAccessor,
  checkChange,
  checkDynamicCreation,
  checkSetVisibility,
  hiddenProperty,
  insideHook,
  magicAccessor,
  reinitializable,
  resolveProperty,
} from './property-rules.js';
import { detachField, fieldSlot, fieldValue, setDynamic, setField } from './property-table.js';
import { admitToProperty, constrain, propertyLabel } from './typed-properties.js';

/** The object whose property is about to change. `verb` words the error. */
export function propertyOwner(value: Value | undefined, name: string, verb = 'modify'): PhpObject {
  if (value instanceof PhpObject) return value;
  throw error(`Attempt to ${verb} property "${name}" on ${valueName(value ?? null)}`);
}

/** `$this->name = $value` in the declaring class: gives what the field, now holding `field`, must hold next. */
export function store(
  self: PhpObject,
  declared: Property,
  value: Value,
  field: Value | undefined,
): Value | undefined {
  const direct = !self.irregular && (field === undefined || !(declared.flags & Modifier.readonly));
  if (direct && (declared.type === null || declared.type.accepts(value))) return replace(value, field);
  assignProperty(self, declared.name, value);
  return (declared.get ?? declared.set) ? undefined : membersOf(self)[declared.key];
}

function hooksApply(
  object: PhpObject,
  declared: Property | null | undefined,
): declared is Property & { readonly hooksApply: true } {
  return !!declared && !!(declared.get ?? declared.set) && !insideHook(object, declared);
}

/** Returns the value as it was stored. */
export function assignProperty(target: Value | undefined, name: string, value: Value): Value {
  const object = propertyOwner(target, name, 'assign');
  const declared = resolveProperty(object.phpClass, name);
  if (hooksApply(object, declared)) {
    checkSetVisibility(declared, 'modify');
    if (declared.set) {
      declared.set.callOn(object, value);
      return value;
    }
    if (declared.flags & Modifier.virtual)
      throw error(`Property ${object.phpClass.displayName}::$${name} is read-only`);
  }
  const exists = declared
    ? fieldSlot(object, declared) !== undefined
    : declared === undefined && object.dynamic?.has(name);
  if (!exists) {
    if (declared !== null && object.writeInternal?.(name, value)) return value;
    const setter = magicAccessor(object, '__set', name, declared);
    if (setter !== undefined) {
      callAccessor(object, setter, name, value);
      return value;
    }
    if (declared === null) throw hiddenProperty(object, name);
    if (declared === undefined) checkDynamicCreation(object, name);
  }
  if (!declared) {
    setDynamic(object, name, value);
    return value;
  }
  object.checkAssignment?.(name);
  checkChange(object, declared, 'modify');
  const admitted = admitToProperty(declared, value);
  setField(object, declared, admitted);
  if (declared.flags & Modifier.readonly) reinitializable.get(object)?.delete(declared);
  return admitted;
}

/** Where a property that is changed in place lives: its field, or failing that a reference. */
function locate(object: PhpObject, name: string): Property | Ref {
  const declared = resolveProperty(object.phpClass, name);
  if (hooksApply(object, declared)) {
    if (declared.get?.returnsReference) return callForReference(declared.get.callOn(object));
    const value = peekProperty(object, name);
    if (value instanceof PhpObject) return temporaryReference(value);
    throw error(`Indirect modification of ${object.phpClass.displayName}::$${name} is not allowed`);
  }
  const slot = declared
    ? fieldSlot(object, declared)
    : declared === undefined
      ? object.dynamic?.get(name)
      : undefined;
  const getter = slot === undefined ? magicAccessor(object, '__get', name, declared) : undefined;
  if (getter !== undefined) {
    const value = callAccessor(object, getter, name);
    if (getter.returnsReference) return callForReference(value);
    if (!(value instanceof PhpObject))
      notice(
        `Indirect modification of overloaded property ${object.phpClass.displayName}::$${name} has no effect`,
      );
    return temporaryReference(value);
  }
  if (declared === null) throw hiddenProperty(object, name);
  if (declared !== undefined) {
    const value = dereference(slot);
    // An object can be changed without changing the property that holds it.
    const restricted = Modifier.readonly | Modifier['protected(set)'] | Modifier['private(set)'];
    if (value instanceof PhpObject && declared.flags & restricted) return temporaryReference(value);
    checkChange(object, declared, 'indirectly modify');
    return declared;
  }
  if (slot instanceof Ref) return slot;
  const storage = slot === undefined ? object.referenceInternal?.(name) : undefined;
  if (storage !== undefined) return storage;
  const internal = slot === undefined ? object.readInternal?.(name) : undefined;
  if (internal !== undefined) return temporaryReference(internal);
  if (slot === undefined) checkDynamicCreation(object, name);
  const reference = new Ref(slot ?? null);
  release(slot);
  (object.dynamic ??= new Map()).set(name, reference);
  return reference;
}

/** As with `property`, compiled code may pass the `field` of a property that it is free to change. */
export function propertyContainer(object: Value | undefined, name: string, field?: Value): Container {
  return field instanceof PhpArray && field.holders <= 1
    ? field
    : prepareContainer(propertyOwner(object, name), name);
}

function prepareContainer(object: PhpObject, name: string): Container {
  const place = locate(object, name);
  if (place instanceof Ref) return referenceContainer(place);
  const value = fieldValue(object, place);
  if ((value ?? false) === false && place.type !== null && !place.type.accepts(new PhpArray())) {
    throw typeError(
      `Cannot auto-initialize an array inside property ${propertyLabel(place)} of type ${place.type}`,
    );
  }
  return containerIn(value, (stored) => setField(object, place, stored));
}

/** The value of a property whose own property is about to change. */
export function propertyToDescend(object: Value | undefined, name: string, field?: Value): Value {
  if (field instanceof PhpObject) return field;
  const owner = propertyOwner(object, name);
  const place = locate(owner, name);
  return (place instanceof Ref ? place.value : fieldValue(owner, place)) ?? null;
}

export function propertyReference(target: Value | undefined, name: string): Ref {
  const object = propertyOwner(target, name);
  const place = locate(object, name);
  if (place instanceof Ref) return place;
  const slot = fieldSlot(object, place);
  if (slot instanceof Ref) return slot;
  if (slot === undefined && place.type !== null && !place.type.accepts(null)) {
    throw error(`Cannot access uninitialized non-nullable property ${propertyLabel(place)} by reference`);
  }
  const reference = constrain(new Ref(slot ?? null), place);
  detachField(object, place, reference);
  return reference;
}

export function bindProperty(target: Value | undefined, name: string, reference: Ref): Ref {
  const object = propertyOwner(target, name);
  const declared = resolveProperty(object.phpClass, name);
  const missing = declared ? fieldSlot(object, declared) === undefined : !object.dynamic?.has(name);
  if (hooksApply(object, declared) || (missing && magicAccessor(object, '__get', name, declared))) {
    locate(object, name);
    throw error('Cannot assign by reference to overloaded object');
  }
  if (declared === null) throw hiddenProperty(object, name);
  if (declared === undefined) {
    if (missing) checkDynamicCreation(object, name);
    release(object.dynamic?.get(name));
    (object.dynamic ??= new Map()).set(name, share(reference));
  } else {
    checkChange(object, declared, 'indirectly modify');
    detachField(object, declared, share(constrain(reference, declared)));
  }
  return reference;
}

/** The value of a property that something is about to be unset in. */
export function propertyToUnsetIn(object: Value | undefined, name: string): Value {
  const value = peekProperty(object, name);
  return value instanceof PhpArray ? (propertyContainer(object, name) as PhpArray) : value;
}

export function unsetProperty(object: Value | undefined, name: string): void {
  if (!(object instanceof PhpObject)) return;
  const declared = resolveProperty(object.phpClass, name);
  if (declared && (declared.get ?? declared.set))
    throw error(`Cannot unset hooked property ${object.phpClass.displayName}::$${name}`);
  if (declared && object.detached?.get(declared.key) !== null) {
    checkChange(object, declared, 'unset');
    return detachField(object, declared, null);
  }
  if (declared === undefined) {
    const slot = object.dynamic?.get(name);
    if (object.dynamic?.delete(name)) return release(slot);
  }
  if (object.unsetInternal?.(name)) return;
  const unsetter = magicAccessor(object, '__unset', name, declared);
  if (unsetter !== undefined) callAccessor(object, unsetter, name);
  else if (declared === null) throw hiddenProperty(object, name);
}

/** A reference for a built-in that changes an array and does not keep it, so that the field can stay a field. */
export function borrowProperty(self: PhpObject, name: string, key: string): Ref {
  const fields = membersOf(self);
  return fields[key] instanceof PhpArray
    ? alias(
        () => fields[key],
        (value) => (fields[key] = value),
      )
    : propertyReference(self, name);
}
