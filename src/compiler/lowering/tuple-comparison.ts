/** `[$a, $b] <=> [$c, $d]`, the usual way to sort by several keys, with no arrays. */
import type { Binary, Expression } from '../syntax/tree.js';
import { lowerOperands } from './coercions.js';
import type { Context } from './context.js';
import { logical, sequence, type Js } from './nodes.js';
import { applyOperator, type Operand } from './operators.js';

function tupleOf(node: Expression): Expression[] {
  const isTuple =
    node.kind === 'array' &&
    node.items.every(({ key, spread, byReference }) => !key && !spread && !byReference);
  return isTuple ? node.items.map(({ value }) => value) : [];
}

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
