/** `=`, `=&`, `+=`, `??=`, `++` and list patterns. */
import { mentions } from '../analysis/effects.js';
import { binaryType } from '../analysis/operator-types.js';
import {
  isOrdinaryVariable,
  parallelAssignment,
  patternTakesReferences,
  type Local,
} from '../analysis/scope.js';
import {
  ARRAY,
  FLOAT,
  INT,
  isSmallInt,
  mayBe,
  MIXED,
  NUMBER,
  type StaticType,
} from '../analysis/static-type.js';
import type {
  Assign,
  AssignReference,
  Binary,
  CoalesceAssign,
  CompoundAssign,
  Expression,
  ListPattern,
  Update,
} from '../syntax/tree.js';
import { asString, discarded, held, lowerOperands, unboxed } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { isFreelyChanged } from './fields.js';
import { lowerGuarded } from './guarded-arithmetic.js';
import {
  allOf,
  array,
  assign,
  binary,
  conditional,
  isAtom,
  literal,
  logical,
  member,
  sequence,
  THIS,
  UNDEFINED,
  type Js,
} from './nodes.js';
import { convertsEarly, isComputed, isReadLast, mayBeUnset } from './operand-order.js';
import { applyOperator } from './operators.js';
import { assignElementOfPlain, lowerPlace, lowerReference, type Place } from './places.js';
import { fieldOf, isGlobalsElement } from './reads.js';
import { wordGuard } from './speculation.js';
import { afterDestructuring } from './temporary-arrays.js';
import { creating, holdsBareFloat, nameOf } from './variables.js';

function plainLocal(context: Context, node: Expression): Local | undefined {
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
  if (isShared && isOrdinaryVariable(value) && mayBeUnset(context, value) && !mentions(target, value.name)) {
    // Its array is taken before the walk, and its warning comes after.
    const taken = context.saved(context.call('hold', lowerPlace(context, value, setup).peek()), setup);
    return sequence([
      ...setup,
      place.assign(logical(taken, '??', lowerExpression(context, value)), type, isUsed),
    ]);
  }
  let assigned = lowerExpression(context, value);
  if (isShared) assigned = held(context, assigned, type);
  // PHP reads a variable last, once it has walked to the place.
  if (walksBeforeValue(context, target, value) && (isShared || !isOrdinaryVariable(value)))
    assigned = context.reusable(assigned, setup);
  return sequence([...setup, place.assign(assigned, type, isUsed)]);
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
    lowerExpression(context, value),
    context.typeOf(value),
  );
}

/** `$a[0][] = $a` must see the array as shared, so that the write copies it first. */
function storesInItself(context: Context, target: Expression, value: Expression, isUsed: boolean): boolean {
  if (target.kind !== 'element' || isGlobalsElement(target)) return false;
  if (target.base.kind !== 'element' && !isUsed)
    return isOrdinaryVariable(value) && isOrdinaryVariable(target.base) && value.name === target.base.name;
  const root = plainLocal(context, rootOf(target));
  return context.facts.effects
    .sourcesOf(value)
    .some((source) => (root === undefined ? !plainLocal(context, source) : mentions(source, root.name)));
}

function rootOf(node: Expression): Expression {
  return node.kind === 'element' ? rootOf(node.base) : node;
}

