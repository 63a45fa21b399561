import type { Routine } from '../functions/routine.js';
import { lowerCase } from '../values/text.js';
import type { PhpClass } from './class.js';
import { Modifier } from './modifiers.js';

/** `root` is the first class to declare the member: a protected one is shared by its whole family. */
export function maySee(
  flags: number,
  owner: PhpClass,
  scope: PhpClass | null,
  root: PhpClass = owner,
): boolean {
  if (flags & Modifier.public || scope === owner) return true;
  return scope !== null && !(flags & Modifier.private) && (scope.isA(root) || root.isA(scope));
}

export function maySeeMethod(method: Routine, scope: PhpClass | null): boolean {
  const owner = method.owner!;
  if (maySee(method.flags, owner, scope)) return true;
  const overridden = owner.parent?.methods.get(lowerCase(method.name));
  if (overridden === undefined || (method.flags | overridden.flags) & Modifier.private) return false;
  return (
    (method.name !== '__construct' || !!(overridden.flags & Modifier.abstract)) &&
    maySeeMethod(overridden, scope)
  );
}

export function describeScope(scope: PhpClass | null): string {
  return scope === null ? 'global scope' : `scope ${scope.displayName}`;
}
