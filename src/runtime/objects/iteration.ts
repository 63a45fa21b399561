/** What `foreach` does with each kind of subject. */
import { PhpArray } from '../arrays/array.js';
import { ArrayCursor, ArrayReferenceCursor, notIterable, type Cursor } from '../arrays/cursors.js';
import { ExceptionClass } from '../errors/throwable.js';
import { error, exception } from '../errors/throwing.js';
import { toBool } from '../values/conversion.js';
import type { Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { callMethod, methodKeys } from './methods.js';
import { PhpObject } from './object.js';
import { PropertyCursor } from './property-cursor.js';
import { property } from './property-reads.js';
import { iteratedReference } from './property-storage.js';

export function isTraversable(value: unknown): value is PhpObject {
  return value instanceof PhpObject && value.phpClass.ancestry.has('traversable');
}

export function iterate(subject: Value): Cursor {
  return subject instanceof PhpArray ? new ArrayCursor(subject) : iterateOther(subject);
}

function iterateOther(subject: Value): Cursor {
  if (!(subject instanceof PhpObject)) {
    notIterable(subject);
    return new ArrayCursor(new PhpArray());
  }
  if (!subject.phpClass.ancestry.has('traversable')) return new PropertyCursor(subject, property);
  const iterator = iteratorOf(subject);
  return iterator.cursor?.() ?? cursorOver(iterator);
}

function cursorOver(iterator: PhpObject): Cursor {
  // A class that spells one in another case is found through these.
  methodKeys('next$', 'valid$', 'current$', 'key$', 'rewind$');
  return new IteratorCursor(iterator as unknown as IteratorMethods);
}

export function iterateReferences(subject: Ref): Cursor<Ref> {
  const value = subject.value ?? null;
  if (!(value instanceof PhpObject)) {
    if (!(value instanceof PhpArray)) iterateOther(value);
    return new ArrayReferenceCursor(subject, true);
  }
  if (!value.phpClass.ancestry.has('traversable')) return new PropertyCursor(value, iteratedReference);
  const cursor = iteratorOf(value).referenceCursor?.();
  if (cursor === undefined) throw error('An iterator cannot be used with foreach by reference');
  return cursor;
}

/** Follows `getIterator` down to an `Iterator`. */
export function iteratorOf(traversable: PhpObject): PhpObject {
  if (!traversable.phpClass.ancestry.has('iteratoraggregate')) return traversable;
  const inner = callMethod(traversable, 'getiterator');
  if (isTraversable(inner) && inner !== traversable) return iteratorOf(inner);
  throw exception(
    ExceptionClass,
    `Objects returned by ${traversable.phpClass.displayName}::getIterator() must be traversable or implement interface Iterator`,
  );
}

type IteratorMethods = Record<`${'rewind' | 'next' | 'valid' | 'current' | 'key'}$`, () => Value>;

class IteratorCursor implements Cursor {
  value: Value = null;
  private started = false;

  constructor(private readonly iterator: IteratorMethods) {}

  next(): boolean {
    const { iterator } = this;
    if (this.started) iterator.next$();
    else iterator.rewind$();
    this.started = true;
    if (!toBool(iterator.valid$())) return false;
    this.value = iterator.current$();
    return true;
  }

  key(): Value {
    return this.iterator.key$();
  }

  close(): void {}
}
