/** `$object[$offset]`, through `ArrayAccess`. */
import { notice } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { callForReference } from '../functions/reference-results.js';
import type { Body } from '../functions/routine.js';
import { toBool } from '../values/conversion.js';
import { temporaryReference, type Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { membersOf, PhpObject } from './object.js';

/** A class that spells one in another case is reached through `methodKeys`: see `ArrayAccessClass`. */
interface Accessors {
  offsetGet$: Body;
  offsetSet$: Body;
  offsetExists$: Body;
  offsetUnset$: Body;
}

function accessors(object: PhpObject): Accessors {
  if (membersOf(object).$$is$arrayaccess !== true)
    throw error(`Cannot use object of type ${object.phpClass.displayName} as array`);
  return object as unknown as Accessors;
}

export function offsetGet(object: PhpObject, offset: Value | undefined): Value {
  return accessors(object).offsetGet$(offset ?? null);
}

export function offsetForWriting(object: PhpObject, offset: Value | undefined): Ref {
  const internal = object.offsetReference?.(offset);
  if (internal !== undefined) return internal;
  const value = offsetGet(object, offset);
  if (object.phpClass.methods.get('offsetget')!.returnsReference) return callForReference(value);
  if (!(value instanceof PhpObject))
    notice(`Indirect modification of overloaded element of ${object.phpClass.displayName} has no effect`);
  return temporaryReference(value);
}

export function offsetExists(object: PhpObject, offset: Value): boolean {
  return object.offsetIsset?.(offset) ?? toBool(accessors(object).offsetExists$(offset));
}

export function offsetSet(object: PhpObject, offset: Value | undefined, value: Value): void {
  accessors(object).offsetSet$(offset ?? null, value);
}

export function offsetUnset(object: PhpObject, offset: Value): void {
  accessors(object).offsetUnset$(offset);
}
