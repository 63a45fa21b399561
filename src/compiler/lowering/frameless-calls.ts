/** PHP compiles some calls of built-ins as it does operators, and so reads their variables last: `max($best, visit($node))`. */
import { isOrdinaryVariable } from '../analysis/scope.js';
import type { Expression } from '../syntax/tree.js';
import { lowerOperands } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import type { Helper } from './module-context.js';
import { call, sequence, type Js } from './nodes.js';
import { isReadAfter } from './operand-order.js';

/** By name and number of arguments. */
const FRAMELESS =
  /^(?:(?:array_key_exists|class_exists|dirname|implode|max|min|preg_match|property_exists|str_contains|str_starts_with|trim)\/2|(?:in_array|strpos|strstr|strtr|substr)\/[23]|(?:preg_replace|str_replace)\/3)$/;

/** Where that instruction does not give what the function does. */
const OWN_RULES: ReadonlyMap<string, Helper> = new Map([
  ['max/2', 'larger'],
  ['min/2', 'smaller'],
]);

/** Under `??` or `isset`, PHP makes the ordinary call. */
export function hasLostItsInstruction(context: Context, node: Expression, form: string): boolean {
  return context.peekedCall === node && FRAMELESS.test(form) && !form.startsWith('array_key_exists');
}

/** `undefined` unless the order can show. */
export function lowerFramelessCall(
  context: Context,
  form: string,
  operands: Expression[],
  builtin: () => Js,
): Js | undefined {
  const isChangedLater = (operand: Expression, position: number): boolean =>
    operands.slice(position + 1).some((later) => isReadAfter(context, operand, later));
  if (!FRAMELESS.test(form) || !operands.some(isChangedLater)) return undefined;
  const setup: Js[] = [];
  const early = lowerOperands(
    context,
    operands.filter((operand) => !isOrdinaryVariable(operand)),
  ).map((value) => context.saved(value, setup));
  const values = operands.map((operand) =>
    isOrdinaryVariable(operand) ? lowerExpression(context, operand) : early.shift()!,
  );
  context.raises++;
  const rule = OWN_RULES.get(form);
  return sequence([...setup, rule ? context.call(rule, ...values) : call(builtin(), values)]);
}
