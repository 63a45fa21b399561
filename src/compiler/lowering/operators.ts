/** Binary operators: native JS where the types allow, and otherwise the runtime's helper. */
import type * as t from '@babel/types';
import { binaryType } from '../analysis/operator-types.js';
import { isCall } from '../analysis/scope.js';
import {
  ARRAY,
  BOOL,
  COUNTER_LIMIT,
  FLOAT,
  INT,
  intRange,
  isInt32,
  isOnly,
  isSmallInt,
  isUint32,
  mayBe,
  STRING,
  type StaticType,
} from '../analysis/static-type.js';
import type { Binary, BinaryOperator, Unary } from '../syntax/tree.js';
import { asBool, asFloat, floatLiteral, lowerCondition, lowerOperands, unboxed } from './coercions.js';
import { concatenate } from './concatenation.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { guardedFraction, lowerGuarded } from './guarded-arithmetic.js';
import { lowerEmptinessTest, lowerTupleComparison } from './literal-comparisons.js';
import { lowerMasked } from './masked-arithmetic.js';
import type { Helper } from './module-context.js';
import { binary, isAtom, literal, not, sequence, unary, type Js } from './nodes.js';
import {
  convertsEarly,
  isAtHand,
  isComputed,
  isReadAfter,
  isReadLast,
  isTurnedRound,
} from './operand-order.js';
import { lowerOperand, onOperandLine, onOperationLine } from './operation-lines.js';
import { powerOfTwo, sameBits, unsignedWord } from './words.js';

export interface Operand {
  readonly value: Js;
  readonly type: StaticType;
}

export const OPERATOR_HELPERS = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'modulo',
  '**': 'power',
  '&': 'bitAnd',
  '|': 'bitOr',
  '^': 'bitXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
  '<': 'less',
  '<=': 'lessOrEqual',
  '>': 'greater',
  '>=': 'greaterOrEqual',
  '<=>': 'compare',
  '==': 'equal',
  '===': 'identical',
} as const satisfies Partial<Record<BinaryOperator, Helper>>;

type NativeOperator = t.BinaryExpression['operator'];

export function lowerBinary(context: Context, node: Binary): Js {
  return lowerGuarded(context, node) ?? lowerOperation(context, node);
}

/** With no speculation on `node` itself. */
export function lowerOperation(context: Context, node: Binary): Js {
  const fused =
    lowerMasked(context, node) ?? lowerEmptinessTest(context, node) ?? lowerTupleComparison(context, node);
  if (fused !== undefined) return fused;
  const setup: Js[] = [];
  if (isRemainderOfProduct(context, node)) {
    const [left, right] = lowerPair(context, node.left, setup);
    return sequence([
      ...setup,
      context.call('multiplyModulo', left.value, right.value, lowerExpression(context, node.right)),
    ]);
  }
  const [left, right] = lowerPair(context, node, setup);
  const operation = onOperationLine(context, node, [left.value, right.value], (first, second) =>
    applyOperator(context, node.operator, { ...left, value: first }, { ...right, value: second }),
  );
  return sequence([...setup, operation]);
}

/** `$a * $b % $m`, where the product may need a bigint and `$m` may be read before it is taken. */
function isRemainderOfProduct(context: Context, node: Binary): node is Binary & { left: Binary } {
  const { operator, left, right } = node;
  if (operator !== '%' || left.kind !== 'binary' || left.operator !== '*') return false;
  const type = context.typeOf(left);
  const { values } = context.assumptions ?? {};
  return (
    mayBe(type, INT) &&
    !isSmallInt(type) &&
    !values?.has(left) &&
    left.span.line === node.span.endLine &&
    (values?.has(right) || isAtHand(context, right))
  );
}

function lowerPair(context: Context, node: Binary, setup: Js[]): [Operand, Operand] {
  const { operator, left, right } = node;
  const isAssumed = context.assumptions?.values.has(left) === true;
  // `$a > $b` is `$b < $a` to PHP.
  const isLeftLate =
    !isAssumed && (operator[0] === '>' && operator !== '>>' ? isReadLast : isReadAfter)(context, left, right);
  const isTurned = isTurnedRound(context, node);
  let values: Js[];
  if (isLeftLate) {
    const later = context.saved(lowerExpression(context, right), setup);
    values = [lowerOperand(context, left, node), later];
  } else if (looksIntoArrays(context, node))
    values = lowerOperands(context, [left, right], (_, side) => lowerOperand(context, side, node));
  else {
    const first = lowerOperand(context, left, node);
    const raises = context.raises;
    values = [first, lowerExpression(context, right)];
    if (isTurned) values[0] = isComputed(left) && !isAssumed ? savedOperand(context, first, setup) : first;
    else if (
      (context.raises !== raises || context.facts.effects.hasAny(right)) &&
      convertsEarly(context, node)
    )
      values = [context.saved(first, setup), savedOperand(context, values[1], setup)];
  }
  const operands = [left, right].map((side, index) => ({ value: values[index], type: context.typeOf(side) }));
  return isTurned ? [operands[1], operands[0]] : [operands[0], operands[1]];
}

