/** The analysis of one scope, in order: uses, storage, definite assignment, types. */
import type { Closure, Node } from '../syntax/tree.js';
import { findUnsureReads } from './assignment.js';
import { Effects } from './effects.js';
import { findHolders } from './holders.js';
import { Types } from './inference.js';
import { exposeGlobals } from './lifetimes.js';
import { SUPERGLOBALS, turnsFalseIntoArray, type Local, type Scope, type Storage } from './scope.js';
import { FLOAT, NUMBER } from './static-type.js';
import { findTextBoxes } from './text-boxes.js';
import { findUses } from './uses.js';

export interface Facts {
  readonly scope: Scope;
  readonly types: Types;
  readonly effects: Effects;
}

export function analyze(scope: Scope, body: readonly Node[], isTopLevel = false): Facts {
  findUses(scope, body);
  // Other files, and `$GLOBALS`, reach the variables of the top level by name.
  if (isTopLevel) scope.isDynamic ||= !scope.survey.isWholeProgram || scope.survey.usesGlobalsArray;
  const facts = conclude(scope, body, isTopLevel);
  if (isTopLevel && scope.survey.countsLifetimes) exposeGlobals(scope);
  return facts;
}

/** A closure's uses were found with those of `outer`, whose types its captures now take. */
export function analyzeClosure(node: Closure, outer: Scope): Facts {
  const scope = outer.closures.get(node)!;
  for (const local of scope.captures) {
    const { type } = outer.local(local.name);
    // A capture cell holds floats boxed, and a variable that is only ever a float would hold them bare.
    local.type = type.kinds === FLOAT ? NUMBER : type;
  }
  return conclude(scope, node.body, false);
}

function conclude(scope: Scope, body: readonly Node[], isTopLevel: boolean): Facts {
  for (const local of scope.locals.values()) local.storage = storageOf(local, scope, isTopLevel);
  findUnsureReads(scope, body);
  const facts = { scope, types: Types.infer(scope), effects: new Effects(scope) };
  findTextBoxes(facts);
  findHolders(facts);
  return facts;
}

function storageOf(local: Local, scope: Scope, isTopLevel: boolean): Storage {
  const { name } = local;
  if (SUPERGLOBALS.has(name)) return 'global';
  if (scope.isDynamic) return 'table';
  if (isTopLevel && (scope.survey.globalNames.has(name) || name === 'argv' || name === 'argc'))
    return 'global';
  return local.isAliased || (local.isLent && (local.isUnset || turnsFalseIntoArray(local)))
    ? 'boxed'
    : 'plain';
}
