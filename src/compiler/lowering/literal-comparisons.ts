/** Comparisons with array literals that need not make them. */
import { ARRAY, type StaticType } from '../analysis/static-type.js';
import type { Binary, Expression } from '../syntax/tree.js';
import { lowerOperands } from './coercions.js';
import type { Context } from './context.js';
import { binary, literal, logical, member, not, sequence, type Js } from './nodes.js';
import { lowerOperand } from './operation-lines.js';
import { applyOperator, type Operand } from './operators.js';

function tupleOf(node: Expression): Expression[] {
  const isTuple =
    node.kind === 'array' &&
    node.items.every(({ key, spread, byReference }) => !key && !spread && !byReference);
  return isTuple ? node.items.map(({ value }) => value) : [];
}

function isEmptyArray(context: Context, value: Js, type: StaticType): Js {
  const hasNoEntry = (array: Js): Js => binary(member(array, 'size'), '===', literal(0));
  if (type.kinds === ARRAY) return hasNoEntry(value);
  const [first, again] = context.twice(value);
  return logical(context.call('isArray', first), '&&', hasNoEntry(again));
}

/** `$list === []`. */
export function lowerEmptinessTest(context: Context, node: Binary): Js | undefined {
  if (node.operator !== '===' && node.operator !== '!==') return undefined;
  const isEmpty = (side: Expression): boolean => side.kind === 'array' && side.items.length === 0;
  const subject = isEmpty(node.right) ? node.left : isEmpty(node.left) ? node.right : undefined;
  if (subject === undefined) return undefined;
  const test = isEmptyArray(context, lowerOperand(context, subject, node), context.typeOf(subject));
  return node.operator === '===' ? test : not(test);
}

/** `[$a, $b] <=> [$c, $d]`, the usual way to sort by several keys. */
export function lowerTupleComparison(context: Context, { operator, left, right }: Binary): Js | undefined {
  if (operator !== '<=>' || context.lifetimes) return undefined;
  const [lefts, rights] = [tupleOf(left), tupleOf(right)];
  if (lefts.length === 0 || lefts.length !== rights.length) return undefined;
  // Every item runs, whichever pair decides.
  const [items, setup] = [[...lefts, ...rights], [] as Js[]];
  const operands = lowerOperands(context, items).map((value, index): Operand => ({
    value: context.saved(value, setup),
    type: context.typeOf(items[index]),
  }));
  const orders = lefts.map((_, index) =>
    applyOperator(context, '<=>', operands[index], operands[lefts.length + index]),
  );
  return sequence([...setup, orders.reduce((a, b) => logical(a, '||', b))]);
}
