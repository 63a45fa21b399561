import { PhpArray } from '../arrays/array.js';
import { PhpObject } from '../objects/object.js';
import { Scope } from '../program/scope.js';
import { Ref } from '../values/reference.js';

/**
 * The count of one object, array, box, name table or root, and what it held when it was last read.
 * Only what is in `children` is ever released, so a count cannot fall for a store that was not seen.
 */
export class Ledger {
  count = 0;
  /** By position, with holes for scalars. */
  children: (Ledger | undefined)[] = [];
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

  constructor(readonly owner: object) {}

  /** `children`, after taking the tally back into it. */
  listChildren(): (Ledger | undefined)[] {
    if (this.tally === null) return this.children;
    for (const [child, times] of this.tally)
      for (let time = 0; time < times; time++) this.children.push(child);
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

export function existingLedger(owner: object): Ledger | undefined {
  const ledger = (owner as { [LEDGER]?: Ledger })[LEDGER];
  // `Object.assign` copies symbols.
  return ledger?.owner === owner ? ledger : undefined;
}

export function ledgerOf(owner: object): Ledger {
  return existingLedger(owner) ?? ((owner as { [LEDGER]?: Ledger })[LEDGER] = new Ledger(owner));
}
