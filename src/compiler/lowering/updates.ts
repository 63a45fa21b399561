/** `+=` and its kin, `++` and `--`. */
import { binaryType, mayRefuseOperand } from '../analysis/operator-types.js';
import { isOrdinaryVariable, rootOf } from '../analysis/scope.js';
import {
  ARRAY,
  FLOAT,
  INT,
  isSmallInt,
  mayBe,
  MIXED,
  NUMBER,
  ofKinds,
  STRING,
} from '../analysis/static-type.js';
import type { Binary, CompoundAssign, Expression, Update } from '../syntax/tree.js';
import { lowerAssigned, plainLocal } from './assignments.js';
import { asString, held, unboxed } from './coercions.js';
import { NOISY } from './concatenation.js';
import type { Context } from './context.js';
import { isFreelyChanged } from './fields.js';
import { guardedSum, lowerGuarded } from './guarded-arithmetic.js';
import {
  allOf,
  assign,
  binary,
  conditional,
  isAtom,
  literal,
  member,
  sequence,
  THIS,
  type Js,
} from './nodes.js';
import { convertsEarly, isComputed, isReadLast, mayBeUnset } from './operand-order.js';
import { endingOn, operationLine } from './operation-lines.js';
import { applyOperator, OPERATOR_HELPERS, type Operand } from './operators.js';
import { lowerPlace, type Place } from './places.js';
import { fieldOf } from './reads.js';
import { wordGuard } from './speculation.js';
import { boxOf, holdsBareFloat, nameOf } from './variables.js';

export function lowerCompoundAssign(context: Context, node: CompoundAssign, isUsed: boolean): Js {
  const { target, operator } = node;
  const guarded = guardedCompoundAssign(context, node, isUsed);
  if (guarded !== undefined) return guarded;
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  const right = { value: lowerOperand(context, node), type: context.typeOf(node.value) };
  // PHP copies a variable before it writes to one of that variable's elements.
  const root = rootOf(target);
  if (
    root !== target &&
    isOrdinaryVariable(root) &&
    isOrdinaryVariable(node.value) &&
    node.value.name === root.name
  )
    right.value = context.saved(held(context, right.value, right.type), setup);
  const appends = operator === '.' && isIndexed(context, target);
  const isConvertedEarly = appends
    ? mayBe(context.typeOf(target), NOISY)
    : convertsEarly(context, { operator, left: target, right: node.value });
  // PHP evaluates the right side before it reads the target.
  const isValueFirst = isOrdinaryVariable(target)
    ? isReadLast(context, target, node.value) || (isComputed(node.value) && isConvertedEarly)
    : !isOrdinaryVariable(node.value) || (target.kind === 'property' && mayBeUnset(context, node.value));
  if (isValueFirst) {
    right.value =
      right.type.kinds === FLOAT
        ? context.call('float', context.reusable(unboxed(context, right.value), setup))
        : context.reusable(right.value, setup);
  }
  const [current, opened] = place.open(setup, false);
  if (isDoubling(context, node)) {
    const text = context.saved(context.call('toString', current), setup);
    return sequence([...setup, opened.assign(binary(text, '+', text), ofKinds(STRING), isUsed)]);
  }
  const left = { value: current, type: context.typeOf(target) };
  const union = operator === '+' && unionInPlace(context, target, opened, [left, right], isUsed);
  if (union) return sequence([...setup, union]);
  const isCounting =
    (operator === '+' || operator === '-') &&
    isSmallInt(context.typeOf(node)) &&
    isSmallInt(left.type) &&
    isSmallInt(right.type);
  let value: Js;
  if (appends) {
    value = context.call(
      'append',
      asString(context, current, left.type),
      asString(context, right.value, right.type),
    );
  } else if (opened.member && mayRefuseOperand(operator, node.value, right.type)) {
    // A program could well catch that.
    const operate = context.module.helper(OPERATOR_HELPERS[operator]);
    value = context.call('resultForProperty', ...opened.member, operate, current, right.value);
  } else if (isCounting) value = binary(current, operator, right.value);
  else {
    const general = (a: Js, b: Js): Js =>
      applyOperator(context, operator, { ...left, value: a }, { ...right, value: b });
    value = isOrdinaryVariable(target)
      ? general(current, right.value)
      : guardedSum(context, operator, left, right, general);
    if (operator === '.' && context.writesGuardsOut) value = context.call('grown', value);
  }
  return sequence([...setup, opened.assign(value, binaryType(operator, left.type, right.type), isUsed)]);
}

