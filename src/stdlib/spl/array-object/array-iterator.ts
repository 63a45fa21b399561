import {
  ArrayAccessClass,
  builtinClass,
  construct,
  CountableClass,
  dereference,
  error,
  Modifier,
  PhpArray,
  PhpObject,
  propertyLabel,
  SerializableClass,
  stack,
  type Bookmark,
  type Cursor,
  type Key,
  type Ref,
  type Slot,
  type Value,
} from '../../../runtime/index.js';
import { RecursiveIteratorClass, SeekableIteratorClass } from '../interfaces.js';
import { seekOutOfRange } from '../refusals.js';
import { SteppingCursor } from '../stepping-cursor.js';
import { overridesIteration } from '../subclassing.js';
import { debugInfo, sharedConstants, sharedMethods } from './shared-methods.js';
import { ChildStore, PropertyStore, type ArrayStore } from './stores.js';
import { ArrayWrapper, PUBLIC_FLAGS } from './wrapper.js';

const CHILD_ARRAYS_ONLY = 4;

export class ArrayIterator extends ArrayWrapper implements Bookmark {
  position = 0;
  /** The store that `position` is in. `exchangeArray` replaces it, and leaves the position. */
  private visited: ArrayStore | null = null;
  private isBookmarked = false;

  /** The elements, once `position` is at one of them or at their end. */
  private settle(): PhpArray {
    const { store } = this;
    if (store !== this.visited) {
      this.setBookmarked(false);
      this.visited = store;
    }
    const entries = store.entriesAt(this.position);
    this.position = entries.occupiedFrom(this.position);
    return entries;
  }

  private setBookmarked(wanted: boolean): void {
    if (wanted === this.isBookmarked) return;
    this.isBookmarked = wanted;
    if (wanted) this.visited!.bookmarks.add(this);
    else this.visited!.bookmarks.delete(this);
  }

  rewind(): void {
    this.setBookmarked(false);
    this.position = 0;
  }

  valid(): boolean {
    return this.current() !== undefined;
  }

  current(): Value | undefined {
    return dereference(this.currentSlot());
  }

  currentSlot(): Slot | undefined {
    return this.settle().slots[this.position];
  }

  key(): Key | null {
    const entries = this.settle();
    return this.position < entries.slots.length ? entries.keyAt(this.position) : null;
  }

  next(): void {
    const { length } = this.settle().slots;
    if (this.position < length) this.position++;
    this.setBookmarked(this.position < length);
  }

  seek(offset: number): void {
    this.settle();
    const entries = this.store.entries();
    if (offset >= 0) {
      this.position = entries.table === null ? Math.min(offset, entries.size) : 0;
      if (entries.table !== null)
        for (let step = Math.min(offset, entries.size); step > 0; step--) this.next();
      this.setBookmarked(true);
    }
    if (offset < 0 || !this.valid()) throw seekOutOfRange(offset);
  }

  override cursor(): Cursor | undefined {
    return overridesIteration(this) ? undefined : new SteppingCursor(this, () => this.current());
  }

  override referenceCursor(): Cursor<Ref> {
    if (this.phpClass.methods.get('current')!.file !== null)
      throw error('An iterator cannot be used with foreach by reference');
    return new SteppingCursor(this, () => {
      const { store } = this;
      const key = this.key();
      if (key === null) return undefined;
      const field = store instanceof PropertyStore ? store.field(key) : undefined;
      if (field !== undefined && field.flags & Modifier.readonly)
        throw error(`Cannot acquire reference to readonly property ${propertyLabel(field)}`);
      return store.reference(key);
    });
  }
}

export const ArrayIteratorClass = builtinClass('class ArrayIterator', () => ({
  implements: [SeekableIteratorClass, ArrayAccessClass, SerializableClass, CountableClass],
  Instance: ArrayIterator,
  constants: sharedConstants(),
  methods: {
    '__construct(object|array $array = [], int $flags = 0)'(
      this: ArrayIterator,
      source: Value,
      flags: number,
    ): void {
      if (stack.top.first === undefined && stack.top.second === undefined) return;
      this.wrap(source, stack.top.second === undefined);
      this.flags |= flags & PUBLIC_FLAGS;
    },
    ...sharedMethods(),
    'rewind(): ~void': ArrayIterator.prototype.rewind,
    'current(): ~mixed': ArrayIterator.prototype.current,
    'key(): ~string|int|null': ArrayIterator.prototype.key,
    'next(): ~void': ArrayIterator.prototype.next,
    'valid(): ~bool': ArrayIterator.prototype.valid,
    'seek(int $offset): ~void': ArrayIterator.prototype.seek,
    '__debugInfo(): ~array': debugInfo,
  },
}));

export const RecursiveArrayIteratorClass = builtinClass('class RecursiveArrayIterator', () => ({
  extends: ArrayIteratorClass,
  implements: [RecursiveIteratorClass],
  constants: { 'int CHILD_ARRAYS_ONLY': CHILD_ARRAYS_ONLY },
  methods: {
    'hasChildren(): ~bool'(this: ArrayIterator): boolean {
      const value = this.current();
      return value instanceof PhpArray || (value instanceof PhpObject && !(this.flags & CHILD_ARRAYS_ONLY));
    },
    'getChildren(): ~?RecursiveArrayIterator'(this: ArrayIterator): Value {
      const value = this.current();
      if (value === undefined) return null;
      if (value instanceof PhpObject) {
        if (this.flags & CHILD_ARRAYS_ONLY) return null;
        if (value.phpClass.isA(this.phpClass)) return value;
      }
      const children = construct(this.phpClass, value, this.flags) as ArrayIterator;
      if (children.storage === value && value instanceof PhpArray)
        children.backing = new ChildStore(value, this.store, this.key()!);
      return children;
    },
  },
}));