/** Whether the JS for the store would reach its storage before evaluating a value that can tell. */
function walksBeforeValue(context: Context, target: Expression, value: Expression): boolean {
  if (target.kind === 'element') return true;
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

function lowerListAssignment(context: Context, pattern: ListPattern, value: Expression, isUsed: boolean): Js {
  const setup: Js[] = [];
  const pairs = parallelAssignment(pattern, value);
  if (pairs !== undefined) return assignInParallel(context, pairs, isUsed);
  if (patternTakesReferences(pattern)) {
    const source = context.saved(
      lowerReference(context, value, 'Attempting to set reference to non referenceable value'),
      setup,
    );
    return sequence([destructureReference(context, pattern, source, setup), member(source, 'value')]);
  }
  const source = context.saved(held(context, lowerExpression(context, value), context.typeOf(value)), setup);
  const taken = destructure(context, pattern, source, setup);
  return sequence([taken, ...(isUsed ? [source] : afterDestructuring(context, pattern, value, source))]);
}

function assignInParallel(context: Context, pairs: [Expression, Expression][], isUsed: boolean): Js {
  const steps: Js[] = [];
  const types = pairs.map(([, value]) => context.typeOf(value));
  const values = lowerOperands(
    context,
    pairs.map(([, value]) => value),
  ).map((value, index) => {
    if (types[index].kinds === FLOAT)
      return context.call('float', context.saved(unboxed(context, value), steps));
    return context.saved(held(context, value, types[index]), steps);
  });
  pairs.forEach(([target], index) => steps.push(assignTo(context, target, values[index], types[index])));
  if (isUsed) return sequence([...steps, context.call('listOf', array(values))]);
  const releases = values
    .filter((value) => isHeldIn(context, steps, value))
    .map((value) => context.call('release', value));
  return sequence([...steps, ...releases]);
}

/** `source` is held, so that an assignment to it along the way does not show; the hold ends here. */
function destructure(context: Context, pattern: ListPattern, source: Js, steps: Js[]): Js {
  pattern.items.forEach((item, position) => {
    if (item === null) return;
    const key = item.key === undefined ? literal(position) : lowerExpression(context, item.key);
    steps.push(assignTo(context, item.value, context.call('destructure', source, key), MIXED));
  });
  return sequence(isHeldIn(context, steps, source) ? [...steps, context.call('release', source)] : steps);
}

function isHeldIn(context: Context, steps: Js[], temporary: Js): boolean {
  return steps.some(
    (step) =>
      step.type === 'AssignmentExpression' && step.left === temporary && context.isCallOf('hold', step.right),
  );
}

function destructureReference(context: Context, pattern: ListPattern, source: Js, steps: Js[]): Js {
  pattern.items.forEach((item, position) => {
    if (item === null) return;
    const key = item.key === undefined ? literal(position) : lowerExpression(context, item.key);
    if (item.byReference || patternTakesReferences(item.value)) {
      steps.push(
        bindTo(
          context,
          item.value,
          context.call('elementReference', context.call('referenceContainer', source), key),
        ),
      );
    } else
      steps.push(
        assignTo(
          context,
          item.value,
          context.call('destructure', logical(member(source, 'value'), '??', literal(null)), key),
          MIXED,
        ),
      );
  });
  return sequence(steps);
}

export function lowerAssignReference(
  context: Context,
  { target, source }: AssignReference,
  isUsed: boolean,
): Js {
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  const reference = lowerReference(context, source, 'Only variables should be assigned by reference');
  const bound = place.bind(
    isOrdinaryVariable(target) ? reference : context.reusable(creating(context, source, reference), setup),
  );
  return sequence([...setup, isUsed ? member(bound, 'value') : bound]);
}

export function lowerCompoundAssign(context: Context, node: CompoundAssign, isUsed: boolean): Js {
  const { target, operator } = node;
  const guarded = guardedCompoundAssign(context, node, isUsed);
  if (guarded !== undefined) return guarded;
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  const right = { value: lowerExpression(context, node.value), type: context.typeOf(node.value) };
  // PHP copies a variable before it writes to one of that variable's elements.
  const root = rootOf(target);
  if (
    root !== target &&
    isOrdinaryVariable(root) &&
    isOrdinaryVariable(node.value) &&
    node.value.name === root.name
  )
    right.value = context.saved(held(context, right.value, right.type), setup);
  // PHP evaluates the right side before it reads the target.
  const isValueFirst = isOrdinaryVariable(target)
    ? isReadLast(context, target, node.value) ||
      (isComputed(node.value) && convertsEarly(context, { operator, left: target, right: node.value }))
    : !isOrdinaryVariable(node.value) || (target.kind === 'property' && mayBeUnset(context, node.value));
  if (isValueFirst) {
    right.value =
      right.type.kinds === FLOAT
        ? context.call('float', context.reusable(unboxed(context, right.value), setup))
        : context.reusable(right.value, setup);
  }
  const [current, opened] = place.open(setup, false);
  const left = { value: current, type: context.typeOf(target) };
  const local = plainLocal(context, target);
  if (
    operator === '+' &&
    local &&
    !context.lifetimes &&
    (left.type.kinds === ARRAY || right.type.kinds === ARRAY) &&
    !holdsBareFloat(local)
  )
    return sequence([
      ...setup,
      assign(nameOf(context, local), context.call('withUnion', current, right.value)),
    ]);
  if (operator === '+' && right.type.kinds === ARRAY && isFreelyChanged(context, target)) {
    const field = fieldOf(context, THIS, target.object, target.name);
    const inPlace = assign(field, context.call('withUnion', field, right.value));
    const general = opened.assign(applyOperator(context, operator, left, right), MIXED, isUsed);
    return sequence([...setup, conditional(context.call('isArray', field), inPlace, general)]);
  }
  if (operator === '+' && right.type.kinds === ARRAY && opened.ownsValue && !context.lifetimes) {
    const union = { value: context.saved(current, setup), type: left.type };
    const added = { value: context.reusable(right.value, setup), type: right.type };
    const isAlone = binary(member(union.value, 'holders'), '<=', literal(1));
    return sequence([
      ...setup,
      conditional(
        allOf([...opened.ownsValue(), context.call('isArray', union.value), isAlone]),
        context.call('withUnion', union.value, added.value),
        opened.assign(applyOperator(context, operator, union, added), MIXED, isUsed),
      ),
    ]);
  }
  const isCounting =
    (operator === '+' || operator === '-') &&
    isSmallInt(context.typeOf(node)) &&
    isSmallInt(left.type) &&
    isSmallInt(right.type);
  let value: Js;
  if (operator === '.' && isIndexed(context, target)) {
    value = context.call(
      'append',
      asString(context, current, left.type),
      asString(context, right.value, right.type),
    );
  } else
    value = isCounting
      ? binary(current, operator, right.value)
      : applyOperator(context, operator, left, right);
  return sequence([...setup, opened.assign(value, binaryType(operator, left.type, right.type), isUsed)]);
}

/** For a variable, `$x += $y` is `$x = $x + $y`. */
function guardedCompoundAssign(context: Context, node: CompoundAssign, isUsed: boolean): Js | undefined {
  const { target, operator, value, span } = node;
  if (!isOrdinaryVariable(target) || isSmallInt(context.typeOf(node)) || context.lifetimes) return undefined;
  if (context.facts.effects.writes(value) || isReadLast(context, target, value)) return undefined;
  const operation: Binary = { kind: 'binary', operator, left: target, right: value, span };
  const result = lowerGuarded(context, operation);
  if (result === undefined) return undefined;
  const steps = result.type === 'SequenceExpression' ? [...result.expressions] : [result];
  const assignment = lowerPlace(context, target, []).assign(steps.pop()!, context.typeOf(operation), isUsed);
  return sequence([...steps, assignment]);
}

/** Whether a string that grows in this place may also be read by offset. */
export function isIndexed({ scope }: Context, target: Expression): boolean {
  if (isOrdinaryVariable(target)) return scope.local(target.name).isUsedAsArray;
  return (
    target.kind === 'property' &&
    typeof target.name === 'string' &&
    scope.survey.indexedProperties.has(target.name)
  );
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

export function lowerUpdate(context: Context, node: Update, isUsed: boolean): Js {
  const { target, operator, prefix } = node;
  const local = plainLocal(context, target);
  if (local !== undefined && (isSmallInt(local.type) || holdsBareFloat(local))) {
    const native: Js = { type: 'UpdateExpression', operator, prefix, argument: nameOf(context, local) };
    return holdsBareFloat(local) ? context.call('float', native) : native;
  }
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  const operation = operator === '++' ? 'increment' : 'decrement';
  if (place.step !== undefined)
    return sequence([...setup, place.step(context.module.helper(operation), isUsed && !prefix)]);
  const [current, opened] = place.open(setup, true);
  const before = isUsed && !prefix ? context.saved(current, setup) : current;
  const general = context.call(operation, before);
  const stepped =
    context.isInLoop && isAtom(before) && mayBe(context.typeOf(target), INT)
      ? conditional(
          wordGuard(context, [before, before], context.typeOf(target)),
          binary(before, operator === '++' ? '+' : '-', literal(1)),
          general,
        )
      : general;
  const assignment = opened.assign(stepped, NUMBER, isUsed && prefix);
  return sequence(before === current ? [...setup, assignment] : [...setup, assignment, before]);
}