/** A float stays unboxed. */
function savedOperand(context: Context, value: Js, setup: Js[]): Js {
  return context.isCallOf('float', value)
    ? context.call('float', context.saved(value.arguments[0], setup))
    : context.saved(value, setup);
}

/** The sum or the order of two calls with unknown results is taken to be that of numbers: `f($n - 1) + f($n - 2)`. */
function looksIntoArrays(context: Context, { operator, left, right }: Binary): boolean {
  const kinds = [left, right].map((operand) => context.typeOf(operand).kinds);
  if (!(kinds[1] & ARRAY) || !/^(?:\+|[!=]==?|[<>]=?|<=>)$/.test(operator)) return false;
  return (
    /^[!=]/.test(operator) || kinds.includes(ARRAY) || !context.facts.effects.sourcesOf(left).every(isCall)
  );
}

export function applyOperator(context: Context, operator: BinaryOperator, left: Operand, right: Operand): Js {
  switch (operator) {
    case '.':
      return concatenate(context, left, right);
    case 'xor': {
      // NAN warns as it becomes a bool, which is after both sides have been read.
      const setup: Js[] = [];
      const waits = mayBe(left.type, FLOAT) && !isAtom(right.value);
      const [a, b] = [left, right].map(({ value }) => (waits ? context.saved(value, setup) : value));
      return sequence([
        ...setup,
        binary(asBool(context, a, left.type), '!==', asBool(context, b, right.type)),
      ]);
    }
    case '!=':
    case '!==':
      return not(applyOperator(context, operator === '!=' ? '==' : '===', left, right));
    default:
      return (
        nativeOperator(context, operator, left, right) ??
        guardedFraction(context, operator, left, right, (a, b) => generalOperator(context, operator, a, b))
      );
  }
}

function generalOperator(context: Context, operator: keyof typeof OPERATOR_HELPERS, left: Js, right: Js): Js {
  if (operator === '==' && isWord(right)) return context.call('equalsWord', left, right);
  if (operator === '==' && isWord(left)) return context.call('equalsWord', right, left);
  return context.call(OPERATOR_HELPERS[operator], left, right);
}

function nativeOperator(
  context: Context,
  operator: keyof typeof OPERATOR_HELPERS,
  left: Operand,
  right: Operand,
): Js | undefined {
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '**':
      return left.type.kinds === FLOAT || right.type.kinds === FLOAT
        ? floatArithmetic(context, operator, left, right)
        : intArithmetic(operator, left, right);
    case '%':
      if (!isSmallInt(left.type) || !isSmallInt(right.type) || right.type.low <= 0) return undefined;
      // A counter's bound is nominal, while a product's is likely to be approached.
      if (left.type.high > 2 ** 32 && left.type.high < COUNTER_LIMIT)
        return context.call('remainder', left.value, right.value);
      if (left.type.low < 0 && isInt32(right.type))
        return binary(binary(left.value, '%', right.value), '|', literal(0));
      return withoutNegativeZero(binary(left.value, '%', right.value), left.type.low < 0);
    case '&':
    case '|':
    case '^':
      return bitwise(operator, left, right);
    case '<<':
    case '>>':
      return shift(operator, left, right);
    case '===':
      return identity(context, left, right);
    case '<=>':
      return left.type.kinds === INT && right.type.kinds === INT
        ? context.call('order', left.value, right.value)
        : undefined;
    default:
      return comparison(context, operator, left, right);
  }
}

function floatArithmetic(context: Context, operator: NativeOperator, left: Operand, right: Operand): Js {
  const a = isOnly(left.type, INT | FLOAT)
    ? asFloat(context, left.value, left.type)
    : context.call('leftFloat', left.value, literal(operator));
  const b = isOnly(right.type, INT | FLOAT)
    ? asFloat(context, right.value, right.type)
    : context.call('rightFloat', literal(operator), right.value);
  if (operator === '**') return context.call('float', context.call('floatPower', a, b));
  const mayDivideByZero = operator === '/' && !(b.type === 'NumericLiteral' && b.value !== 0);
  return context.call('float', binary(a, operator, mayDivideByZero ? context.call('divisor', b) : b));
}

