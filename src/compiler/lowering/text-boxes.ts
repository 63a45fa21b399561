/** The uses of a variable in a `TextBox` that need no whole string. Each has the `general` code for all else. */
import { isOrdinaryVariable } from '../analysis/scope.js';
import type { Expression, Variable } from '../syntax/tree.js';
import type { Context } from './context.js';
import { conditional, logical, member, method, sequence, type Js } from './nodes.js';
import { boxOf } from './variables.js';

export function textBoxOf(context: Context, node: Expression): Js | undefined {
  const local = isOrdinaryVariable(node) ? context.scope.local(node.name) : undefined;
  return local?.hasTextBox && !context.scope.unsureReads.has(node as Variable)
    ? boxOf(context, local)
    : undefined;
}

export function byteCountOf(box: Js, general: Js): Js {
  return logical(member(box, 'byteCount'), '??', general);
}

export function readingByte(context: Context, box: Js, key: Js, general: (key: Js) => Js): Js {
  const [first, again] = context.twice(key);
  return logical(method(box, 'byteAt', first), '??', general(again));
}

export function writingByte(
  context: Context,
  box: Js,
  operands: [key: Js, value: Js],
  general: (key: Js, value: Js) => Js,
): Js {
  const setup: Js[] = [];
  const [key, value] = operands.map((operand) => context.reusable(operand, setup));
  return sequence([...setup, conditional(method(box, 'overwrites', key, value), value, general(key, value))]);
}
