/** The objects whose destructor has yet to run. Whatever no count has destroyed is destroyed at shutdown. */
import { FATAL_LEVELS } from '../errors/levels.js';
import { warn } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { currentScope, stack } from '../functions/frames.js';
import type { Body } from '../functions/routine.js';
import type { PhpClass } from '../objects/class.js';
import { CONSTRUCT_KEY } from '../objects/member-keys.js';
import { visibilityName } from '../objects/modifiers.js';
import type { PhpObject } from '../objects/object.js';
import { describeScope, maySeeMethod } from '../objects/visibility.js';
import { perRealm, realm } from '../program/realm.js';
import type { Slot, Value } from '../values/value.js';

export class Destructors {
  readonly pending = new Map<PhpObject, (object: PhpObject) => void>();
  /** In a program that counts. */
  counter?: { releaseGlobals(): void; destroy(object: PhpObject): void };
  /** In one that does not: the class of the first object that was left for shutdown. */
  firstLate?: PhpClass;

  /** Runs the object's destructor, unless it has run or there is none. */
  run(object: PhpObject): void {
    const destroy = this.pending.get(object);
    this.pending.delete(object);
    destroy?.(object);
  }

  shutDown(): void {
    if (hasFailed()) return;
    this.counter?.releaseGlobals();
    // A destructor may make more objects.
    while (this.pending.size > 0) {
      for (const object of [...this.pending.keys()].sort((a, b) => a.objectId - b.objectId)) {
        if (this.counter !== undefined) this.counter.destroy(object);
        else {
          this.firstLate ??= object.phpClass;
          this.run(object);
        }
      }
    }
  }
}

export const destructors = perRealm((): Destructors => {
  const state = new Destructors();
  realm.atShutdown.destructors.push(() => state.shutDown());
  realm.onClassDeclared = (phpClass) => {
    if (phpClass.methods.has('__destruct')) enrolInstances(phpClass, state);
  };
  return state;
});

/** Whether there has been a fatal error, after which no destructor runs. An uncaught exception is not one. */
export function hasFailed(): boolean {
  const { lastError } = realm;
  return (
    lastError !== null && !!(lastError.level & FATAL_LEVELS) && !lastError.message.startsWith('Uncaught ')
  );
}

function enrolInstances(phpClass: PhpClass, { pending }: Destructors): void {
  const { prototype } = phpClass.Instance;
  phpClass.Instance = class extends phpClass.Instance {
    constructor() {
      super();
      pending.set(this, destruct);
    }
  };
  // `new` looks the constructor up before it evaluates the arguments. If either throws, no destructor runs.
  Object.defineProperty(phpClass.Instance.prototype, CONSTRUCT_KEY, {
    get(this: PhpObject): Body {
      pending.delete(this);
      const construct = Reflect.get(prototype, CONSTRUCT_KEY, this) as Body;
      const constructAndEnrol = (...values: (Slot | undefined)[]): Value => {
        const result = construct.apply(this, values);
        pending.set(this, destruct);
        return result;
      };
      constructAndEnrol.routine = construct.routine;
      return constructAndEnrol;
    },
  });
}

function destruct(object: PhpObject): void {
  const method = object.phpClass.methods.get('__destruct')!;
  const scope = currentScope();
  if (maySeeMethod(method, scope)) return void method.callOn(object);
  const refusal = `Call to ${visibilityName(method.flags)} ${object.phpClass.displayName}::__destruct() from ${describeScope(scope)}`;
  if (stack.top !== realm.rootFrame) throw error(refusal);
  warn(`${refusal} during shutdown ignored`);
}

/** Starts a script that declares a destructor and does not count. */
export function destructAtShutdown(): void {
  destructors();
}
