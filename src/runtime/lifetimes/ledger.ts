import { PhpArray } from '../arrays/array.js';
import { PhpObject } from '../objects/object.js';
import { Scope } from '../program/scope.js';
import { Ref } from '../values/reference.js';
import type { Activation } from './activation.js';

/** Most ledgers never have a child, and share this list. */
const NO_CHILDREN: (Ledger | undefined)[] = [];
/** V8 gives an empty list room for about this many at its first store. */
const FIRST_CAPACITY = 16;

/**
 * The count of one object, array, box, name table or root, and what it held when it was last read.
 * Only what is in `children` is ever released, so a count cannot fall for a store that was not seen.
 */
export class Ledger {
  count = 0;
  /** By position, with holes for scalars. */
  children = NO_CHILDREN;
  /** Replaces `children` while a large container reports its changes: how many times it holds each. */
  tally: Map<Ledger, number> | null = null;
  /** How many times it has been read. */
  readings = 0;
  /** Whether its children are counted, or will be before anything is freed. */
  isOpen = false;
  /** Whether it is waiting to be read again. */
  isStale = false;
  /** How many places its last reading visited. */
  size = 0;
  /** For an array: the `slots` that the positions of `children` refer to. */
  slots: unknown = null;
  /** For a box: whether a name table has held it. */
  isNamed = false;
  /** For a box: whether it has ever had a second holder, which in PHP makes it a reference for good. */
  wasShared = false;
  /** For an object: what refers to it weakly, each with the way to end that, and what it refers to weakly. */
  declare referrers?: Map<Ledger, () => void>;
  declare referents?: Set<Ledger>;
  /** For a generator: the call that lives on in it. */
  declare activation?: Activation;

  constructor(readonly owner: object) {}

  setChild(index: number, child: Ledger | undefined): void {
    if (this.children === NO_CHILDREN) this.children = new Array(Math.min(this.size, FIRST_CAPACITY));
    this.children[index] = child;
  }

  dropChildren(): void {
    this.children = NO_CHILDREN;
  }

  /** `children`, after taking the tally back into it. */
  listChildren(): (Ledger | undefined)[] {
    if (this.tally === null) return this.children;
    for (const [child, times] of this.tally)
      for (let time = 0; time < times; time++) this.setChild(this.children.length, child);
    this.tally = null;
    return this.children;
  }

  tallyChildren(): Map<Ledger, number> {
    const tally = (this.tally ??= new Map<Ledger, number>());
    for (const child of this.children.splice(0))
      if (child !== undefined) tally.set(child, (tally.get(child) ?? 0) + 1);
    return tally;
  }

  severWeakLinks(): void {
    for (const referrer of this.referrers?.keys() ?? []) sever(referrer, this);
    for (const referent of this.referents ?? []) sever(this, referent);
  }
}

function sever(referrer: Ledger, referent: Ledger): void {
  referent.referrers!.get(referrer)!();
  referent.referrers!.delete(referrer);
  referrer.referents!.delete(referent);
}

/** A symbol, so that reading an object's fields does not find it. */
const LEDGER = Symbol();

/** An array of constants is never freed, and realms may share it. */
const CONSTANT_HOLDERS = 1 << 28;

export function isCounted(value: unknown): value is PhpArray | PhpObject | Ref | Scope {
  if (typeof value !== 'object') return false;
  if (value instanceof PhpArray) return value.holders < CONSTANT_HOLDERS;
  return value instanceof PhpObject || value instanceof Ref || value instanceof Scope;
}

interface Owner {
  [LEDGER]?: Ledger;
}

export function existingLedger(owner: object): Ledger | undefined {
  // Each test gives its read a cache of its own, which the many classes of objects do not crowd.
  if (owner instanceof PhpArray) return (owner as Owner)[LEDGER];
  if (owner instanceof Ref) return (owner as Owner)[LEDGER];
  const ledger = (owner as Owner)[LEDGER];
  // `Object.assign` copies symbols.
  return ledger?.owner === owner ? ledger : undefined;
}

export function ledgerOf(owner: object): Ledger {
  return existingLedger(owner) ?? newLedger(owner);
}

export function newLedger(owner: object): Ledger {
  return ((owner as Owner)[LEDGER] = new Ledger(owner));
}
