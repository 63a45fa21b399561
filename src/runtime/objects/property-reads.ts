/** `$object->name` as a value. */
import { warn } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import type { Routine } from '../functions/routine.js';
import { toBool } from '../values/conversion.js';
import { valueName, type Value } from '../values/value.js';
import type { Property } from './class.js';
import { Modifier } from './modifiers.js';
import { PhpObject } from './object.js';
import { reclaimReferences } from './property-references.js';
import {
  accessedProperty,
  callAccessor,
  callHook,
  checkDynamicName,
  hiddenProperty,
  insideHook,
  magicAccessor,
  resolveProperty,
} from './property-rules.js';
import { fieldValue } from './property-table.js';
import { admitFromGetter, propertyLabel } from './typed-properties.js';

/** Compiled code passes the `field` where it expects the property, and needs no more when that is set. */
export function property(object: Value, name: string, field?: Value): Value {
  return field !== undefined ? field : readProperty(object, name);
}

/** The value in storage or from a hook; no magic. */
function storedValue(
  object: PhpObject,
  name: string,
  declared: Property | null | undefined,
  quiet = true,
): Value | undefined {
  if (declared === null) return undefined;
  if (declared === undefined) {
    object.noteUse?.(name);
    const value = object.dynamic?.get(name);
    return value !== undefined ? value : object.readInternal?.(name, quiet);
  }
  if (!globalThis.PHLOWER_PLAIN_PROPERTIES && (declared.get ?? declared.set)) {
    const isOutside = !insideHook(object, declared);
    if (isOutside && declared.get) return callHook(object, declared.get);
    if (declared.flags & Modifier.virtual) {
      const label = `${object.phpClass.displayName}::$${name}`;
      throw error(
        isOutside ? `Property ${label} is write-only` : `Must not read from virtual property ${label}`,
      );
    }
  }
  if (object.detached !== undefined) reclaimReferences(object);
  const value = fieldValue(object, declared);
  return value !== undefined ? value : object.readInternal?.(name, quiet);
}

function magicValue(object: PhpObject, getter: Routine, name: string, declared?: Property | null): Value {
  const value = callAccessor(object, getter, name);
  return declared ? admitFromGetter(declared, value, getter) : value;
}

function readProperty(object: Value, name: string): Value {
  if (!(object instanceof PhpObject)) {
    warn(`Attempt to read property "${name}" on ${valueName(object)}`);
    return null;
  }
  const declared = accessedProperty(object, name, '__get');
  const value = storedValue(object, name, declared, false);
  if (value !== undefined) return value;
  if (!globalThis.PHLOWER_PLAIN_PROPERTIES) {
    const getter = magicAccessor(object, '__get', name, declared);
    if (getter !== undefined) return magicValue(object, getter, name, declared);
  }
  if (declared === null) throw hiddenProperty(object, name);
  if (declared?.type)
    throw error(`Typed property ${propertyLabel(declared)} must not be accessed before initialization`);
  checkDynamicName(name);
  warn(`Undefined property: ${object.phpClass.displayName}::$${name}`);
  return null;
}

/** The property for `??`, or on the way to something that `isset` tests: what is missing is null. */
export function peekProperty(object: Value | undefined, name: string, field?: Value): Value {
  if (field !== undefined) return field;
  if (!(object instanceof PhpObject)) return null;
  const declared = resolveProperty(object.phpClass, name);
  const value = storedValue(object, name, declared);
  if (value !== undefined) return value;
  return globalThis.PHLOWER_PLAIN_PROPERTIES ? null : peekMagicValue(object, name, declared);
}

/** `undefined` where there is no `__isset` to ask. */
function askIsset(object: PhpObject, name: string, declared?: Property | null): boolean | undefined {
  const tester = magicAccessor(object, '__isset', name, declared);
  return tester && toBool(callAccessor(object, tester, name));
}

function peekMagicValue(object: PhpObject, name: string, declared?: Property | null): Value {
  if (askIsset(object, name, declared) === false) return null;
  const getter = magicAccessor(object, '__get', name, declared);
  return getter === undefined ? null : magicValue(object, getter, name, declared);
}

export function issetProperty(object: Value | undefined, name: string, field?: Value): boolean {
  if (field !== undefined) return field !== null;
  if (!(object instanceof PhpObject)) return false;
  const declared = resolveProperty(object.phpClass, name);
  const value = storedValue(object, name, declared);
  if (value !== undefined) return value !== null;
  return !globalThis.PHLOWER_PLAIN_PROPERTIES && askIsset(object, name, declared) === true;
}

/** The value that `empty` tests, for which `__get` alone is not asked. */
export function propertyIfSet(object: Value | undefined, name: string, field?: Value): Value {
  if (field !== undefined || !(object instanceof PhpObject)) return field ?? null;
  return object.phpClass.methods.has('__isset')
    ? peekProperty(object, name)
    : (storedValue(object, name, resolveProperty(object.phpClass, name)) ?? null);
}
