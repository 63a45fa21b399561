/** `foreach` over a `Traversable`. */
import type { Cursor } from '../arrays/cursors.js';
import { ExceptionClass } from '../errors/throwable.js';
import { error, exception } from '../errors/throwing.js';
import { toBool } from '../values/conversion.js';
import type { Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { isTraversable } from './iteration.js';
import { callMethod, methodKeys } from './methods.js';
import type { PhpObject } from './object.js';

export function iteratorCursor(traversable: PhpObject): Cursor {
  const iterator = iteratorOf(traversable);
  const own = iterator.cursor?.();
  if (own !== undefined) return own;
  // A class that spells one in another case is found through these.
  methodKeys('next$', 'valid$', 'current$', 'key$', 'rewind$');
  return new IteratorCursor(iterator as unknown as IteratorMethods);
}

export function iteratorReferenceCursor(traversable: PhpObject): Cursor<Ref> {
  const cursor = iteratorOf(traversable).referenceCursor?.();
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
