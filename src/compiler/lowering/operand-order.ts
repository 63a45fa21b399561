/**
 * When PHP reads its operands. A variable is not evaluated where it is written, but by the instruction that
 * uses it; that shows if something in between changes it, or if it is unset and so warns.
 */
import { calledBuiltin } from '../analysis/callees.js';
import { constantTarget, isLiteral, isScalarLiteral } from '../analysis/constants.js';
import { isCall, isOrdinaryVariable } from '../analysis/scope.js';
import { FLOAT, INT, isOnly, isSmallInt } from '../analysis/static-type.js';
import type { Binary, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';

export function mayBeUnset({ scope }: Context, node: Expression): boolean {
  return isOrdinaryVariable(node) && scope.unsureReads.has(node);
}

/** Whether `node` needs instructions of its own, which run before the one that uses it. */
export function isComputed(node: Expression): boolean {
  return !isOrdinaryVariable(node) && !isLiteral(node);
}

/** Whether `operand` is a variable that must be read after `later`, which is written to its right. */
export function isReadAfter(context: Context, operand: Expression, later: Expression): boolean {
  if (!isOrdinaryVariable(operand)) return false;
  return (
    context.facts.effects.mayChange(later, operand) || (mayBeUnset(context, operand) && isComputed(later))
  );
}

/** The same where the instruction itself reads `later` first, as `+=` does its right side and `=>` its value. */
export function isReadLast(context: Context, operand: Expression, later: Expression): boolean {
  return isReadAfter(context, operand, later) || (mayBeUnset(context, operand) && mayBeUnset(context, later));
}

/** PHP turns a commutative operator round to have the "larger" kind of operand on the left. Its errors show that. */
export function isTurnedRound(context: Context, { operator, left, right }: Binary): boolean {
  if (!/^[*&|^]$/.test(operator)) return false;
  const harmless = operator === '*' ? INT | FLOAT : INT;
  const mayFail = [left, right].some((side) => !isOnly(context.typeOf(side), harmless));
  return mayFail && operandKind(context, left) < operandKind(context, right);
}

/** The built-ins that PHP compiles into one instruction, and so not into a call. */
const INSTRUCTIONS =
  /^(?:strlen|count|sizeof|is_[a-z]+|(?:int|float|str|bool)val|max|min|trim|implode|str_?(?:pos|str|tr|contains|starts_with|replace)|substr|in_array|array_key_exists)$/;

/** A constant, a temporary, a call's result or a variable. */
function operandKind(context: Context, node: Expression): number {
  const { survey } = context.module;
  if (isOrdinaryVariable(node)) return 3;
  if (node.kind === 'new' || (isCall(node) && !INSTRUCTIONS.test(calledBuiltin(node, survey) ?? '')))
    return 2;
  return isFolded(context, node) ? 0 : 1;
}

/** Whether PHP computes it while compiling. */
export function isFolded(context: Context, node: Expression): boolean {
  if (node.kind === 'constant') return constantTarget(node.name, context.module.survey) !== undefined;
  if (node.kind === 'binary') return isFolded(context, node.left) && isFolded(context, node.right);
  return node.kind === 'unary' || node.kind === 'silence' || node.kind === 'cast'
    ? isFolded(context, node.operand)
    : isLiteral(node);
}

/** Whether the JS would convert the left operand, which may raise, before it has evaluated the right one. */
export function convertsEarly(
  context: Context,
  { operator, left, right }: Pick<Binary, 'operator' | 'left' | 'right'>,
): boolean {
  return (
    /^(?:[-+*/]|\*\*)$/.test(operator) &&
    context.typeOf(right).kinds === FLOAT &&
    !isOnly(context.typeOf(left), INT | FLOAT)
  );
}

/** Whether reading it has no effect, and needs no temporary. */
export function isAtHand({ scope, facts }: Context, node: Expression): boolean {
  if (!isOrdinaryVariable(node))
    return (
      (isScalarLiteral(node) || /^(?:c|classC)onstant$/.test(node.kind)) && isSmallInt(facts.types.of(node))
    );
  return scope.local(node.name).storage === 'plain' && !scope.unsureReads.has(node);
}
