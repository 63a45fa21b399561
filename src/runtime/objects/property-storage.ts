/** `$object->name` as storage: for a change inside its value, or for a reference. */
import { PhpArray } from '../arrays/array.js';
import { containerIn, referenceContainer, referenceToUnsetIn, type Container } from '../arrays/writing.js';
import { notice } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { callForReference } from '../functions/reference-results.js';
import type { Routine } from '../functions/routine.js';
import { observer } from '../lifetimes/observer.js';
import { Alias, dereference, Ref, share, temporaryReference } from '../values/reference.js';
import { type Value } from '../values/value.js';
import type { Property } from './class.js';
import { Modifier } from './modifiers.js';
import { membersOf, PhpObject } from './object.js';
import { peekProperty, property } from './property-reads.js';
import { lend, reclaimReferences } from './property-references.js';
import {
  accessedProperty,
  callAccessor,
  callHook,
  checkChange,
  checkDynamicCreation,
  hiddenProperty,
  insideHook,
  magicAccessor,
  maySet,
  resolveProperty,
} from './property-rules.js';
import { detachField, dynamicTable, fieldSlot, fieldValue, setField } from './property-table.js';
import { propertyOwner, slotOf } from './property-writes.js';
import { admitFromGetter, checkAutoInitialization, constrain, propertyLabel } from './typed-properties.js';

/** Why a property is reached, where that is not for a plain write: `$o->a->b += 1` or `unset($o->a->b)`. */
type Intent = 'update' | 'unset';

/** Where a property that is changed in place lives: in its field, in the table of dynamic ones, or behind a reference. */
type Location = Property | PhpArray | Ref;

function valueAt(place: Location, object: PhpObject, name: string): Value {
  if (place instanceof Ref) return place.value ?? null;
  return (place instanceof PhpArray ? place.get(name) : fieldValue(object, place)) ?? null;
}

function hooksApply(
  object: PhpObject,
  declared: Property | null | undefined,
): declared is Property & { readonly hooksApply: true } {
  return (
    !globalThis.PHLOWER_PLAIN_PROPERTIES &&
    !!declared &&
    !!(declared.get ?? declared.set) &&
    !insideHook(object, declared)
  );
}

function locate(object: PhpObject, name: string, intent?: Intent): Location {
  const declared = accessedProperty(object, name, '__get');
  if (!globalThis.PHLOWER_PLAIN_PROPERTIES && hooksApply(object, declared)) {
    if (declared.get?.returnsReference) return callForReference(callHook(object, declared.get));
    const value = peekProperty(object, name);
    if (value instanceof PhpObject) return temporaryReference(value);
    throw error(`Indirect modification of ${object.phpClass.displayName}::$${name} is not allowed`);
  }
  const slot = slotOf(object, name, declared);
  if (!globalThis.PHLOWER_PLAIN_PROPERTIES && slot === undefined) {
    const getter = magicAccessor(object, '__get', name, declared);
    if (getter !== undefined) return magicReference(object, getter, name, declared);
  }
  if (declared === null) throw hiddenProperty(object, name);
  // An update reads first, which warns or throws.
  if (slot === undefined && intent === 'update' && declared !== undefined) property(object, name);
  if (declared !== undefined) {
    const value = dereference(slot);
    if (declared.flags & Modifier.readonly || !maySet(declared)) {
      // An object can be changed without changing the property that holds it.
      if (value instanceof PhpObject || (value === undefined && intent === 'unset'))
        return temporaryReference(value ?? null);
      checkChange(object, declared, 'indirectly modify');
    }
    if (value === undefined && declared.type === null) setField(object, declared, null);
    return declared;
  }
  if (slot !== undefined) return slot instanceof Ref ? slot : object.dynamic!;
  const storage = object.referenceInternal?.(name);
  if (storage !== undefined) return storage;
  const internal = object.readInternal?.(name);
  if (internal !== undefined) return temporaryReference(internal);
  checkDynamicCreation(object, name);
  if (intent === 'update') property(object, name);
  dynamicTable(object).set(name, null);
  return object.dynamic!;
}

function magicReference(object: PhpObject, getter: Routine, name: string, declared?: Property | null): Ref {
  const value = callAccessor(object, getter, name);
  const reference = getter.returnsReference ? callForReference(value) : temporaryReference(value);
  if (!getter.returnsReference && !(value instanceof PhpObject))
    notice(
      `Indirect modification of overloaded property ${object.phpClass.displayName}::$${name} has no effect`,
    );
  if (declared?.type) reference.value = admitFromGetter(declared, value, getter);
  return reference;
}

/** The value that `+=` or `++` starts from. Unless `__get` supplies it, a new property is created before it is read. */
export function propertyToUpdate(object: PhpObject, name: string, field?: Value): Value {
  if (field !== undefined) return field;
  const isNew =
    !object.dynamic?.has(name) &&
    object.readInternal === undefined &&
    !object.phpClass.methods.has('__get') &&
    resolveProperty(object.phpClass, name) === undefined;
  return isNew ? valueAt(locate(object, name, 'update'), object, name) : property(object, name);
}

