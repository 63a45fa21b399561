/** The type of an operator's result, from those of its operands. */
import type { BinaryOperator, Expression } from '../syntax/tree.js';
import {
  ARRAY,
  BOOL,
  constantInt,
  COUNTER_LIMIT,
  FLOAT,
  INT,
  INT_LIMIT,
  intRange,
  isInt32,
  isIntWithin,
  mayBe,
  NEVER,
  NUMBER,
  ofKinds,
  STRING,
  union,
  type StaticType,
} from './static-type.js';

export function binaryType(operator: BinaryOperator, left: StaticType, right: StaticType): StaticType {
  if (left.kinds === 0 || right.kinds === 0) return NEVER;
  switch (operator) {
    case '.':
      return ofKinds(STRING);
    case '+':
    case '-':
    case '*':
    case '/':
    case '**':
      return arithmeticType(operator, left, right);
    case '%':
      return remainderType(left, right);
    case '&':
    case '|':
    case '^':
      return bitwiseType(operator, left, right);
    case '<<':
      return leftShiftType(left, right);
    case '>>':
      return rightShiftType(left, right);
    case '<=>':
      return intRange(-1, 1);
    default:
      return ofKinds(BOOL);
  }
}

function arithmeticType(operator: string, left: StaticType, right: StaticType): StaticType {
  if (left.kinds === FLOAT || right.kinds === FLOAT) return ofKinds(FLOAT);
  if (operator === '+' && mayBe(left, ARRAY) && mayBe(right, ARRAY))
    return ofKinds(left.kinds === ARRAY ? ARRAY : INT | FLOAT | ARRAY);
  if (left.kinds !== INT || right.kinds !== INT) return NUMBER;
  if (operator === '+') return exactOrOverflowing(left.low + right.low, left.high + right.high);
  if (operator === '-') return exactOrOverflowing(left.low - right.high, left.high - right.low);
  if (operator !== '*') return NUMBER;
  const corners = [
    left.low * right.low,
    left.low * right.high,
    left.high * right.low,
    left.high * right.high,
  ];
  return exactOrOverflowing(Math.min(...corners), Math.max(...corners));
}

/** Bounds past 2^53 are rounded, so they keep a margin from the limit. */
function exactOrOverflowing(low: number, high: number): StaticType {
  return Math.max(-low, high) < INT_LIMIT * 0.99 ? intRange(low + 0, high + 0) : NUMBER;
}

function remainderType(left: StaticType, right: StaticType): StaticType {
  const bound = right.kinds === INT ? Math.max(-right.low, right.high, 1) - 1 : INT_LIMIT;
  return left.kinds === INT
    ? intRange(Math.max(Math.min(left.low, 0), -bound), Math.min(Math.max(left.high, 0), bound))
    : intRange(-bound, bound);
}

function bitwiseType(operator: string, left: StaticType, right: StaticType): StaticType {
  if (left.kinds & right.kinds & STRING)
    return ofKinds((left.kinds | right.kinds) === STRING ? STRING : INT | STRING);
  const natural = [left, right]
    .filter((type) => isIntWithin(type, 0, Number.MAX_SAFE_INTEGER))
    .map(({ high }) => high);
  if (operator === '&' && natural.length > 0) return intRange(0, Math.min(...natural));
  if (natural.length === 2) return intRange(0, 2 ** Math.max(...natural).toString(2).length - 1);
  if (isInt32(left) && isInt32(right)) return intRange(-(2 ** 31), 2 ** 31 - 1);
  if (left.kinds !== INT || right.kinds !== INT) return ofKinds(INT);
  // The bits above those of either operand are all the sign.
  const bound = 2 ** Math.max(-left.low, left.high, -right.low, right.high).toString(2).length;
  return bound < INT_LIMIT ? intRange(-bound, bound) : ofKinds(INT);
}

function leftShiftType(left: StaticType, right: StaticType): StaticType {
  if (!isIntWithin(right, 0, 62)) return ofKinds(INT);
  const shifted = arithmeticType('*', left, intRange(2 ** right.low, 2 ** right.high));
  return shifted.kinds === INT ? shifted : ofKinds(INT);
}

function rightShiftType(left: StaticType, right: StaticType): StaticType {
  const count = constantInt(right);
  const operand = left.kinds === INT ? left : ofKinds(INT);
  if (count === undefined || count < 0 || count > 62) return union(operand, intRange(0, 0));
  // A bound past 2^53 is rounded, so the quotient gets a margin.
  const slack = Math.max(-operand.low, operand.high) > Number.MAX_SAFE_INTEGER ? 1024 : 0;
  return intRange(
    operand.low < 0 ? Math.floor(operand.low / 2 ** count) - slack : 0,
    Math.floor(operand.high / 2 ** count) + slack,
  );
}

/** The type after a variable moves by `step`: see `COUNTER_LIMIT`. */
export function steppedType(type: StaticType, step: number): StaticType | undefined {
  if (Math.abs(step) > 4 || !isIntWithin(type, -COUNTER_LIMIT, COUNTER_LIMIT)) return undefined;
  return step > 0 ? intRange(type.low, COUNTER_LIMIT) : intRange(-COUNTER_LIMIT, type.high);
}

/** Whether the operator may throw for a number on its `right`, which has `type`. */
export function mayRefuseOperand(
  operator: string,
  right: Expression,
  type: StaticType,
): operator is '/' | '%' | '<<' | '>>' {
  const isPositive = (type.kinds === INT && type.low > 0) || (right.kind === 'float' && right.value >= 1);
  return /^(?:[/%]|<<|>>)$/.test(operator) && !isPositive;
}
