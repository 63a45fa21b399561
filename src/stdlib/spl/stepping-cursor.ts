import type { Cursor, Slot, Value } from '../../runtime/index.js';

interface Steps {
  rewind(): void;
  next(): void;
  key(): Value;
  currentSlot?(): Slot | undefined;
}

/** A `foreach` that moves the iterator's own position. `fetch` gives `undefined` at the end. */
export class SteppingCursor<Item extends Slot> implements Cursor<Item> {
  value = null as Item;
  private started = false;

  constructor(
    private readonly iterator: Steps,
    private readonly fetch: () => Item | undefined,
  ) {}

  next(): boolean {
    if (this.started) this.iterator.next();
    else this.iterator.rewind();
    this.started = true;
    const item = this.fetch();
    if (item !== undefined) this.value = item;
    return item !== undefined;
  }

  currentSlot(): Slot {
    return this.iterator.currentSlot?.() ?? this.value;
  }

  key(): Value {
    return this.iterator.key();
  }

  close(): void {}
}
