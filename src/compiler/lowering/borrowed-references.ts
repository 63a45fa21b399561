/**
 * An element is a reference for as long as something else shares it, and a temporary array may be that something:
 * `count([&$a[0]])`, or `array_reverse($a)` while a `foreach` by reference is at an element of `$a`. Unless the
 * temporary gives its references back once it has been used, every later copy of `$a` shares that element.
 */
import { calledBuiltin } from '../analysis/callees.js';
import { isNullsafeChain, rootOf } from '../analysis/scope.js';
import { ARRAY, mayBe } from '../analysis/static-type.js';
import type { Call, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { assign, literal, type Js } from './nodes.js';
import { abandonedArguments } from './temporary-arrays.js';

/** An operand that is held, in a temporary, until the operation that reads it is over. */
export interface Borrower {
  readonly temporary: Js;
  /** Some operations take an operand apart, and never lower it as a whole. */
  isLowered?: true;
}

function isInLoopByReference({ jumpTargets }: Context): boolean {
  return jumpTargets.some(({ bindsElements }) => bindsElements);
}

function mayGiveArray(context: Context, node: Call): boolean {
  const type = context.typeOf(node);
  if (calledBuiltin(node, context.module.survey) !== undefined) return type.kinds === ARRAY;
  return mayBe(type, ARRAY) && !context.lifetimes;
}

function mayBorrow(context: Context, node: Expression): boolean {
  switch (node.kind) {
    case 'array':
      return node.items.some(
        ({ value, byReference, spread }) =>
          byReference || (spread && isInLoopByReference(context)) || mayBorrow(context, value),
      );
    case 'binary':
      return (
        node.operator === '+' &&
        (mayBorrow(context, node.left) ||
          mayBorrow(context, node.right) ||
          ([node.left, node.right].some((side) => context.typeOf(side).kinds === ARRAY) &&
            isInLoopByReference(context)))
      );
    case 'call':
      return (
        mayGiveArray(context, node) &&
        node.arguments.some(
          ({ value }) =>
            mayBorrow(context, value) ||
            (mayBe(context.typeOf(value), ARRAY) && isInLoopByReference(context)),
        )
      );
    default:
      return false;
  }
}

/** The operands that `node` is sure to evaluate, and has done with when it has its value. */
function spentOperands(context: Context, node: Expression): Expression[] {
  switch (node.kind) {
    case 'binary':
      return [node.left, node.right];
    case 'element':
      return [rootOf(node)];
    case 'coalesce':
      return node.left.kind === 'element' ? [rootOf(node.left)] : [];
    case 'call':
    case 'methodCall':
    case 'staticCall':
    case 'new': {
      if (calledBuiltin(node, context.module.survey) === 'assert' || isNullsafeChain(node)) return [];
      const abandoned = abandonedArguments(context, node);
      return node.arguments.map(({ value }) => value).filter((value) => !abandoned.includes(value));
    }
    default:
      return [];
  }
}

function borrowersAmong(context: Context, node: Expression): Expression[] {
  if (node.kind !== 'array') return spentOperands(context, node).filter((each) => mayBorrow(context, each));
  // A variable too, whose array a later item may replace.
  return node.items
    .filter(({ value, spread }) => spread && (isInLoopByReference(context) || mayBorrow(context, value)))
    .map(({ value }) => value);
}

/** For the `value` of `node` that nothing uses. */
export function droppingReferences(context: Context, node: Expression, value: Js): Js {
  const isBorrower = context.module.survey.bindsElements && mayBorrow(context, node);
  return isBorrower ? context.call('releasing', literal(null), context.call('hold', value)) : value;
}

/** Lowers `node`, as an operation that may have such operands and as one of them. */
export function returningReferences(context: Context, node: Expression, lower: () => Js): Js {
  if (!context.module.survey.bindsElements || context.assumptions) return lower();
  const { borrowers } = context;
  const operands = borrowersAmong(context, node).filter((operand) => !borrowers.has(operand));
  for (const operand of operands) borrowers.set(operand, { temporary: context.temporary() });
  let value = lower();
  for (const operand of operands) {
    const { temporary, isLowered } = borrowers.get(operand)!;
    if (isLowered) value = context.call('releasing', value, temporary);
    borrowers.delete(operand);
  }
  const own = borrowers.get(node);
  if (own === undefined) return value;
  own.isLowered = true;
  return assign(own.temporary, context.call('hold', value));
}
