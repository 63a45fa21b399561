/** What `foreach` does with each kind of subject. */
import { PhpArray } from '../arrays/array.js';
import { ArrayCursor, ArrayReferenceCursor, notIterable, type Cursor } from '../arrays/cursors.js';
import type { Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { PhpObject } from './object.js';
import { PropertyCursor } from './property-cursor.js';
import { property } from './property-reads.js';
import { iteratedReference } from './property-storage.js';

type Traversal<Item extends Value | Ref> = (traversable: PhpObject) => Cursor<Item>;

let byValue: Traversal<Value>;
let byReference: Traversal<Ref>;

/** The interface `Traversable` brings these when it is built, so that a program without it does not bundle them. */
export function traverseWith(values: Traversal<Value>, references: Traversal<Ref>): void {
  byValue = values;
  byReference = references;
}

export function isTraversable(value: unknown): value is PhpObject {
  return value instanceof PhpObject && value.phpClass.ancestry.has('traversable');
}

export function iterate(subject: Value): Cursor {
  return subject instanceof PhpArray ? new ArrayCursor(subject) : iterateOther(subject);
}

function iterateOther(subject: Value): Cursor {
  if (subject instanceof PhpObject)
    return isTraversable(subject) ? byValue(subject) : new PropertyCursor(subject, property);
  notIterable(subject);
  return new ArrayCursor(new PhpArray());
}

export function iterateReferences(subject: Ref): Cursor<Ref> {
  const value = subject.value ?? null;
  if (value instanceof PhpObject)
    return isTraversable(value) ? byReference(value) : new PropertyCursor(value, iteratedReference);
  if (!(value instanceof PhpArray)) notIterable(value);
  return new ArrayReferenceCursor(subject, true);
}
