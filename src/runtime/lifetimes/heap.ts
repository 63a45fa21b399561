/**
 * The counts. A store only marks its holder as stale; `reconcile` reads the stale holders, adds every
 * new count, and only then takes the old ones away and frees what has none left.
 */
import { PhpArray } from '../arrays/array.js';
import { Throwable } from '../errors/throwable.js';
import { superseding } from '../errors/throwing.js';
import { ObjectIds, PhpObject } from '../objects/object.js';
import { contentsOf } from './contents.js';
import type { Destructors } from './destructors.js';
import { existingLedger, isCounted, ledgerOf, newLedger, type Ledger } from './ledger.js';

/**
 * Reading a large holder whole after each small change would be quadratic. So each such reading is paid
 * from a credit that grows as the program runs, and while one is unpaid for nothing is freed.
 */
const LARGE = 48;
const CREDIT_PER_STEP = 16;
const CREDIT_LIMIT = 1 << 21;

export abstract class Heap extends ObjectIds {
  /** False once code that does not count may have touched a value. Nothing is freed after that. */
  isExact = true;
  /** By id. */
  readonly objects: (Ledger | undefined)[] = [undefined];
  private readonly freeIds: number[] = [];
  private readonly stale: Ledger[] = [];
  private readonly staleAndLarge: Ledger[] = [];
  private readonly released: Ledger[] = [];
  /** What `free` has yet to do. A number is the id of an object, which is free only once its children are. */
  private readonly work: (Ledger | number)[] = [];
  private credit = CREDIT_LIMIT;

  constructor(readonly destructors: Destructors) {
    super();
  }

  /** Runs an object's destructor, and reconciles after it. */
  abstract destroy(object: PhpObject): void;

  /** PHP hands out the id that was freed last. */
  protected register(ledger: Ledger): number {
    const id = this.freeIds.pop() ?? this.objects.length;
    this.objects[id] = this.isExact ? ledger : undefined;
    return id;
  }

  /** Lets JS collect an object that no count will ever free. */
  forget(id: number): void {
    this.objects[id] = undefined;
    this.freeIds.push(id);
  }

  retain(value: unknown): Ledger | undefined {
    if (typeof value !== 'object' || value === null || !this.isExact) return undefined;
    const ledger = existingLedger(value);
    if (ledger === undefined || !ledger.isOpen || ledger.count === 0) return this.retainFirst(value, ledger);
    ledger.count++;
    ledger.wasShared = true;
    return ledger;
  }

  private retainFirst(value: object, ledger: Ledger | undefined): Ledger | undefined {
    if (!isCounted(value)) return undefined;
    ledger ??= newLedger(value);
    // A trace can bring back an argument that has been freed. Its id may have gone to another object.
    if (ledger.count++ === 0 && value instanceof PhpObject && this.objects[value.objectId] !== ledger)
      Object.assign(value, { objectId: this.register(ledger) });
    ledger.wasShared ||= ledger.count > 1;
    if (!ledger.isOpen) this.open(ledger);
    return ledger;
  }

  open(ledger: Ledger): void {
    ledger.isOpen = ledger.isStale = true;
    this.stale.push(ledger);
  }

  release(ledger: Ledger | undefined): void {
    if (ledger === undefined || !this.isExact) return;
    // Most releases free nothing, and those at the front need no place in the order.
    if (ledger.count > 1 && this.released.length === 0) ledger.count--;
    else this.released.push(ledger);
  }

  touch(ledger: Ledger | undefined): void {
    if (ledger === undefined || !ledger.isOpen || ledger.isStale) return;
    ledger.isStale = true;
    (ledger.size > LARGE ? this.staleAndLarge : this.stale).push(ledger);
  }

  awaitsCredit(ledger: Ledger): boolean {
    return ledger.isStale && ledger.size > LARGE;
  }

  /** An array has changed at most at `position` and at its end. */
  touchElement(ledger: Ledger | undefined, position: number): void {
    if (ledger === undefined || !ledger.isOpen || ledger.isStale) return;
    const { slots } = ledger.owner as PhpArray;
    if (slots !== ledger.slots) return this.open(ledger);
    if (position >= 0) this.update(ledger, position, slots[position]);
    const end = Math.max(ledger.size, slots.length);
    for (let index = Math.min(ledger.size, slots.length); index < end; index++)
      this.update(ledger, index, slots[index]);
    ledger.size = slots.length;
  }

  /** A packed list may have lost its first element, and has not changed in any other way. */
  touchFront(ledger: Ledger | undefined): void {
    if (ledger === undefined || !ledger.isOpen || ledger.isStale) return;
    const { slots, table } = ledger.owner as PhpArray;
    if (table !== null || slots !== ledger.slots || slots.length !== ledger.size - 1)
      return this.touch(ledger);
    this.release(ledger.children.shift());
    ledger.size--;
  }

