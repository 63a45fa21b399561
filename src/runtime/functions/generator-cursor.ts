/** `foreach` over a generator. */
import type { Cursor } from '../arrays/cursors.js';
import { ExceptionClass } from '../errors/throwable.js';
import { exception } from '../errors/throwing.js';
import { dereference, Ref } from '../values/reference.js';
import type { Slot, Value } from '../values/value.js';
import type { Generator } from './generator.js';

export class GeneratorCursor<Item extends Slot> implements Cursor<Item> {
  value = null as Item;
  private started = false;

  constructor(
    private readonly generator: Generator,
    private readonly byReference: boolean,
  ) {
    if (generator.finished) throw exception(ExceptionClass, 'Cannot traverse an already closed generator');
  }

  next(): boolean {
    const { generator } = this;
    if (!generator.isPlain || this.started !== true) return this.move();
    generator.stepPlainly(null);
    if (!generator.isPlain) return this.settle();
    this.value = generator.slot as Item;
    return true;
  }

  private move(): boolean {
    if (this.started) this.generator.resume(null);
    else this.generator.rewind();
    this.started = true;
    this.generator.becomePlain();
    return this.read();
  }

  private settle(): boolean {
    if (this.generator.inner !== null) this.generator.settleChain();
    return this.read();
  }

  private read(): boolean {
    const slot = this.currentSlot();
    this.value =
      this.byReference === true
        ? ((slot instanceof Ref ? slot : new Ref(slot)) as Item)
        : (dereference(slot) as Item);
    return !this.generator.finished;
  }

  currentSlot(): Slot {
    const { generator } = this;
    return (generator.inner === null ? generator : generator.leaf()).slot;
  }

  key(): Value {
    const { generator } = this;
    return (generator.inner === null ? generator : generator.leaf()).currentKey;
  }

  close(): void {}
}
