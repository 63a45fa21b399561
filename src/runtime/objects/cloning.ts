import type { PhpArray } from '../arrays/array.js';
import { error, typeError } from '../errors/throwing.js';
import { currentScope } from '../functions/frames.js';
import { copySlot, dereference, Ref } from '../values/reference.js';
import { valueName, type Value } from '../values/value.js';
import { COPY_KEY } from './member-keys.js';
import { visibilityName } from './modifiers.js';
import { membersOf, PhpObject } from './object.js';
import { reinitializing } from './property-rules.js';
import { detachField } from './property-table.js';
import { assignProperty } from './property-writes.js';
import { constrain } from './typed-properties.js';
import { describeScope, maySeeMethod } from './visibility.js';

export function cloneObject(original: Value, changes?: PhpArray): PhpObject {
  if (!(original instanceof PhpObject))
    throw typeError(`clone(): Argument #1 ($object) must be of type object, ${valueName(original)} given`);
  const { phpClass } = original;
  if (phpClass.refuses.cloning)
    throw error(`Trying to clone an uncloneable object of class ${phpClass.displayName}`);
  const method = phpClass.methods.get('__clone');
  if (method !== undefined && !maySeeMethod(method, currentScope())) {
    throw error(
      `Call to ${visibilityName(method.flags)} method ${method.fullName}() from ${describeScope(currentScope())}`,
    );
  }
  const clone = original.duplicate?.() ?? copyObject(original);
  if (method !== undefined) reinitializing(clone, () => method.callOn(clone));
  if (changes !== undefined) {
    reinitializing(clone, () =>
      changes.forEachSlot((slot, name) => {
        if (slot instanceof Ref && slot.holders > 1)
          throw error('Cannot assign by reference when cloning with updated properties');
        assignProperty(clone, String(name), dereference(slot));
      }),
    );
  }
  return clone;
}

function copyObject(original: PhpObject): PhpObject {
  // Objects of every class come here, so each read of one is slow.
  const { phpClass, detached, dynamic } = original;
  const clone = new phpClass.Instance();
  const copier = membersOf<((original: PhpObject) => void) | undefined>(clone)[COPY_KEY];
  if (copier !== undefined && detached === undefined && phpClass.parent === null)
    copier.call(clone, original);
  else copyFields(clone, original);
  if (dynamic !== undefined) clone.dynamic = dynamic.copy();
  clone.cloneFrom?.(original);
  return clone;
}

function copyFields(clone: PhpObject, original: PhpObject): void {
  const { phpClass, detached } = original;
  for (const entry of phpClass.defaults ?? []) membersOf(clone)[entry[0]] = undefined;
  for (const property of phpClass.fields) {
    const { key } = property;
    const reference = detached?.get(key);
    const slot = reference ?? membersOf(original)[key];
    const copy = slot === undefined ? slot : copySlot(slot);
    if (copy instanceof Ref) detachField(clone, property, constrain(copy, property));
    else if (reference === null) detachField(clone, property, null);
    else membersOf(clone)[key] = copy;
  }
}
