/** Reading and writing a reflected property, from the scope of its class. */
import {
  admitToProperty,
  argumentError,
  ArgumentCountErrorClass,
  assignProperty,
  assignStaticProperty,
  checkChange,
  coerceArgument,
  deprecate,
  error,
  exception,
  fieldSlot,
  fieldValue,
  Modifier,
  PhpObject,
  property,
  propertyLabel,
  runInScope,
  setField,
  staticCell,
  staticProperty,
  Type,
  TypeErrorClass,
  type Property,
  type Value,
} from '../../runtime/index.js';
import { failure } from './reflector.js';
import type { PropertySubject } from './subjects.js';

function isStatic({ declared }: PropertySubject): boolean {
  return declared !== undefined && !!(declared.flags & Modifier.static);
}

function instanceArgument({ declared, foundIn }: PropertySubject, object: PhpObject | null): PhpObject {
  if (object === null) throw argumentError(0, 'must be provided for instance properties', TypeErrorClass);
  if (object.phpClass.isA(declared?.owner ?? foundIn)) return object;
  throw failure('Given object is not an instance of the class this property was declared in');
}

export function getValue(subject: PropertySubject, given: PhpObject | null): Value {
  const { foundIn, name } = subject;
  if (isStatic(subject)) return runInScope(foundIn, 0, () => staticProperty(foundIn, name));
  const object = instanceArgument(subject, given);
  const found = effectiveProperty(subject, object);
  const stored = found === undefined || found.get ? undefined : fieldValue(object, found);
  return stored !== undefined ? stored : runInScope(foundIn, 0, () => property(object, name));
}

export function setValue(subject: PropertySubject, first: Value, value: Value | undefined): void {
  const { foundIn, name } = subject;
  if (!isStatic(subject)) {
    if (value === undefined)
      throw exception(
        ArgumentCountErrorClass,
        'ReflectionProperty::setValue() expects exactly 2 arguments, 1 given',
      );
    const object = first instanceof PhpObject ? first : coerceArgument(first, 0, new Type('object'));
    runInScope(foundIn, 0, () => assignProperty(object, name, value));
    return;
  }
  if (value === undefined)
    deprecate('Calling ReflectionProperty::setValue() with a single argument is deprecated');
  else if (first !== null && !(first instanceof PhpObject))
    deprecate(
      'Calling ReflectionProperty::setValue() with a 1st argument which is not null or an object is deprecated',
    );
  runInScope(foundIn, 0, () => assignStaticProperty(foundIn, name, value === undefined ? first : value));
}

/** The property as the object's own class has it, which may have redeclared it. */
function effectiveProperty({ declared, name }: PropertySubject, object: PhpObject): Property | undefined {
  return declared !== undefined && declared.flags & Modifier.private
    ? declared
    : (object.phpClass.properties.get(name) ?? declared);
}

/** The property, if it has hooks that raw access must go round. */
function hookedProperty(
  subject: PropertySubject,
  object: PhpObject,
  method: string,
  verb: string,
): Property | undefined {
  const found = effectiveProperty(subject, object);
  if (isStatic({ ...subject, declared: found })) throw failure(`May not use ${method} on static properties`);
  if (found === undefined || !(found.get ?? found.set)) return undefined;
  if (found.flags & Modifier.virtual)
    throw error(`Must not ${verb} virtual property ${object.phpClass.displayName}::$${found.name}`);
  return found;
}

export function getRawValue(subject: PropertySubject, object: PhpObject): Value {
  const hooked = hookedProperty(subject, instanceArgument(subject, object), 'getRawValue', 'read from');
  if (hooked === undefined) return getValue(subject, object);
  const value = fieldValue(object, hooked);
  if (value === undefined)
    throw error(`Typed property ${propertyLabel(hooked)} must not be accessed before initialization`);
  return value;
}

export function setRawValue(subject: PropertySubject, object: PhpObject, value: Value): void {
  const hooked = hookedProperty(subject, object, 'setRawValue', 'write to');
  if (hooked === undefined) return setValue(subject, object, value);
  runInScope(hooked.owner, 0, () => {
    checkChange(object, hooked, 'modify');
    setField(object, hooked, admitToProperty(hooked, value));
  });
}

/** The check of the methods made for lazy objects, which apply only to storage in the object. */
export function requireBacked(subject: PropertySubject, object: PhpObject, method: string): void {
  const found = effectiveProperty(subject, object);
  const kind =
    found === undefined
      ? 'dynamic'
      : found.flags & Modifier.static
        ? 'static'
        : found.flags & Modifier.virtual
          ? 'virtual'
          : undefined;
  if (kind !== undefined)
    throw failure(
      `Can not use ${method} on ${kind} property ${(found?.owner ?? subject.foundIn).name}::$${subject.name}`,
    );
}

export function isInitialized(subject: PropertySubject, given: PhpObject | null): boolean {
  const { name } = subject;
  if (isStatic(subject)) return staticCell(subject.declared!).value !== undefined;
  const object = instanceArgument(subject, given);
  const found = effectiveProperty(subject, object);
  if (found === undefined) return object.dynamic?.has(name) ?? false;
  return !!(found.flags & Modifier.virtual) || fieldSlot(object, found) !== undefined;
}
