import {
  argumentError,
  builtinClass,
  callMethod,
  exception,
  type PhpObject,
} from '../../../runtime/index.js';
import { OutOfBoundsExceptionClass } from '../exceptions.js';
import { IteratorIteratorClass, OuterIterator } from './iterator-iterator.js';

const UNLIMITED = -1;

class LimitIterator extends OuterIterator {
  offset = 0;
  limit = UNLIMITED;

  admits(position: number): boolean {
    return this.limit === UNLIMITED || position - this.offset < this.limit;
  }

  seek(target: number): number {
    const { inner, offset, limit } = this;
    this.forget();
    if (target < offset)
      throw exception(
        OutOfBoundsExceptionClass,
        `Cannot seek to ${target} which is below the offset ${offset}`,
      );
    if (!this.admits(target))
      throw exception(
        OutOfBoundsExceptionClass,
        `Cannot seek to ${target} which is behind offset ${offset} plus count ${limit}`,
      );
    if (target !== this.position && inner.phpClass.ancestry.has('seekableiterator')) {
      callMethod(inner, 'seek', target);
      this.position = target;
      this.fetch();
    } else {
      if (target < this.position) this.restart();
      while (target > this.position && this.innerIsValid()) this.step();
      if (this.innerIsValid()) this.fetch();
    }
    return this.position;
  }
}

export const LimitIteratorClass = builtinClass('class LimitIterator', () => ({
  extends: IteratorIteratorClass,
  Instance: LimitIterator,
  methods: {
    '__construct(Iterator $iterator, int $offset = 0, int $limit = -1)'(
      this: LimitIterator,
      inner: PhpObject,
      offset: number,
      limit: number,
    ): void {
      if (offset < 0) throw argumentError(1, 'must be greater than or equal to 0');
      if (limit < UNLIMITED) throw argumentError(2, 'must be greater than or equal to -1');
      this.open('LimitIterator', inner);
      this.offset = offset;
      this.limit = limit;
    },
    'rewind(): ~void'(this: LimitIterator): void {
      this.restart();
      this.seek(this.offset);
    },
    'valid(): ~bool'(this: LimitIterator): boolean {
      return this.hasElement() && this.admits(this.position);
    },
    'next(): ~void'(this: LimitIterator): void {
      this.step();
      if (this.admits(this.position)) this.fetch();
    },
    'seek(int $offset): ~int': LimitIterator.prototype.seek,
    'getPosition(): ~int'(this: LimitIterator): number {
      return this.constructed().position;
    },
  },
}));
