/** `($h * 0x01000193) & 0xffffffff`: arithmetic whose high bits are dropped is done in 32 bits, with no bigint. */
import { constantInt, INT, isIntWithin, isSmallInt } from '../analysis/static-type.js';
import type { Binary, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { binary, id, literal, method, type Js } from './nodes.js';
import { sameBits, signedWord, unsignedWord } from './words.js';

export function lowerMasked(context: Context, node: Binary): Js | undefined {
  const mask = maskOf(context, node);
  // Operands that write are left to the general lowering, which knows when PHP reads a variable.
  if (mask === undefined || context.facts.effects.writes(node.left)) return undefined;
  const low = lowBits(context, node.left);
  const masked = mask === 0xffffffff ? low : binary(low, '&', literal(mask));
  return mask < 2 ** 31 ? masked : unsignedWord(masked);
}

function maskOf(context: Context, { operator, left, right }: Binary): number | undefined {
  if (right.kind !== 'int') return undefined;
  const [type, value] = [context.typeOf(left), Number(right.value)];
  if (operator === '&') return type.kinds === INT && value < 2 ** 32 ? value : undefined;
  const isPowerOfTwo = value > 0 && value <= 2 ** 32 && Number.isInteger(Math.log2(value));
  return operator === '%' && isPowerOfTwo && isIntWithin(type, 0, Infinity) && !isSmallInt(type)
    ? value - 1
    : undefined;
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
    const count = constantInt(context.typeOf(right)) ?? -1;
    if (isBitwise || (operator === '<<' && count >= 0 && count < 32))
      return binary(lowBits(context, left), operator, lowBits(context, right));
    const word = (operand: Expression): Js => signedWord(lowBits(context, operand));
    // V8 takes a bare variable to `imul` by way of a float, in a loop that it compiled while it ran.
    if (!isSmallInt(type) && operator === '*') return method(id('Math'), 'imul', word(left), word(right));
    if (!isSmallInt(type) && (operator === '+' || operator === '-'))
      return binary(word(left), operator, word(right));
  }
  const value = lowerExpression(context, node);
  return isSmallInt(type) ? sameBits(value) : context.call('lowWord', value);
}
