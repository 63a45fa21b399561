/** A generator's activation lasts while it is suspended. Dropping it then runs its `finally` blocks. */
import { error } from '../errors/throwing.js';
import type { Generator, Step } from '../functions/generator.js';
import type { Slot, Value } from '../values/value.js';
import type { Activation } from './activation.js';
import type { Counter } from './counter.js';
import { ledgerOf } from './ledger.js';

export function countGenerator(counter: Counter, activation: Activation, generator: Generator): void {
  // Counted code has no resumable bodies.
  const steps = generator.steps as globalThis.Generator<Slot | undefined, Value | undefined, Value>;
  const ledger = ledgerOf(generator);
  let isClosing = false;

  function advance(run: () => Step): Step {
    const resumer = counter.running;
    counter.suspended.delete(ledger);
    activation.resume();
    let step: Step;
    try {
      step = run();
    } catch (thrown) {
      counter.destructors.pending.delete(generator);
      resumer.adopt((heap) => heap.touch(ledger));
      throw activation.unwind(thrown, false);
    }
    // A built-in that collects the values has them only in JS variables until it returns.
    resumer.keep(step.value ?? generator.slot);
    resumer.keep(generator.currentKey);
    if (step.done) {
      counter.destructors.pending.delete(generator);
      activation.end();
    } else {
      activation.suspend();
      counter.suspended.set(ledger, activation);
    }
    counter.touch(ledger);
    return step;
  }

  function unwind(): Step {
    activation.sweep();
    const step = steps.return(undefined);
    if (step.done) return step;
    const delegates = generator.inner !== null || generator.source !== null;
    generator.inner = generator.source = null;
    throw error(
      `Cannot ${delegates ? 'use "yield from"' : 'yield from finally'} in a force-closed generator`,
    );
  }

  generator.steps = {
    next: (sent) => advance(isClosing ? unwind : () => steps.next(sent)),
    throw: (thrown) => advance(() => steps.throw(thrown)),
  };
  counter.suspended.set(ledger, activation);
  counter.destructors.pending.set(generator, () => {
    isClosing = true;
    generator.inner = generator.source = null;
    counter.touch(ledger);
    generator.resume(null);
  });
}
