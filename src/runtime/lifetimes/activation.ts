/** The `life` of counted code: what one call of a function holds, and the points at which it lets go. */
import { PhpArray } from '../arrays/array.js';
import { Halt } from '../errors/reporting.js';
import { Throwable } from '../errors/throwable.js';
import { superseding } from '../errors/throwing.js';
import { leave, stack, unwindTo, type Frame } from '../functions/frames.js';
import type { Generator } from '../functions/generator.js';
import { isTraversable } from '../objects/iteration.js';
import { iteratorOf } from '../objects/iterators.js';
import { PhpObject } from '../objects/object.js';
import { realm } from '../program/realm.js';
import { Scope } from '../program/scope.js';
import { Ref } from '../values/reference.js';
import type { Slot } from '../values/value.js';
import { elementChange, fetchesFromOthers, internalChange, propertyChange, type Change } from './changes.js';
import { LoopIterator } from './contents.js';
import type { Counter } from './counter.js';
import { hasFailed } from './destructors.js';
import { countGenerator } from './generators.js';
import { existingLedger, Ledger } from './ledger.js';

/** Where the temporaries of a call, of a call on the first of them, or of another expression begin. */
const CALL = 0;
const CALL_ON_FIRST = 1;
const EXPRESSION = 2;

type Temporary = Ledger | Change | typeof CALL | typeof CALL_ON_FIRST | typeof EXPRESSION | undefined;

export class Activation {
  /** The name table, if the variables are in one. */
  scope: Scope | null = null;
  private frame: Frame = stack.top;
  private readonly variables = new Ledger(this);
  private readVariables: (() => unknown[]) | null = null;
  private readonly temporaries: Temporary[] = [];
  /** By depth: the subjects of `foreach` and `switch`, and the exceptions that wait for a `finally`. */
  private readonly held: (Ledger | undefined)[] = [];
  /** References to its plain variables, which change without being told. */
  private aliases: Ledger[] | null = null;
  private self: Ledger | undefined = undefined;
  private result: Ledger | undefined = undefined;
  /** Null while it is suspended, and once it has ended. */
  private caller: Activation | null = null;
  /** A generator's code may still name it after its end, so it serves no other call. */
  private isGenerator = false;

  constructor(private readonly counter: Counter) {}

  start(self: unknown): void {
    this.frame = stack.top;
    this.self = this.counter.retain(self);
    this.resume();
  }

  /** `read` gives the variables that may hold something counted. They take over the call's arguments. */
  track(read: () => unknown[]): void {
    this.readVariables = read;
    const variables = read();
    if (variables[0] instanceof Scope) this.scope = variables[0];
    this.counter.record(this.variables, variables);
    const { caller } = this;
    if (caller !== null && caller.isCalling(this.frame)) caller.giveUp(this.frame);
  }

  private isCalling({ caller }: Frame): boolean {
    return caller !== null && caller.routine === this.frame.routine;
  }

  private giveUp(call: Frame): void {
    const { temporaries } = this;
    let start = temporaries.length - 1;
    while (start >= 0 && typeof temporaries[start] !== 'number') start--;
    if (start < 0 || temporaries[start] === EXPRESSION) return;
    for (let index = start + 1; index < temporaries.length; index++) {
      const entry = temporaries[index];
      // A reference stays, for the container that it was taken from has not been read again.
      if (!(entry instanceof Ledger) || entry.owner instanceof Ref || !isArgumentOf(call, entry.owner))
        continue;
      this.counter.release(entry);
      temporaries[index] = undefined;
    }
  }

  private refresh(): void {
    if (this.readVariables !== null) this.counter.record(this.variables, this.readVariables());
    if (this.aliases === null) return;
    const open = this.aliases.filter(({ isOpen }) => isOpen);
    for (const alias of open) this.counter.touch(alias);
    this.aliases = open.length > 0 ? open : null;
  }

