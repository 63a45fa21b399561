/** A generator's activation lasts while it is suspended. Dropping it then runs its `finally` blocks. */
import { error } from '../errors/throwing.js';
import type { Generator, Step } from '../functions/generator.js';
import type { PhpObject } from '../objects/object.js';
import type { Slot, Value } from '../values/value.js';
import type { Activation } from './activation.js';
import { propertyChange } from './changes.js';
import type { Counter } from './counter.js';
import { ledgerOf, type Ledger } from './ledger.js';

/** Counted code has no resumable bodies. */
type Body = globalThis.Generator<Slot | undefined, Value | undefined, Value>;

class CountedSteps {
  private isClosing = false;
  private readonly body: Body;
  private readonly ledger: Ledger;

  constructor(
    private readonly counter: Counter,
    private readonly activation: Activation,
    private readonly generator: Generator,
  ) {
    this.body = generator.steps as Body;
    this.ledger = ledgerOf(generator);
    this.ledger.activation = activation;
  }

  next(sent: Value): Step {
    return this.advance(sent, undefined);
  }

  throw(thrown: unknown): Step {
    return this.advance(null, thrown);
  }

  close(): void {
    const { generator } = this;
    this.isClosing = true;
    generator.inner = generator.source = null;
    this.counter.touch(this.ledger);
    generator.resume(null);
  }

  private advance(sent: Value, injected: unknown): Step {
    const { counter, activation, generator, ledger } = this;
    const resumer = counter.running;
    activation.resume();
    let step: Step;
    try {
      if (injected !== undefined) step = this.body.throw(injected);
      else step = this.isClosing ? this.unwind() : this.body.next(sent);
    } catch (thrown) {
      counter.destructors.pending.delete(generator);
      resumer.adopt(propertyChange(generator));
      throw activation.unwind(thrown, false);
    }
    // A built-in that collects the values has them only in JS variables until it returns.
    resumer.keep(step.value ?? generator.slot);
    resumer.keep(generator.currentKey);
    if (step.done) {
      counter.destructors.pending.delete(generator);
      activation.end();
    } else activation.suspend();
    counter.touch(ledger);
    return step;
  }

  private unwind(): Step {
    const { generator } = this;
    this.activation.sweep();
    const step = this.body.return(undefined);
    if (step.done) return step;
    const delegates = generator.inner !== null || generator.source !== null;
    generator.inner = generator.source = null;
    throw error(
      `Cannot ${delegates ? 'use "yield from"' : 'yield from finally'} in a force-closed generator`,
    );
  }
}

function close(generator: PhpObject): void {
  ((generator as Generator).steps as CountedSteps).close();
}

export function countGenerator(counter: Counter, activation: Activation, generator: Generator): void {
  generator.steps = new CountedSteps(counter, activation, generator);
  counter.destructors.pending.set(generator, close);
}
