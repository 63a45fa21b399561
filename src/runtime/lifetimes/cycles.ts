/** Values that only hold one another. */
import { PhpObject } from '../objects/object.js';
import { Ref } from '../values/reference.js';
import type { Counter } from './counter.js';
import type { Ledger } from './ledger.js';

function childrenOf(ledger: Ledger): Ledger[] {
  const children = ledger.listChildren().filter((child) => child !== undefined);
  return ledger.activation?.isSuspended ? [...children, ...ledger.activation.holdings()] : children;
}

/** A count that its fellow values do not account for comes from a variable, a temporary or a root. */
function unreachable({ objects }: Counter): Ledger[] {
  const inner = new Map<Ledger, number>();
  for (const ledger of objects) if (ledger !== undefined && ledger.count > 0) inner.set(ledger, 0);
  for (const ledger of inner.keys())
    for (const child of childrenOf(ledger)) inner.set(child, (inner.get(child) ?? 0) + 1);
  const reachable = new Set([...inner.keys()].filter((ledger) => ledger.count > inner.get(ledger)!));
  for (const ledger of reachable) for (const child of childrenOf(ledger)) reachable.add(child);
  return [...inner.keys()].filter((ledger) => !reachable.has(ledger));
}

/** `gc_collect_cycles()`. Destructors run first, and may make their objects reachable again. */
export function collectCycles(counter: Counter): number {
  counter.catchUp();
  if (!counter.isExact) return 0;
  const garbage = unreachable(counter);
  const owners = new Set(garbage.map(({ owner }) => owner));
  const doomed = [...counter.destructors.pending.keys()].filter((object) => owners.has(object));
  for (const object of doomed) counter.destroy(object);
  return doomed.length > 0 ? collectCycles(counter) : dismantle(counter, garbage);
}

/**
 * Keeps the table of objects from growing without end. PHP's collector would not start at the same
 * moment, so a cycle is left alone if its end could be seen.
 */
export function collectQuietCycles(counter: Counter): void {
  counter.catchUp();
  if (!counter.isExact) return;
  const garbage = unreachable(counter);
  const isWatched = ({ owner, referrers }: Ledger): boolean =>
    referrers !== undefined || counter.destructors.pending.has(owner as PhpObject);
  const spared = new Set(garbage.filter(isWatched));
  for (const ledger of spared) for (const child of childrenOf(ledger)) spared.add(child);
  // The count of a spared value must not fall either, so the rest is only forgotten.
  for (const ledger of garbage)
    if (ledger.owner instanceof PhpObject && !spared.has(ledger)) counter.forget(ledger.owner.objectId);
}

function dismantle(counter: Counter, garbage: Ledger[]): number {
  for (const ledger of garbage) counter.record(ledger, []);
  counter.reconcile();
  return garbage.filter(({ owner }) => !(owner instanceof Ref)).length;
}
