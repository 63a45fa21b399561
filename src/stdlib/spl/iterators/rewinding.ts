/** The iterators that never start again, never end or never begin. */
import { builtinClass, callMethod, exception, IteratorClass } from '../../../runtime/index.js';
import { BadMethodCallExceptionClass } from '../exceptions.js';
import { forwarder, IteratorIteratorClass, opener, OuterIterator } from './iterator-iterator.js';

export const NoRewindIteratorClass = builtinClass('class NoRewindIterator', () => ({
  extends: IteratorIteratorClass,
  methods: {
    '__construct(Iterator $iterator)': opener('NoRewindIterator'),
    'rewind(): ~void'(): void {},
    'valid(): ~bool': OuterIterator.prototype.innerIsValid,
    'key(): ~mixed': forwarder('key'),
    'current(): ~mixed': forwarder('current'),
    'next(): ~void'(this: OuterIterator): void {
      callMethod(this.inner, 'next');
    },
  },
}));

export const InfiniteIteratorClass = builtinClass('class InfiniteIterator', () => ({
  extends: IteratorIteratorClass,
  methods: {
    '__construct(Iterator $iterator)': opener('InfiniteIterator'),
    'next(): ~void'(this: OuterIterator): void {
      this.step();
      if (this.fetch()) return;
      this.restart();
      this.fetch();
    },
  },
}));

export const EmptyIteratorClass = builtinClass('class EmptyIterator', () => ({
  implements: [IteratorClass],
  methods: {
    'current(): ~never'(): never {
      throw exception(BadMethodCallExceptionClass, 'Accessing the value of an EmptyIterator');
    },
    'next(): ~void'(): void {},
    'key(): ~never'(): never {
      throw exception(BadMethodCallExceptionClass, 'Accessing the key of an EmptyIterator');
    },
    'valid(): ~false': (): boolean => false,
    'rewind(): ~void'(): void {},
  },
}));
