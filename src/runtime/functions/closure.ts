import { PhpArray } from '../arrays/array.js';
import { error } from '../errors/throwing.js';
import { PhpClass } from '../objects/class.js';
import { Modifier } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import { Ref, share } from '../values/reference.js';
import type { Slot, Value } from '../values/value.js';
import type { Callable } from './callable.js';
import { ClosureClass } from './closure-class.js';
import {
  currentThis,
  enterMethod,
  leave,
  pushMethodFrame,
  scopeOf,
  selfOf,
  stack,
  type Binding,
} from './frames.js';
import { callForReference, returnReference } from './reference-results.js';
import { Routine, type RoutineDetails, type SourceFile } from './routine.js';

/** A closure's capture cell: a value for `use ($x)`, the variable's box for `use (&$x)`. */
export type Captures = Readonly<Record<string, Slot | undefined>>;

/** The class of closures, in a program that cannot name its methods. */
let bareClass: PhpClass | undefined;

/**
 * The code of a closure captures nothing: it gets the `Closure` as `this` and reads its cell on each
 * call. So by-value captures are fresh every time, and binding only makes another `Closure`.
 */
export class Closure extends PhpObject implements Callable, Binding {
  declare statics?: Map<string, Ref>;

  constructor(
    readonly routine: Routine,
    readonly run: Callable['run'],
    readonly captures: Captures | null,
    readonly self: PhpObject | PhpClass | null,
    readonly scope: PhpClass | null,
  ) {
    super();
  }

  // @ts-expect-error A getter, so that making a closure does not build the class.
  override get phpClass(): PhpClass {
    return globalThis.PHLOWER_CLASSLESS
      ? (bareClass ??= new PhpClass('Closure', 'closure', 0, ''))
      : ClosureClass();
  }

  /** See `classMarkKey`. */
  get $$is$closure(): true {
    return true;
  }

  /** The same code and captures under another binding, with statics of its own. */
  rebound(self: PhpObject | PhpClass | null, scope: PhpClass | null): Closure {
    const { routine } = this;
    const copy = new Closure(
      routine,
      routine.isBound ? this.run : routine.body.bind(self),
      this.captures,
      self,
      scope,
    );
    if (this.statics)
      copy.statics = new Map(
        [...this.statics].map(([name, box]) => [name, box.holders > 1 ? share(box) : new Ref(box.value)]),
      );
    return copy;
  }

  override duplicate(): Closure {
    return this.rebound(this.self, this.scope);
  }

  override compareTo(other: PhpObject): number {
    if (!(other instanceof Closure) || this.routine.isBound || this.self !== other.self) return 1;
    const [a, b] = [this.routine, other.routine];
    return a === b || (a.forwardsTo !== null && a.forwardsTo === b.forwardsTo && a.name === b.name) ? 0 : 1;
  }

  override castTable(): PhpArray {
    return new PhpArray([this]);
  }
}

/** Whether it is still bound to the class that it was written in, and so may use the keys of hidden members. */
export function hasScope({ scope }: Closure, classKey: string): boolean {
  return scope?.key === classKey;
}

/** `name` is apart from the signature because it holds a path or a function's name. */
export function closureRoutine(
  file: SourceFile,
  line: number,
  name: string,
  signature: string,
  details?: RoutineDetails,
): Routine {
  const routine = new Routine(signature, file, line, details);
  routine.name = name;
  routine.isBound = true;
  return routine;
}

/** A closure bound to the `$this` and class scope of the running code. */
export function closure(routine: Routine, captures: Captures | null, run: Callable['run']): Closure {
  const self = selfOf(stack.top);
  return new Closure(
    routine,
    run,
    captures,
    routine.flags & Modifier.static ? (self?.phpClass ?? null) : self,
    scopeOf(stack.top),
  );
}

/** `f(...)` and `Closure::fromCallable`. */
export function closureOf(target: Callable): Closure {
  if (target.self instanceof Closure && target.routine.name === '__invoke') return target.self;
  return target instanceof Closure
    ? target
    : new Closure(target.routine, target.run, null, target.self, target.routine.owner);
}

/** `Closure::__invoke`, a built-in method that has the signature of the closure. */
export function invokeMethodOf(target: Closure): Routine {
  const method = new Routine(target.routine.text, null, 0, target.routine.details, ClosureClass());
  method.name = '__invoke';
  method.attach((...values: Argument[]): Value => {
    enterMethod(method, target, values[0], values[1], values[2], values.slice(3));
    const result = target.run(...values);
    return leave(method.returnsReference ? returnReference(callForReference(result)) : result);
  });
  return method;
}

type Argument = Slot | undefined;

/** Starts a closure's call, and gives it its captures. */
export function enterClosure(
  self: Closure,
  first?: Argument,
  second?: Argument,
  third?: Argument,
  rest?: Argument[],
): Captures {
  enterMethod(self.routine, self, first, second, third, rest);
  return self.captures!;
}

/** `enterClosure`, with no array to hold among the arguments. */
export function pushClosureFrame(
  self: Closure,
  first?: Argument,
  second?: Argument,
  third?: Argument,
  rest?: Argument[],
): Captures {
  pushMethodFrame(self.routine, self, first, second, third, rest);
  return self.captures!;
}

/** `$this` in a closure or an included file, which may have none. */
export function boundThis(): Value {
  const self = currentThis();
  if (self === null) throw error('Using $this when not in object context');
  return self;
}
