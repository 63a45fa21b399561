import {
  builtinClass,
  callMethod,
  exception,
  IteratorClass,
  PhpArray,
  toKey,
  type Key,
  type PhpObject,
  type Value,
} from '../../../runtime/index.js';
import { InvalidArgumentExceptionClass, RuntimeExceptionClass } from '../exceptions.js';
import { ObjectStorage } from '../structures/object-storage.js';

const NEED_ALL = 1;
const KEYS_ASSOC = 2;

class MultipleIterator extends ObjectStorage {
  flags = 0;

  override keyOf(iterator: PhpObject): Key {
    return iterator.objectId;
  }

  override cursor(): undefined {}

  /** One result of the method `key` from each iterator. */
  gather(key: 'key' | 'current'): PhpArray {
    if (this.entries.size === 0)
      throw exception(RuntimeExceptionClass, `Called ${key}() on an invalid iterator`);
    const results = new PhpArray();
    for (const { object, info } of this.entries.values()) {
      const valid = callMethod(object, 'valid') === true;
      if (!valid && this.flags & NEED_ALL)
        throw exception(RuntimeExceptionClass, `Called ${key}() with non valid sub iterator`);
      const result = valid ? callMethod(object, key) : null;
      if (!(this.flags & KEYS_ASSOC)) results.push(result);
      else if (info !== null) results.set(toKey(info), result);
      else throw exception(InvalidArgumentExceptionClass, 'Sub-Iterator is associated with NULL');
    }
    return results;
  }

  broadcast(key: string): void {
    for (const { object } of this.entries.values()) callMethod(object, key);
  }
}

export const MultipleIteratorClass = builtinClass('class MultipleIterator', () => ({
  implements: [IteratorClass],
  Instance: MultipleIterator,
  constants: {
    'int MIT_NEED_ANY': 0,
    'int MIT_NEED_ALL': NEED_ALL,
    'int MIT_KEYS_NUMERIC': 0,
    'int MIT_KEYS_ASSOC': KEYS_ASSOC,
  },
  methods: {
    '__construct(int $flags = MultipleIterator::MIT_NEED_ALL | MultipleIterator::MIT_KEYS_NUMERIC)'(
      this: MultipleIterator,
      flags: number = NEED_ALL,
    ): void {
      this.flags = flags;
    },
    'getFlags(): ~int'(this: MultipleIterator): number {
      return this.flags;
    },
    'setFlags(int $flags): ~void'(this: MultipleIterator, flags: number): void {
      this.flags = flags;
    },
    'attachIterator(Iterator $iterator, string|int|null $info = null): ~void'(
      this: MultipleIterator,
      iterator: PhpObject,
      info: Value,
    ): void {
      if (info !== null && [...this.entries.values()].some((entry) => entry.info === info))
        throw exception(InvalidArgumentExceptionClass, 'Key duplication error');
      this.attach(iterator, info);
    },
    'detachIterator(Iterator $iterator): ~void': ObjectStorage.prototype.detach,
    'containsIterator(Iterator $iterator): ~bool': ObjectStorage.prototype.contains,
    'countIterators(): ~int'(this: MultipleIterator): number {
      return this.entries.size;
    },
    'rewind(): ~void'(this: MultipleIterator): void {
      this.broadcast('rewind');
    },
    'valid(): ~bool'(this: MultipleIterator): boolean {
      const needsAll = !!(this.flags & NEED_ALL);
      for (const { object } of this.entries.values())
        if ((callMethod(object, 'valid') === true) !== needsAll) return !needsAll;
      return needsAll && this.entries.size > 0;
    },
    'key(): ~array'(this: MultipleIterator): PhpArray {
      return this.gather('key');
    },
    'current(): ~array'(this: MultipleIterator): PhpArray {
      return this.gather('current');
    },
    'next(): ~void'(this: MultipleIterator): void {
      this.broadcast('next');
    },
    '__debugInfo(): ~array': ObjectStorage.prototype.debugInfo,
  },
}));