  /** A container has changed by just these values since it was last read. */
  exchange(ledger: Ledger, gained: readonly unknown[], lost: readonly unknown[]): void {
    if (!ledger.isOpen || ledger.isStale || ledger.size <= LARGE) return this.touch(ledger);
    const tally = ledger.tallyChildren();
    for (const value of gained) {
      const child = this.retain(value);
      if (child !== undefined) tally.set(child, (tally.get(child) ?? 0) + 1);
    }
    for (const child of lost.filter(isCounted).map(ledgerOf)) {
      const times = tally.get(child) ?? 0;
      if (times > 0) this.release(child);
      if (times > 1) tally.set(child, times - 1);
      else tally.delete(child);
    }
  }

  /** Makes `contents` the children of `ledger`. */
  record(ledger: Ledger, contents: readonly unknown[]): void {
    const end = Math.max(contents.length, ledger.listChildren().length);
    ledger.readings++;
    ledger.size = contents.length;
    for (let index = 0; index < end; index++) this.update(ledger, index, contents[index]);
    if (ledger.children.length > contents.length) ledger.children.length = contents.length;
  }

  /** Lets go of the children of a root that will not be read again. */
  clear(ledger: Ledger): void {
    const { children } = ledger;
    for (let index = 0; index < children.length; index++) {
      this.release(children[index]);
      children[index] = undefined;
    }
  }

  /** Makes `value` the child of `ledger` at `index`. */
  update(ledger: Ledger, index: number, value: unknown): void {
    const { children } = ledger;
    const previous = index < children.length ? children[index] : undefined;
    if (previous === undefined ? typeof value !== 'object' : previous.owner === value) return;
    const next = this.retain(value);
    if (next !== previous) ledger.setChild(index, next);
    this.release(previous);
  }

  /** Reconciles, whatever it costs. */
  catchUp(): void {
    this.credit = CREDIT_LIMIT;
    this.reconcile();
  }

  reconcile(): void {
    this.credit += CREDIT_PER_STEP;
    if (this.stale.length + this.staleAndLarge.length + this.released.length > 0) this.freeAll();
  }

  private freeAll(): void {
    let thrown: Throwable | undefined;
    while (this.readStale() && this.released.length > 0) thrown = this.free(thrown);
    if (thrown !== undefined) throw thrown;
  }

  /** Returns whether every count is now at least what it should be. */
  private readStale(): boolean {
    const { stale, staleAndLarge } = this;
    if (staleAndLarge.length > 0 && this.credit > 0) {
      this.credit = Math.min(this.credit, CREDIT_LIMIT);
      for (const ledger of staleAndLarge.splice(0)) {
        this.credit -= ledger.size;
        stale.push(ledger);
      }
    }
    for (let index = 0; index < stale.length; index++) {
      const ledger = stale[index];
      const { owner } = ledger;
      ledger.isStale = false;
      if (owner instanceof PhpArray) ledger.slots = owner.slots;
      this.record(ledger, contentsOf(owner));
    }
    while (stale.length > 0) stale.pop();
    return staleAndLarge.length === 0 && this.isExact;
  }

  /** Goes depth first, as PHP does, but with a stack of its own. Returns what the destructors threw. */
  private free(thrown: Throwable | undefined): Throwable | undefined {
    const { released, work } = this;
    // What lies below belongs to the call whose destructor is running.
    const bottom = work.length;
    while (released.length > 0) work.push(released.pop()!);
    while (work.length > bottom) {
      const item = work.pop()!;
      if (typeof item === 'number') this.forget(item);
      else if (item.count > 1) item.count--;
      else if (!(item.owner instanceof PhpObject)) close(item, work);
      else if (this.destructors.pending.has(item.owner)) {
        thrown = this.destroyCatching(item.owner, thrown);
        // The destructor may have stored `$this` somewhere.
        work.push(item);
        if (!this.readStale()) this.postpone(work.splice(bottom));
      } else {
        if (item.referrers ?? item.referents) item.severWeakLinks();
        if (this.objects[item.owner.objectId] === item) work.push(item.owner.objectId);
        close(item, work);
      }
    }
    return thrown;
  }

  private postpone(work: (Ledger | number)[]): void {
    for (const item of work.reverse()) {
      if (typeof item === 'number') this.forget(item);
      else this.release(item);
    }
  }

  private destroyCatching(object: PhpObject, earlier: Throwable | undefined): Throwable | undefined {
    try {
      this.destroy(object);
      return earlier;
    } catch (thrown) {
      if (!(thrown instanceof Throwable)) throw thrown;
      return superseding(thrown, earlier) as Throwable;
    }
  }
}

function close(ledger: Ledger, work: (Ledger | number)[]): void {
  const children = ledger.listChildren();
  ledger.count = ledger.size = 0;
  ledger.isOpen = false;
  for (let index = children.length - 1; index >= 0; index--)
    if (children[index] !== undefined) work.push(children[index]!);
  ledger.dropChildren();
}
