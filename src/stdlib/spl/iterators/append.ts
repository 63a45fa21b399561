import { builtinClass, instantiate, PhpObject, type Value } from '../../../runtime/index.js';
import { ArrayIteratorClass, type ArrayIterator } from '../array-object/array-iterator.js';
import { IteratorIteratorClass, OuterIterator } from './iterator-iterator.js';

class AppendIterator extends OuterIterator {
  private iterators!: ArrayIterator;

  get queue(): ArrayIterator {
    return this.constructed().iterators;
  }

  construct(): void {
    this.open('AppendIterator', null);
    this.iterators = instantiate(ArrayIteratorClass()) as ArrayIterator;
  }

  /** Starts on the iterator that the queue is at. */
  enterCurrent(): boolean {
    const current = this.queue.current();
    this.forget();
    this.adopt(current instanceof PhpObject ? current : null);
    if (this.iterator !== null) this.restart();
    return this.iterator !== null;
  }

  fetchAcross(): void {
    while (!this.innerIsValid()) {
      this.queue.next();
      if (!this.enterCurrent()) return;
    }
    this.take();
  }

  append(added: PhpObject): void {
    const { queue } = this;
    const exhausted = queue.valid() && !this.innerIsValid();
    queue.store.set(undefined, added);
    if (exhausted) queue.next();
    if (this.innerIsValid()) return;
    if (!queue.valid()) queue.rewind();
    while (this.enterCurrent() && this.wrapped !== added) queue.next();
    this.fetchAcross();
  }
}

export const AppendIteratorClass = builtinClass('class AppendIterator', () => ({
  extends: IteratorIteratorClass,
  Instance: AppendIterator,
  methods: {
    '__construct()': AppendIterator.prototype.construct,
    'append(Iterator $iterator): ~void': AppendIterator.prototype.append,
    'rewind(): ~void'(this: AppendIterator): void {
      this.queue.rewind();
      if (this.enterCurrent()) this.fetchAcross();
    },
    'valid(): ~bool': AppendIterator.prototype.hasElement,
    'current(): ~mixed'(this: AppendIterator): Value {
      this.fetch();
      return this.value ?? null;
    },
    'next(): ~void'(this: AppendIterator): void {
      if (this.innerIsValid()) this.step();
      this.fetchAcross();
    },
    'getIteratorIndex(): ~?int'(this: AppendIterator): Value {
      return this.queue.key();
    },
    'getArrayIterator(): ~ArrayIterator'(this: AppendIterator): Value {
      return this.queue;
    },
  },
}));
