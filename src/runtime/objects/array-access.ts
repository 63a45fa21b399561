/** `$object[$offset]`, through `ArrayAccess`. */
import { notice } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { callForReference } from '../functions/reference-results.js';
import type { Routine } from '../functions/routine.js';
import { toBool } from '../values/conversion.js';
import { temporaryReference, type Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { membersOf, PhpObject } from './object.js';

function accessor(object: PhpObject, key: string): Routine {
  const { phpClass } = object;
  if (membersOf(object).$$is$arrayaccess !== true)
    throw error(`Cannot use object of type ${phpClass.displayName} as array`);
  return phpClass.methods.get(key)!;
}

export function offsetGet(object: PhpObject, offset: Value | undefined): Value {
  return accessor(object, 'offsetget').body.call(object, offset ?? null);
}

export function offsetForWriting(object: PhpObject, offset: Value | undefined): Ref {
  const internal = object.offsetReference?.(offset);
  if (internal !== undefined) return internal;
  const method = accessor(object, 'offsetget');
  if (method.returnsReference) return callForReference(method.callOn(object, offset ?? null));
  const value = method.callOn(object, offset ?? null);
  if (!(value instanceof PhpObject))
    notice(`Indirect modification of overloaded element of ${object.phpClass.displayName} has no effect`);
  return temporaryReference(value);
}

export function offsetExists(object: PhpObject, offset: Value): boolean {
  return object.offsetIsset?.(offset) ?? toBool(accessor(object, 'offsetexists').callOn(object, offset));
}

export function offsetSet(object: PhpObject, offset: Value | undefined, value: Value): void {
  accessor(object, 'offsetset').body.call(object, offset ?? null, value);
}

export function offsetUnset(object: PhpObject, offset: Value): void {
  accessor(object, 'offsetunset').callOn(object, offset);
}