function intArithmetic(
  operator: '+' | '-' | '*' | '/' | '**',
  left: Operand,
  right: Operand,
): Js | undefined {
  if (![left.type, right.type, binaryType(operator, left.type, right.type)].every(isSmallInt))
    return undefined;
  const mayBeZero = ({ type }: Operand): boolean => type.low <= 0 && type.high >= 0;
  const signedZero =
    operator === '*' && ((left.type.low < 0 && mayBeZero(right)) || (right.type.low < 0 && mayBeZero(left)));
  return withoutNegativeZero(binary(left.value, operator, right.value), signedZero);
}

/** JS gives -0 for `0 * -1` and `-7 % 7`, and no int is that. */
function withoutNegativeZero(value: Js, possible: boolean): Js {
  return possible ? binary(value, '+', literal(0)) : value;
}

function bitwise(operator: '&' | '|' | '^', left: Operand, right: Operand): Js | undefined {
  const native = binary(sameBits(left.value), operator, sameBits(right.value));
  if (isInt32(left.type) && isInt32(right.type)) return native;
  const result = binaryType(operator, left.type, right.type);
  if (!isSmallInt(left.type) || !isSmallInt(right.type) || !isUint32(result)) return undefined;
  return isInt32(result) ? native : unsignedWord(native);
}

function shift(operator: '<<' | '>>', left: Operand, right: Operand): Js | undefined {
  if (right.type.kinds !== INT || right.type.low < 0 || right.type.high > 31) return undefined;
  if (operator === '>>') {
    return isInt32(left.type) || isUint32(left.type)
      ? binary(sameBits(left.value), isInt32(left.type) ? '>>' : '>>>', right.value)
      : undefined;
  }
  const result = binaryType('<<', left.type, right.type);
  if (isInt32(result)) return binary(left.value, '<<', right.value);
  if (isUint32(result)) return unsignedWord(binary(sameBits(left.value), '<<', right.value));
  return isSmallInt(result) ? binary(left.value, '*', powerOfTwo(right.value)) : undefined;
}

function identity(context: Context, left: Operand, right: Operand): Js | undefined {
  if (left.type.kinds === FLOAT && right.type.kinds === FLOAT)
    return binary(unboxed(context, left.value), '===', unboxed(context, right.value));
  // Only arrays and boxed floats can be identical without being the same JS value.
  return left.type.kinds & right.type.kinds & (ARRAY | FLOAT)
    ? undefined
    : binary(left.value, '===', right.value);
}

function comparison(
  context: Context,
  operator: '==' | '<' | '<=' | '>' | '>=',
  left: Operand,
  right: Operand,
): Js | undefined {
  const native = operator === '==' ? '===' : operator;
  if (operator === '==' && left.type.kinds === BOOL && right.type.kinds === BOOL)
    return binary(left.value, native, right.value);
  if (left.type.kinds === INT && right.type.kinds === INT) return binary(left.value, native, right.value);
  if (
    isOnly(left.type, INT | FLOAT) &&
    isOnly(right.type, INT | FLOAT) &&
    (left.type.kinds === FLOAT || right.type.kinds === FLOAT)
  ) {
    return binary(asFloat(context, left.value, left.type), native, asFloat(context, right.value, right.type));
  }
  const bothStrings = left.type.kinds === STRING && right.type.kinds === STRING;
  return bothStrings && (isWord(left.value) || isWord(right.value))
    ? binary(left.value, native, right.value)
    : undefined;
}

/** A literal string that is certainly not numeric, and so compares by its bytes. */
export function isWord(value: Js): boolean {
  return value.type === 'StringLiteral' && !/\d/.test(value.value);
}

export function lowerUnary(context: Context, { operator, operand }: Unary): Js {
  if (operator === '!') return not(lowerCondition(context, operand));
  if (operator === '-' && operand.kind === 'int') return literal(operand.value === 0 ? 0 : -operand.value);
  if (operator === '-' && operand.kind === 'float') return floatLiteral(context, -operand.value);
  return onOperandLine(context, operand, lowerExpression(context, operand), (value) =>
    applyUnary(context, operator, { value, type: context.typeOf(operand) }),
  );
}

function applyUnary(context: Context, operator: Unary['operator'], { value, type }: Operand): Js {
  if (operator === '~') {
    if (isInt32(type)) return unary('~', value);
    return isUint32(type) ? binary(literal(-1), '-', value) : context.call('bitNot', value);
  }
  if (operator === '+')
    return isOnly(type, INT | FLOAT)
      ? value
      : applyOperator(context, '*', { value, type }, { value: literal(1), type: intRange(1, 1) });
  if (type.kinds === FLOAT) return context.call('float', unary('-', unboxed(context, value)));
  return isSmallInt(type) ? binary(literal(0), '-', value) : context.call('negate', value);
}
