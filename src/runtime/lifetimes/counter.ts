/** Counted lifetimes for one realm: the heap, told of everything that happens outside compiled code. */
import type { PhpArray } from '../arrays/array.js';
import { stack } from '../functions/frames.js';
import type { Routine } from '../functions/routine.js';
import { PhpObject, useObjectIds } from '../objects/object.js';
import { realm } from '../program/realm.js';
import type { Script } from '../program/script.js';
import { unbind, type Ref } from '../values/reference.js';
import type { Key } from '../values/value.js';
import { Activation } from './activation.js';
import { argumentChange, exchange, receiverChange } from './changes.js';
import { withInternals } from './contents.js';
import { collectCycles, collectQuietCycles } from './cycles.js';
import { destructors } from './destructors.js';
import { Heap } from './heap.js';
import { existingLedger, isCounted, ledgerOf, newLedger } from './ledger.js';
import { observer, useObserver, type Observer } from './observer.js';

const FIRST_COLLECTION = 1 << 16;

export class Counter extends Heap implements Observer {
  /** What is returned to JS stays among the temporaries of the outermost one until shutdown. */
  running = new Activation(this);
  /** Activations that have ended, for later calls to use again. */
  readonly idle: Activation[] = [];
  private nextCollection = FIRST_COLLECTION;

  /** A new object is a temporary of the running code. It is not read until something else holds it. */
  override take(object: PhpObject): number {
    const ledger = newLedger(object);
    ledger.count = 1;
    this.running.adopt(ledger);
    return this.register(ledger);
  }

  activate(self: unknown): Activation {
    const activation = this.idle.pop() ?? new Activation(this);
    activation.start(self);
    return activation;
  }

  pause(): void {
    useObserver(null);
  }

  proceed(): void {
    useObserver(this);
  }

  override reconcile(): void {
    super.reconcile();
    if (this.objects.length < this.nextCollection) return;
    this.nextCollection = Infinity;
    collectQuietCycles(this);
    const alive = this.objects.filter((ledger) => ledger !== undefined).length;
    this.nextCollection = Math.max(this.objects.length + 1, alive * 4);
  }

  destroy(object: PhpObject): void {
    // An activation of its own, so that the destructor's temporaries end with it.
    const activation = this.activate(undefined);
    try {
      this.destructors.run(object);
    } catch (thrown) {
      throw activation.unwind(thrown, false);
    }
    activation.end();
  }

  changed(holder: object, key?: Key): void {
    const ledger = existingLedger(holder);
    if (key === undefined) this.touch(ledger);
    else this.touchElement(ledger, (holder as PhpArray).find(key));
  }

  exchanged(container: PhpObject, gained: unknown, lost: unknown): void {
    const removed = withInternals([lost]);
    const change = exchange(ledgerOf(container), withInternals([gained]), removed);
    if (stack.top.routine.file !== null || stack.top === realm.rootFrame) return change(this);
    // A built-in may have what it has taken out only in a JS variable, and go on to call PHP code.
    for (const value of removed) this.running.keep(value);
    this.running.adopt(change);
  }

  rootChanged(root: object): void {
    // Handlers move between the realm and an extension's state.
    if (root !== realm) this.rootChanged(realm);
    const ledger = ledgerOf(root);
    if (ledger.isOpen) this.touch(ledger);
    else this.open(ledger);
  }

  rebound(previous: Ref): void {
    if (!existingLedger(previous)?.isNamed) return;
    this.changed(realm.globals);
    if (this.running.scope !== null) this.changed(this.running.scope);
  }

  pin(value: unknown): void {
    this.retain(value);
  }

  callsBuiltin(routine: Routine, self: unknown, values: readonly unknown[]): void {
    if (routine.owner !== null && self instanceof PhpObject)
      this.running.adopt(receiverChange(routine, self));
    for (const value of values) if (isCounted(value)) this.running.adopt(argumentChange(routine, value));
  }

  runs({ lifetimes }: Script): void {
    this.isExact &&= lifetimes === countLifetimes;
  }

  link(target: PhpObject, holder: PhpObject, sever: () => void): void {
    const [targetLedger, holderLedger] = [ledgerOf(target), ledgerOf(holder)];
    (targetLedger.referrers ??= new Map()).set(holderLedger, sever);
    (holderLedger.referents ??= new Set()).add(targetLedger);
  }

  collectCycles(): number {
    return collectCycles(this);
  }

  /** From the last to the first, PHP unsets the globals that alone hold an object, until there are none. */
  releaseGlobals(): void {
    this.catchUp();
    for (let hasReleased = true; hasReleased && this.isExact;) {
      hasReleased = false;
      for (const variable of [...realm.globals.variables.values()].reverse()) {
        const { box } = variable;
        if (!(box.value instanceof PhpObject) || ledgerOf(box).wasShared || ledgerOf(box.value).count > 1)
          continue;
        hasReleased = true;
        variable.box = unbind(box);
        this.catchUp();
      }
    }
  }
}

/** Starts a counted script. Values that earlier scripts made have no counts, so then nothing is freed. */
export function countLifetimes(): void {
  if (realm.observer !== null) return;
  const counter = new Counter(destructors());
  counter.isExact = !realm.hasRunScript;
  if (counter.isExact) useObjectIds((realm.objectIds = counter));
  useObserver((realm.observer = counter));
  counter.pin(realm.globals);
  counter.destructors.counter = counter;
}

/** Starts the `life` of the call whose frame has just been entered. */
export function activate(): Activation {
  return (observer as Counter).activate(stack.top.self);
}

/** The result of a call that has no `life`. */
export function keptByCaller<Result>(result: Result): Result {
  return (observer as Counter).running.keep(result);
}

/** A value that such a call is about to put in a field of `object`, in the place of nothing counted. */
export function gainedBy<Gained>(object: PhpObject, value: Gained): Gained {
  const counter = observer as Counter;
  // Retaining it has a new object read.
  const ledger = counter.retain(object);
  counter.touch(ledger);
  counter.release(ledger);
  return value;
}