  /** Holds a temporary until the expression around it ends. */
  keep<Kept>(value: Kept): Kept {
    if (typeof value === 'object') this.adopt(this.counter.retain(value));
    return value;
  }

  /** Takes over a count, or waits with a change, until the running expression ends. */
  adopt(entry: Ledger | Change | undefined): void {
    if (entry !== undefined && this.counter.isExact) this.temporaries.push(entry);
  }

  lend(alias: Ref): Ref {
    const ledger = existingLedger(this.keep(alias));
    if (ledger !== undefined) (this.aliases ??= []).push(ledger);
    return alias;
  }

  /** An element of `container` is about to be written. */
  element<Container>(container: Container, offset: unknown): Container {
    if (container instanceof PhpArray) this.adopt(elementChange(container, offset));
    else if (container instanceof PhpObject) this.adopt(internalChange(container));
    return container;
  }

  /** A property of `object` is about to be written. */
  property<Owner>(object: Owner): Owner {
    if (object instanceof PhpObject)
      this.adopt((object.writeInternal ? internalChange : propertyChange)(object));
    return object;
  }

  /** Starts a call, and gives the mark for `settle`. */
  call(): number {
    return this.temporaries.push(CALL) - 1;
  }

  /** `call`, where the object or closure that is called is a temporary: it goes after the arguments. */
  callOn(): number {
    return this.temporaries.push(CALL_ON_FIRST) - 1;
  }

  mark(): number {
    // With no call under way, it hides none from `giveUp`.
    return this.temporaries.length === 0 ? 0 : this.temporaries.push(EXPRESSION) - 1;
  }

  /** Ends the expression that began at `mark`, of whose temporaries only `result` lives on. */
  settle<Result>(mark: number, result: Result): Result {
    this.dropTemporaries(mark);
    this.keep(result);
    this.reconcile();
    return result;
  }

  /** `settle`, for an expression that has written none of the variables. */
  conclude<Result>(mark: number, result: Result): Result {
    this.dropTemporaries(mark);
    this.keep(result);
    this.reconcileOthers();
    return result;
  }

  /** `sweep`, for such a statement. */
  tidy(): void {
    if (this.temporaries.length > 0) this.dropTemporaries(0);
    this.reconcileOthers();
  }

  /** `sweep`, for a statement that has written only the variable at `position`. */
  assigned(position: number, value: unknown): void {
    if (this.temporaries.length > 0) this.dropTemporaries(0);
    this.counter.update(this.variables, position, value);
    this.reconcileOthers();
  }

  /** Ends a statement. With `depth`, also the loops and other holds from that depth on. */
  sweep(depth?: number): void {
    this.dropTemporaries(0);
    if (depth !== undefined) this.dropHeld(depth);
    this.reconcile();
  }

  private reconcile(): void {
    if (this.aliases === null) this.refresh();
    this.reconcileOthers();
  }

  private reconcileOthers(): void {
    // A variable may have been written through a reference, be it of this call or of its caller.
    if (this.aliases !== null) this.refresh();
    if (this.caller?.aliases) this.caller.refresh();
    this.counter.reconcile();
  }

  private dropTemporaries(mark: number): void {
    const { temporaries, counter } = this;
    for (let index = mark; index < temporaries.length; index++) {
      const entry = temporaries[index];
      if (typeof entry === 'object') counter.release(entry);
      else if (typeof entry === 'function') entry(counter);
      else if (entry === CALL_ON_FIRST && temporaries[index + 1] instanceof Ledger)
        temporaries.push(temporaries[++index]);
    }
    while (temporaries.length > mark) temporaries.pop();
  }

  private dropHeld(depth: number): void {
    while (this.held.length > depth) {
      const ledger = this.held.pop();
      // Iterating may have emptied a queue.
      if (ledger?.owner instanceof LoopIterator) internalChange(ledger.owner.subject)(this.counter);
      this.counter.release(ledger);
    }
  }

