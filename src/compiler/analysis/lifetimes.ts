/** What counted lifetimes need to know of a file and of its variables. */
import { lowerCase } from '../../runtime/values/text.js';
import type { Node } from '../syntax/tree.js';
import { forEachChild } from '../syntax/walk.js';
import type { Local, Scope } from './scope.js';
import { ARRAY, mayBe, OBJECT, type StaticType } from './static-type.js';

export function isDestructor(node: Node): boolean {
  return node.kind === 'method' && lowerCase(node.name) === '__destruct';
}

/** Whether a program with this node in it can tell when an object is freed. */
export function observesLifetimes(node: Node): boolean {
  if (node.kind === 'name') return /^weak(?:map|reference)$/i.test(node.resolved);
  // Dropping the generator there runs the `finally` block.
  if (node.kind === 'try')
    return node.finally !== undefined && [...node.body, ...node.catches].some(containsYield);
  return isDestructor(node);
}

function containsYield(node: Node): boolean {
  let found = node.kind === 'yield' || node.kind === 'yieldFrom';
  if (node.kind !== 'closure' && node.kind !== 'function' && node.kind !== 'class')
    forEachChild(node, (child) => void (found ||= containsYield(child)));
  return found;
}

export function mayHoldObjects(type: StaticType): boolean {
  return mayBe(type, ARRAY | OBJECT);
}

export function isCountedVariable({ storage, type }: Local): boolean {
  return storage !== 'plain' || mayHoldObjects(type);
}

/** Globals outlive the script, and shutdown goes through their table. */
export function exposeGlobals(scope: Scope): void {
  for (const local of scope.locals.values())
    if (local.storage !== 'table' && isCountedVariable(local)) local.storage = 'global';
}
