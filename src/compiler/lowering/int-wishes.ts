/** What each operator would like of its operands, so that it can be one of JS's own. See `speculation.ts`. */
import {
  constantInt,
  INT,
  intRange,
  isInt32,
  isIntWithin,
  isSmallInt,
  isUint32,
  mayBe,
  type StaticType,
} from '../analysis/static-type.js';
import type { Binary, BinaryOperator, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';

export type IntWish =
  /** Any JS number, for a comparison. */
  | 'ordered'
  | 'int'
  /** A term of a sum in code that works on unsigned words. */
  | 'wide'
  /** A factor. */
  | 'narrow'
  | 'positive'
  /** A sum that must fit 32 bits itself, as in `($low + $high) >> 1`. */
  | 'signed'
  /** Most bit work is done on unsigned words. */
  | 'unsigned'
  /** A mask will drop all but its low 32 bits, so it may be negative or large. */
  | 'low'
  /** The same for what is still to be multiplied or shifted, and must start from words to stay within 64 bits. */
  | 'lowFactor'
  /** How far to shift. */
  | 'count';

export const INT32 = intRange(-(2 ** 31), 2 ** 31 - 1);
export const UINT32 = intRange(0, 2 ** 32 - 1);
export const SAFE_INT = intRange(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const SHIFT_COUNT = intRange(0, 31);

/** For the operators whose result can outgrow a JS number. */
const LIKELY_RESULTS: Partial<Record<BinaryOperator, StaticType>> = {
  '+': SAFE_INT,
  '-': SAFE_INT,
  '*': INT32,
  '<<': UINT32,
};

const ARITHMETIC: ReadonlySet<BinaryOperator> = new Set(['+', '-', '*', '%', '&', '|', '^', '<<', '>>']);
const ORDERING: ReadonlySet<BinaryOperator> = new Set(['<', '<=', '>', '>=', '<=>']);

/** Whether the operator of `node` is likely to get two ints. */
export function isIntOperation(context: Context, { operator, left, right }: Binary): boolean {
  const types = [context.facts.types.of(left), context.facts.types.of(right)];
  if (!types.every((type) => mayBe(type, INT))) return false;
  if (operator === '==' || operator === '!=')
    return (
      types.some(({ kinds }) => kinds === INT) ||
      [left, right].some((side) => context.scope.isLikelyNumber(side))
    );
  return ARITHMETIC.has(operator) || ORDERING.has(operator);
}

function isMasked(wish: IntWish): boolean {
  return wish === 'low' || wish === 'lowFactor';
}

/** The wishes of `node` for its two operands, given what is wished of it. */
export function operandWishes(context: Context, node: Binary, wish: IntWish): [IntWish, IntWish] {
  const both = (each: IntWish): [IntWish, IntWish] => [each, each];
  switch (node.operator) {
    case '&':
    case '|':
    case '^':
      return bitwiseWishes(context, node, wish);
    case '<<':
      return [isMasked(wish) ? 'lowFactor' : 'unsigned', 'count'];
    case '>>':
      return [shiftedWish(context, node.left), 'count'];
    case '%':
      return ['int', 'positive'];
    case '*':
      return both(isMasked(wish) ? 'lowFactor' : wish === 'unsigned' ? wish : 'narrow');
    case '+':
    case '-':
      if (isMasked(wish) || wish === 'narrow' || wish === 'unsigned') return both(wish);
      return both(context.scope.masksWords && (wish === 'int' || wish === 'wide') ? 'wide' : 'int');
    default:
      return both('ordered');
  }
}

function shiftedWish({ facts }: Context, node: Expression): IntWish {
  const isSum = node.kind === 'binary' && /^[-+]$/.test(node.operator);
  return isSum || isInt32(facts.types.of(node)) ? 'signed' : 'unsigned';
}

function bitwiseWishes({ facts }: Context, node: Binary, wish: IntWish): [IntWish, IntWish] {
  const [left, right] = [facts.types.of(node.left), facts.types.of(node.right)];
  const isAnd = node.operator === '&';
  if (isAnd && isUint32(right)) return ['low', 'unsigned'];
  if (isAnd && isUint32(left)) return ['unsigned', 'low'];
  if (isMasked(wish)) return [wish, wish];
  if (isInt32(left) && isInt32(right)) return ['signed', 'signed'];
  if (!isAnd) return ['unsigned', 'unsigned'];
  // `$x & ~$bit` and `$x & -$x`.
  return node.right.kind === 'unary' ? ['unsigned', 'low'] : ['low', 'unsigned'];
}

/** The range to guard an operand to, unless its `type` will do. */
export function operandRange(type: StaticType, wish: IntWish): StaticType | undefined {
  if (constantInt(type) !== undefined) return undefined;
  switch (wish) {
    case 'low':
    case 'wide':
      return isSmallInt(type) ? undefined : SAFE_INT;
    case 'lowFactor':
    case 'narrow':
      if (isIntWithin(type, INT32.low, UINT32.high)) return undefined;
      return wish === 'narrow' ? INT32 : UINT32;
    default:
      return exactRange(type, wish) ?? (isSmallInt(type) ? undefined : INT32);
  }
}

/** The same for the result of an operator whose operands are guarded. */
export function resultRange(
  operator: BinaryOperator,
  type: StaticType,
  wish: IntWish,
): StaticType | undefined {
  // Under a mask, whatever fits 64 bits is done in 32.
  const isUsable = isMasked(wish) ? type.kinds === INT : isSmallInt(type);
  return exactRange(type, wish) ?? (isUsable ? undefined : LIKELY_RESULTS[operator]);
}

function exactRange(type: StaticType, wish: IntWish): StaticType | undefined {
  if (wish === 'count') return isIntWithin(type, 0, 31) ? undefined : SHIFT_COUNT;
  if (wish === 'unsigned') return isUint32(type) ? undefined : UINT32;
  return wish === 'signed' && !isInt32(type) && !isUint32(type) ? INT32 : undefined;
}
