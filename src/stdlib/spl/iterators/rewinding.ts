/** The iterators that never start again, never end or never begin. */
import { builtinClass, exception, IteratorClass, replace, type Value } from '../../../runtime/index.js';
import { callInner } from './inner-calls.js';
import { BadMethodCallExceptionClass } from '../exceptions.js';
import { overrides } from '../subclassing.js';
import { forwarder, IteratorIteratorClass, opener, OuterIterator } from './iterator-iterator.js';

export const NoRewindIteratorClass = builtinClass('class NoRewindIterator', () => ({
  extends: IteratorIteratorClass,
  methods: {
    '__construct(Iterator $iterator)': opener('NoRewindIterator'),
    'rewind(): ~void'(): void {},
    'valid(): ~bool': OuterIterator.prototype.innerIsValid,
    'key(): ~mixed': forwarder('key'),
    'current(): ~mixed'(this: OuterIterator): Value {
      // PHP asks a program's own iterator for each element only once.
      if (this.value === undefined || !overrides(this.inner, 'current'))
        this.value = replace(callInner(this.inner, 'current'), this.value);
      return this.value;
    },
    'next(): ~void'(this: OuterIterator): void {
      this.step();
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
