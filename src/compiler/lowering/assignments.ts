/** `=`, `=&` and `??=`. */
import { mentionsOrCaptures } from '../analysis/effects.js';
import { isOrdinaryVariable, rootOf, type Local } from '../analysis/scope.js';
import type { StaticType } from '../analysis/static-type.js';
import type { Assign, AssignReference, CoalesceAssign, Expression } from '../syntax/tree.js';
import { discarded, held } from './coercions.js';
import type { Context } from './context.js';
import { destructure, destructureReference, lowerListAssignment } from './destructuring.js';
import { assignElementOfPlain } from './element-places.js';
import { lowerExpression } from './expressions.js';
import { logical, member, sequence, UNDEFINED, type Js } from './nodes.js';
import { mayBeUnset } from './operand-order.js';
import { endingOn, operationLine } from './operation-lines.js';
import { lowerPlace, lowerReference, type Place } from './places.js';
import { isGlobalsElement } from './reads.js';
import { creating } from './variables.js';

export function plainLocal(context: Context, node: Expression): Local | undefined {
  const local = isOrdinaryVariable(node) ? context.scope.local(node.name) : undefined;
  return local?.storage === 'plain' ? local : undefined;
}

export function lowerAssign(context: Context, { target, value }: Assign, isUsed: boolean): Js {
  if (target.kind === 'list') return lowerListAssignment(context, target, value, isUsed);
  const direct = isUsed || context.lifetimes ? undefined : assignElementDirectly(context, target, value);
  if (direct !== undefined) return direct;
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  return sequence([...setup, assignExpression(context, place, target, value, isUsed)]);
}

/** A store that may fail is reported at the line of its target, wherever the value has ended. */
export function lowerAssigned(context: Context, target: Expression, node: Expression): Js {
  const value = lowerExpression(context, node);
  const isQuiet = isOrdinaryVariable(target) || node.span.endLine === target.span.line;
  return isQuiet ? value : endingOn(context, operationLine(context, target), value);
}

function assignExpression(
  context: Context,
  place: Place,
  target: Expression,
  value: Expression,
  isUsed: boolean,
): Js {
  const setup: Js[] = [];
  const type = context.typeOf(value);
  const isShared = storesInItself(context, target, value, isUsed);
  let assigned = lowerAssigned(context, target, value);
  if (isShared) assigned = held(context, assigned, type);
  // PHP reads a variable last, once it has walked to the place.
  if (walksBeforeValue(context, target, value) && (isShared || !isOrdinaryVariable(value)))
    assigned = context.reusable(assigned, setup);
  const variable = isOrdinaryVariable(value) && !isShared ? value : undefined;
  return sequence([...setup, place.assign(assigned, type, isUsed, variable)]);
}

/** `$list[$key] = $value` with no temporaries, where neither operand disturbs the other or the variable. */
function assignElementDirectly(context: Context, target: Expression, value: Expression): Js | undefined {
  if (target.kind !== 'element') return undefined;
  const { base, key } = target;
  const root = plainLocal(context, base);
  const { effects } = context.facts;
  if (mayBeUnset(context, value) || (key && mayBeUnset(context, key))) return undefined;
  if (root === undefined || effects.mayChange(value, base) || (key && plainLocal(context, key) === root))
    return undefined;
  if (key !== undefined && (effects.mayChange(key, base) || effects.mayChange(value, key))) return undefined;
  return assignElementOfPlain(
    context,
    target,
    key === undefined ? UNDEFINED : lowerExpression(context, key),
    lowerAssigned(context, target, value),
    context.typeOf(value),
  );
}

/** `$a[0][] = $a` must see the array as shared, so that the write copies it first. PHP knows a variable only by its name. */
function storesInItself(context: Context, target: Expression, value: Expression, isUsed: boolean): boolean {
  if (target.kind !== 'element' || isGlobalsElement(target)) return false;
  const root = rootOf(target);
  if (isOrdinaryVariable(value)) return isOrdinaryVariable(root) && value.name === root.name;
  if (target.base.kind !== 'element' && !isUsed) return false;
  const local = plainLocal(context, root);
  return context.facts.effects
    .sourcesOf(value)
    .some((source) =>
      local === undefined ? !plainLocal(context, source) : mentionsOrCaptures(source, local.name),
    );
}

/** Whether the JS for the store would reach its storage before evaluating a value that can tell. */
function walksBeforeValue(context: Context, target: Expression, value: Expression): boolean {
  if (target.kind === 'element' || target.kind === 'dynamicVariable') return true;
  if (target.kind === 'property' && typeof target.name !== 'string') return true;
  if (!context.facts.effects.hasAny(value)) return false;
  if (target.kind === 'property')
    return target.object.kind !== 'variable' || context.facts.effects.mayChange(value, target.object);
  if (!isOrdinaryVariable(target)) return true;
  const { storage, isRebound, isUnset } = context.scope.local(target.name);
  return (
    storage !== 'plain' &&
    (storage !== 'boxed' || ((isRebound || isUnset) && context.facts.effects.writes(value)))
  );
}

/** Assigns a value that is already at hand. */
export function assignTo(context: Context, target: Expression, value: Js, type: StaticType): Js {
  const setup: Js[] = [];
  if (target.kind === 'list')
    return destructure(context, target, context.saved(held(context, value, type), setup), setup);
  const source = isOrdinaryVariable(target) ? value : context.reusable(value, setup);
  const place = lowerPlace(context, target, setup);
  return sequence([...setup, discarded(context, place.assign(source, type, false))]);
}

/** Binds a target, or the targets of a pattern, to a reference that is at hand. */
export function bindTo(context: Context, target: Expression, reference: Js): Js {
  const setup: Js[] = [];
  const source = isOrdinaryVariable(target) ? reference : context.reusable(reference, setup);
  if (target.kind === 'list') return destructureReference(context, target, source, setup);
  const place = lowerPlace(context, target, setup);
  return sequence([...setup, place.bind(source)]);
}

export function lowerAssignReference(
  context: Context,
  { target, source }: AssignReference,
  isUsed: boolean,
): Js {
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  const reference = lowerReference(context, source, 'Only variables should be assigned by reference');
  // PHP walks to an element before it creates a variable to bind there, but to a property only after.
  const taken = target.kind === 'element' ? reference : creating(context, source, reference);
  const bound = place.bind(isOrdinaryVariable(target) ? reference : context.reusable(taken, setup));
  return sequence([...setup, isUsed ? member(bound, 'value') : bound]);
}

export function lowerCoalesceAssign(
  context: Context,
  { target, value }: CoalesceAssign,
  isUsed: boolean,
): Js {
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  const assignment = context.maybe(() => assignExpression(context, place, target, value, isUsed));
  return sequence([...setup, logical(place.peek(), '??', assignment)]);
}
