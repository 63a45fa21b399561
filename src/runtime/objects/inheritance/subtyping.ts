/** Whether one declared type is a subtype of another. It never autoloads: it notes what it lacks. */
import { Kind, type Type } from '../../functions/type.js';
import { lowerCase } from '../../values/text.js';
import type { PhpClass } from '../class.js';
import { ClassFlag } from '../modifiers.js';
import { knownClass, linking, willDescendFrom, type Verdict } from './linkage.js';

/** `iterable` is `Traversable|array`, so its own bit says nothing more. */
const ITERABLE_BIT = Kind.iterable & ~Kind.array;

function decide<Item>(items: readonly Item[], test: (item: Item) => Verdict, decisive: boolean): Verdict {
  let verdict: Verdict = !decisive;
  for (const item of items) {
    const result = test(item);
    if (result === decisive) return decisive;
    if (result === undefined) verdict = undefined;
  }
  return verdict;
}

function some<Item>(items: readonly Item[], test: (item: Item) => Verdict): Verdict {
  return decide(items, test, true);
}

export function every<Item>(items: readonly Item[], test: (item: Item) => Verdict): Verdict {
  return decide(items, test, false);
}

function alternatives(type: Type): string[][] {
  return type.classes.map((names) => names.map((name) => type.resolve(name)));
}

function isSubclass(name: string, ancestorName: string): Verdict {
  const key = lowerCase(ancestorName);
  if (lowerCase(name) === key) return true;
  const child = knownClass(name);
  if (child?.ancestry.has(key)) return true;
  const ancestor = knownClass(ancestorName);
  return child && ancestor && willDescendFrom(child, ancestor);
}

/** Whether an object of all the classes in `intersection` has the type `wide`. */
function admits(wide: Type, intersection: string[], scope: PhpClass | null): Verdict {
  const byKeyword = some(intersection, (name) => {
    if (wide.mask & Kind.callable && lowerCase(name) === 'closure') return true;
    const staticIsSelf = wide.mask & Kind.static && scope !== null && scope.flags & ClassFlag.final;
    if (!(wide.mask & Kind.object) && !staticIsSelf) return false;
    const found = knownClass(name);
    return found && (!!(wide.mask & Kind.object) || found === scope);
  });
  if (byKeyword) return true;
  const byName = some(alternatives(wide), (ancestors) =>
    every(ancestors, (ancestor) => some(intersection, (name) => isSubclass(name, ancestor))),
  );
  return byName === false ? byKeyword : byName;
}

export function isMixed({ mask }: Type): boolean {
  return (mask & Kind.mixed) === Kind.mixed;
}

export function isSubtype(narrow: Type, wide: Type): Verdict {
  if (isMixed(wide)) return !(narrow.mask & Kind.void);
  const { scope } = narrow;
  let added = narrow.mask & ~wide.mask & ~ITERABLE_BIT;
  if (added & Kind.static && scope !== null && admits(wide, [scope.name], scope)) added &= ~Kind.static;
  if (added !== 0) return added === Kind.never;
  const verdict = every(alternatives(narrow), (intersection) => admits(wide, intersection, scope));
  if (verdict === undefined) {
    for (const name of [...alternatives(narrow), ...alternatives(wide)].flat())
      if (knownClass(name) === undefined) linking().wanted.add(name);
  }
  return verdict;
}

/** Whether equal text means equal types, wherever each was written. */
export function isAbsolute(text: string): boolean {
  return !/\b(?:self|parent)\b(?!::)/.test(text);
}

export function isSameType(first: Type | null, second: Type | null): Verdict {
  if (first === null || second === null) return first === second;
  if (first.text === second.text && isAbsolute(first.text)) return true;
  const forth = isSubtype(first, second);
  return forth === false ? false : isSubtype(second, first) && forth;
}
