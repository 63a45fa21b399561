/** `static $x`. The variables belong to the running closure, or else to the running routine. */
import { Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { Closure } from './closure.js';
import { frame } from './frames.js';

function runningStatics(): Map<string, Ref> {
  const { routine, self } = frame;
  return ((routine.isBound && self instanceof Closure ? self : routine).statics ??= new Map());
}

export function staticVariable(name: string): Ref | undefined {
  return runningStatics().get(name);
}

/** An initializer that recursed has already defined the variable, and that value stays. */
export function defineStatic(name: string, value: Value): Ref {
  const statics = runningStatics();
  if (!statics.has(name)) statics.set(name, new Ref(value));
  return statics.get(name)!;
}