/** As with `property`, compiled code may pass the `field` of a property that it is free to change. */
export function propertyContainer(
  object: Value | undefined,
  name: string,
  field?: Value,
  intent?: Intent,
): Container {
  return (field instanceof PhpArray ? field.holders <= 1 : field instanceof PhpObject)
    ? (field as Container)
    : prepareContainer(propertyOwner(object, name), name, intent);
}

function prepareContainer(object: PhpObject, name: string, intent?: Intent): Container {
  const place = locate(object, name, intent);
  if (place instanceof Ref) return referenceContainer(place);
  if (place instanceof PhpArray) return containerIn(place.get(name), (stored) => place.set(name, stored));
  if (object.detached !== undefined) reclaimReferences(object);
  const value = fieldValue(object, place);
  if ((value ?? false) === false) checkAutoInitialization(place);
  return containerIn(value, (stored) => setField(object, place, stored));
}

/** The value of a property whose own property is about to change. */
export function propertyToDescend(
  object: Value | undefined,
  name: string,
  field?: Value,
  intent?: Intent,
): Value {
  if (field instanceof PhpObject) return field;
  if (intent === 'unset' && !(object instanceof PhpObject)) return null;
  const owner = propertyOwner(object, name);
  return valueAt(locate(owner, name, intent), owner, name);
}

export function propertyReference(target: Value | undefined, name: string): Ref {
  const object = propertyOwner(target, name);
  const place = locate(object, name);
  observer?.changed(object);
  if (place instanceof PhpArray) return place.reference(name);
  return place instanceof Ref ? place : fieldReference(object, place);
}

function fieldReference(object: PhpObject, place: Property): Ref {
  const slot = fieldSlot(object, place);
  if (slot instanceof Ref) return lend(slot);
  if (slot === undefined && place.type !== null && !place.type.accepts(null)) {
    throw error(`Cannot access uninitialized non-nullable property ${propertyLabel(place)} by reference`);
  }
  const reference = constrain(new Ref(slot ?? null), place);
  detachField(object, place, reference);
  return lend(reference);
}

/** For `foreach ($object as &$value)`, which has rules of its own. */
export function iteratedReference(object: PhpObject, name: string): Ref {
  const declared = resolveProperty(object.phpClass, name);
  if (declared && declared.flags & Modifier.readonly)
    throw error(`Cannot acquire reference to readonly property ${propertyLabel(declared)}`);
  if (!globalThis.PHLOWER_PLAIN_PROPERTIES && hooksApply(object, declared) && !declared.get?.returnsReference)
    throw error(`Cannot create reference to property ${object.phpClass.displayName}::$${name}`);
  return declared && !hooksApply(object, declared)
    ? fieldReference(object, declared)
    : propertyReference(object, name);
}

export function bindProperty(target: Value | undefined, name: string, reference: Ref): Ref {
  const object = propertyOwner(target, name);
  const declared = accessedProperty(object, name, '__get');
  const missing = declared ? fieldSlot(object, declared) === undefined : !object.dynamic?.has(name);
  if (hooksApply(object, declared) || (missing && magicAccessor(object, '__get', name, declared))) {
    if (declared?.get) callHook(object, declared.get);
    else locate(object, name);
    throw error('Cannot assign by reference to overloaded object');
  }
  if (declared === null) throw hiddenProperty(object, name);
  if (declared === undefined) {
    if (missing) checkDynamicCreation(object, name);
    dynamicTable(object).bind(name, reference);
  } else {
    checkChange(object, declared, 'indirectly modify');
    detachField(object, declared, share(constrain(reference, declared)));
  }
  return reference;
}

/** The value of a property that something is about to be unset in. */
export function propertyToUnsetIn(object: Value | undefined, name: string, field?: Value): Value {
  if (field instanceof PhpArray && field.holders <= 1) return field;
  if (!(object instanceof PhpObject)) return null;
  const place = locate(object, name, 'unset');
  if (place instanceof Ref) return referenceToUnsetIn(place) ?? null;
  const value = valueAt(place, object, name);
  return value instanceof PhpArray ? (propertyContainer(object, name) as PhpArray) : value;
}

/**
 * A reference for a built-in that changes an array and does not keep it, so that the field can stay a field.
 * A later argument or a callback may still make a reference of it.
 */
export function borrowProperty(self: PhpObject, name: string, key: string): Ref {
  const fields = membersOf(self);
  const reference = (): Ref => propertyReference(self, name);
  return fields[key] instanceof PhpArray
    ? new Alias(
        () => fields[key] ?? reference().value,
        (value) => (fields[key] === undefined ? (reference().value = value) : (fields[key] = value)),
      )
    : reference();
}