/** A variable is updated on the line where the value ends. */
function lowerOperand(context: Context, { target, value, span }: CompoundAssign): Js {
  const lowered = lowerAssigned(context, target, value);
  const isQuiet = !isOrdinaryVariable(target) || span.endLine === span.line;
  return isQuiet ? lowered : endingOn(context, operationLine(context, value), lowered);
}

/** In `$x .= $x`, PHP converts the variable once, unless it is a reference. */
function isDoubling(context: Context, { target, operator, value }: CompoundAssign): boolean {
  return (
    operator === '.' &&
    isOrdinaryVariable(target) &&
    isOrdinaryVariable(value) &&
    target.name === value.name &&
    !context.scope.local(value.name).isAliased &&
    mayBe(context.typeOf(value), NOISY)
  );
}

/** `+=` on an array, which copies it only if it has another holder. */
function unionInPlace(
  context: Context,
  target: Expression,
  place: Place,
  [left, right]: [Operand, Operand],
  isUsed: boolean,
): Js | undefined {
  if (context.lifetimes) return undefined;
  const local = plainLocal(context, target);
  if (local && [left, right].some(({ type }) => type.kinds === ARRAY) && !holdsBareFloat(local))
    return assign(nameOf(context, local), context.call('withUnion', left.value, right.value));
  if (right.type.kinds !== ARRAY) return undefined;
  if (isFreelyChanged(context, target)) {
    const field = fieldOf(context, THIS, target.object, target.name);
    const inPlace = assign(field, context.call('withUnion', field, right.value));
    const general = place.assign(applyOperator(context, '+', left, right), MIXED, isUsed);
    return conditional(context.call('isArray', field), inPlace, general);
  }
  if (place.ownsValue === undefined) return undefined;
  const setup: Js[] = [];
  const current = { ...left, value: context.saved(left.value, setup) };
  const added = { ...right, value: context.reusable(right.value, setup) };
  const isAlone = binary(member(current.value, 'holders'), '<=', literal(1));
  return sequence([
    ...setup,
    conditional(
      allOf([...place.ownsValue(), context.call('isArray', current.value), isAlone]),
      context.call('withUnion', current.value, added.value),
      place.assign(applyOperator(context, '+', current, added), MIXED, isUsed),
    ),
  ]);
}

/** For a variable, `$x += $y` is `$x = $x + $y`. */
function guardedCompoundAssign(context: Context, node: CompoundAssign, isUsed: boolean): Js | undefined {
  const { target, operator, value, span } = node;
  if (!isOrdinaryVariable(target) || isSmallInt(context.typeOf(node))) return undefined;
  if (context.facts.effects.writes(value) || isReadLast(context, target, value)) return undefined;
  const operation: Binary = { kind: 'binary', operator, left: target, right: value, span };
  const result = lowerGuarded(context, operation);
  if (result === undefined) return undefined;
  const steps = result.type === 'SequenceExpression' ? [...result.expressions] : [result];
  const place = lowerPlace(context, target, []);
  const assignment = place.assign(steps.pop()!, context.typeOf(operation), isUsed);
  // Opening it creates it, which must show even if the operator throws.
  if (mayBeUnset(context, target)) steps.unshift(place.open([], false)[0]);
  return sequence([...steps, assignment]);
}

/** Whether a string that grows in this place may also be read by offset. */
export function isIndexed({ scope }: Context, target: Expression): boolean {
  if (!isOrdinaryVariable(target)) return scope.survey.isIndexed(target);
  const { isUsedAsArray, isPassedInLoop } = scope.local(target.name);
  return isUsedAsArray || isPassedInLoop;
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
  if (place.step !== undefined) return sequence([...setup, place.step(operator, isUsed && !prefix)]);
  const operation = operator === '++' ? 'increment' : 'decrement';
  const [current, opened] = place.open(setup, true);
  const before = isUsed && !prefix ? context.saved(current, setup) : current;
  const box = isOrdinaryVariable(target) && !local ? [boxOf(context, context.scope.local(target.name))] : [];
  const general = context.call(local === undefined ? operation : `${operation}ed`, before, ...box);
  const stepped =
    context.isHot && isAtom(before) && mayBe(context.typeOf(target), INT)
      ? conditional(
          wordGuard(context, [before, before], context.typeOf(target)),
          binary(before, operator === '++' ? '+' : '-', literal(1)),
          general,
        )
      : general;
  const assignment = opened.assign(stepped, NUMBER, isUsed && prefix);
  return sequence(before === current ? [...setup, assignment] : [...setup, assignment, before]);
}
