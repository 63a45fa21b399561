/** `($h * 0x01000193) & 0xffffffff`: arithmetic whose high bits are dropped is done in 32 bits, with no bigint. */
import { constantInt, INT, isInt32, isIntWithin, isSmallInt, isUint32 } from '../analysis/static-type.js';
import type { Binary, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { binary, id, literal, method, unary, type Js } from './nodes.js';
import { sameBits, signedWord, unsignedWord } from './words.js';

export function lowerMasked(context: Context, node: Binary): Js | undefined {
  // Operands that write are left to the general lowering, which knows when PHP reads a variable.
  if (!dropsHighBits(context, node) || context.facts.effects.writes(node)) return undefined;
  const low = lowBits(context, node.left);
  const mask =
    node.operator === '&'
      ? lowBits(context, node.right)
      : literal(constantInt(context.typeOf(node.right))! - 1);
  const masked = mask.type === 'NumericLiteral' && mask.value === 0xffffffff ? low : binary(low, '&', mask);
  return masked !== low && isInt32(context.typeOf(node)) ? masked : unsignedWord(masked);
}

function dropsHighBits(context: Context, { operator, left, right }: Binary): boolean {
  if (operator !== '&' && (operator !== '%' || right.kind !== 'int')) return false;
  const types = [context.typeOf(left), context.typeOf(right)];
  if (operator === '&') return types.every(({ kinds }) => kinds === INT) && types.some(isUint32);
  const isPowerOfTwo = isIntWithin(types[1], 1, 2 ** 32) && Number.isInteger(Math.log2(types[1].low));
  return isPowerOfTwo && isIntWithin(types[0], 0, Infinity) && !isSmallInt(types[0]);
}

/** A number with the same low 32 bits as `node`, which is certainly an int. */
function lowBits(context: Context, node: Expression): Js {
  const type = context.typeOf(node);
  if (
    node.kind === 'binary' &&
    !context.assumptions?.values.has(node) &&
    context.typeOf(node.left).kinds === INT &&
    context.typeOf(node.right).kinds === INT
  ) {
    const { operator, left, right } = node;
    const isBitwise = operator === '&' || operator === '|' || operator === '^';
    if (isBitwise || (operator === '<<' && isIntWithin(context.typeOf(right), 0, 31)))
      return binary(lowBits(context, left), operator, lowBits(context, right));
    const word = (operand: Expression): Js => signedWord(lowBits(context, operand));
    // V8 takes a bare variable to `imul` by way of a float, in a loop that it compiled while it ran.
    if (!isSmallInt(type) && operator === '*') return method(id('Math'), 'imul', word(left), word(right));
    if (!isSmallInt(type) && (operator === '+' || operator === '-'))
      return binary(word(left), operator, word(right));
  }
  if (
    node.kind === 'unary' &&
    node.operator === '~' &&
    !context.assumptions?.values.has(node) &&
    type.kinds === INT
  )
    return unary('~', lowBits(context, node.operand));
  const value = lowerExpression(context, node);
  return isSmallInt(type) ? sameBits(value) : context.call('lowWord', value);
}
