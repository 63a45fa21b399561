import {
  builtinClass,
  error,
  instantiate,
  IteratorClass,
  PhpObject,
  stack,
  type Cursor,
  type Ref,
  type Value,
} from '../../runtime/index.js';

class InternalIterator extends PhpObject {
  start!: () => Cursor;
  /** The object whose `getIterator` made it, which it keeps alive. */
  readonly aggregate = stack.top.self;
  private current: Cursor | null = null;
  private isValid = false;

  rewind(): void {
    this.current = this.start();
    this.isValid = this.current.next();
  }

  /** The cursor, while it is on an entry. The first use rewinds. */
  entry(): Cursor | null {
    if (this.current === null) this.rewind();
    return this.isValid ? this.current : null;
  }

  advance(): void {
    this.isValid = this.entry()?.next() ?? false;
  }
}

export const InternalIteratorClass = builtinClass('final class InternalIterator', () => ({
  implements: [IteratorClass],
  Instance: InternalIterator,
  refuses: { cloning: true, serialization: true, dynamicProperties: true },
  methods: {
    'private __construct()'(): never {
      throw error('Cannot manually construct InternalIterator');
    },
    'current(): mixed'(this: InternalIterator): Value {
      return this.entry()?.value ?? null;
    },
    'key(): mixed'(this: InternalIterator): Value {
      return this.entry()?.key() ?? null;
    },
    'next(): void': InternalIterator.prototype.advance,
    'valid(): bool'(this: InternalIterator): boolean {
      return this.entry() !== null;
    },
    'rewind(): void': InternalIterator.prototype.rewind,
  },
}));

/** What a built-in `getIterator` returns. `start` makes a fresh cursor for each rewind. */
export function internalIterator(start: () => Cursor, referenceCursor?: () => Cursor<Ref>): PhpObject {
  return Object.assign(instantiate(InternalIteratorClass()), { start, referenceCursor });
}
