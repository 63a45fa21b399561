/** `static $x`. The variables belong to the running closure, or else to the running routine. */
import { observer } from '../lifetimes/observer.js';
import { created, Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { Closure } from './closure.js';
import { stack } from './frames.js';
import type { Routine } from './routine.js';

function runningOwner(): Closure | Routine {
  const { routine, self } = stack.top;
  return routine.isBound && self instanceof Closure ? self : routine;
}

export function staticVariable(name: string): Ref | undefined {
  return runningOwner().statics?.get(name);
}

/** An initializer that recursed has already defined the variable, and that value stays. */
export function defineStatic(name: string, value: Value): Ref {
  const owner = runningOwner();
  const statics = (owner.statics ??= new Map<string, Ref>());
  if (!statics.has(name)) statics.set(name, created(new Ref(value)));
  if (owner instanceof Closure) observer?.changed(owner);
  else observer?.rootChanged(owner);
  return statics.get(name)!;
}