  /** Holds a value across statements, until a `sweep` of its depth. */
  hold<Held>(depth: number, value: Held): Held {
    this.dropHeld(depth);
    this.held[depth] = this.counter.retain(value);
    return value;
  }

  /** Holds the subject of a `foreach`, and gives what to iterate: of an aggregate, only its iterator is held. */
  loop(depth: number, subject: Slot): Slot {
    const value = subject instanceof Ref ? subject.value : subject;
    if (!isTraversable(value)) return this.hold(depth, subject);
    const iterator = iteratorOf(value);
    this.hold(depth, new LoopIterator(iterator));
    return subject instanceof Ref ? new Ref(iterator) : iterator;
  }

  /** Starts a pass of a `foreach`, once its variables have been assigned. */
  pass(depth: number): void {
    const loop = this.held[depth]?.owner;
    if (loop instanceof LoopIterator && fetchesFromOthers(loop.subject))
      this.adopt(internalChange(loop.subject));
    this.sweep(depth + 1);
  }

  returning<Result>(value: Result): Result {
    this.counter.release(this.result);
    this.result = this.counter.retain(value);
    return value;
  }

  /** Makes the call that is returning `created` live on in it. */
  generator(created: Generator): Generator {
    const { caller } = this;
    this.frame = created.frame;
    this.isGenerator = true;
    this.dropTemporaries(0);
    countGenerator(this.counter, this, caller!.keep(created));
    this.suspend();
    return created;
  }

  get isSuspended(): boolean {
    return this.caller === null;
  }

  suspend(): void {
    this.refresh();
    this.counter.running = this.caller!;
    this.caller = null;
  }

  resume(): void {
    this.caller = this.counter.running;
    this.counter.running = this;
  }

  /** Lets go of the variables. The result and `$this` become temporaries of the caller. */
  end(): void {
    const { caller, counter } = this;
    if (caller === null) return;
    this.dropTemporaries(0);
    this.dropHeld(0);
    counter.running = caller;
    counter.clear(this.variables);
    // A callback's closure is the same each time.
    const { temporaries } = caller;
    if (temporaries.length > 0 && temporaries[temporaries.length - 1] === this.self)
      counter.release(this.self);
    else caller.adopt(this.self);
    caller.adopt(this.result);
    this.self = this.result = undefined;
    this.caller = this.scope = this.readVariables = this.aliases = null;
    if (!this.isGenerator) counter.idle.push(this);
    if (caller.aliases !== null) caller.refresh();
    counter.reconcile();
  }

  /** Ends a call that has thrown, and gives what to throw on. `exit` frees variables too, and a fatal error does not. */
  unwind(thrown: unknown, leaves = true): unknown {
    if (thrown instanceof Halt ? hasFailed() : !(thrown instanceof Throwable)) {
      this.counter.isExact = false;
      return thrown;
    }
    const { halting } = realm;
    realm.halting = false;
    unwindTo(this.frame);
    // Temporaries go while the call is still on the stack, and variables after.
    thrown = this.despite(thrown, () => this.sweep(0));
    if (leaves) leave();
    thrown = this.despite(thrown, () => this.end());
    realm.halting = halting;
    return thrown;
  }

  /** Runs `release` while `thrown` is on its way. An exception from a destructor replaces an exception, and not `exit`. */
  private despite(thrown: unknown, release: () => void): unknown {
    try {
      this.returning(thrown);
      release();
      return thrown;
    } catch (later) {
      if (!(later instanceof Throwable)) throw later;
      return thrown instanceof Throwable ? superseding(later, thrown) : thrown;
    }
  }

  /** Every count that it owns. */
  holdings(): Ledger[] {
    return [...this.variables.children, ...this.temporaries, ...this.held, this.self, this.result].filter(
      (entry) => entry instanceof Ledger,
    );
  }
}

function isArgumentOf({ first, second, third, rest }: Frame, value: unknown): boolean {
  return first === value || second === value || third === value || (rest?.includes(value as Slot) ?? false);
}
