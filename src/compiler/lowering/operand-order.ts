/**
 * When PHP reads its operands. A variable is not evaluated where it is written, but by the instruction that
 * uses it; that shows if something in between changes it, or if it is unset and so warns.
 */
import { isLiteral, isScalarLiteral } from '../analysis/constants.js';
import { isOrdinaryVariable } from '../analysis/scope.js';
import { FLOAT, INT, isOnly, isSmallInt, mayBe, STRING } from '../analysis/static-type.js';
import type { Binary, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { operandKind } from './operand-kinds.js';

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

/** Whether converting an array key may raise something, which must then come before whatever follows. */
export function isKeyDoubtful(context: Context, key: Expression | undefined): boolean {
  if (key === undefined) return false;
  // A constant of unknown type is taken for an int or a string.
  return !(/onstant$/.test(key.kind) ? mayBe : isOnly)(context.typeOf(key), INT | STRING);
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
