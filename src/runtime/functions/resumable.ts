/** The steps of a generator whose body is a plain function, called again for each. See `lowering/resumable.ts`. */
import type { PhpObject } from '../objects/object.js';
import type { Slot } from '../values/value.js';
import { Generator, type Step, type Steps } from './generator.js';

/** `point` numbers the `yield` to go on from, and is 0 at the start. */
type Body = (point: number, steps: Resumable) => Slot | undefined;

/** It is its own result, so that a step allocates nothing. */
class Resumable implements Steps {
  /** Where the body has paused; 0 while it runs, and so once it has returned. */
  point = 0;
  value: Slot | undefined = undefined;

  constructor(private readonly body: Body) {}

  get done(): boolean {
    return this.point === 0;
  }

  pause(point: number, slot: Slot | undefined): Slot | undefined {
    this.point = point;
    return slot;
  }

  /** No `yield` of such a body has a use for a value that is sent. */
  next(): Step {
    const { point, body } = this;
    this.point = 0;
    this.value = body(point, this);
    return this as Step;
  }

  /** Nor does any stand where an exception could be caught. */
  throw(thrown: PhpObject): never {
    throw thrown;
  }
}

export function resumable(body: Body): Generator {
  return new Generator(new Resumable(body));
}
