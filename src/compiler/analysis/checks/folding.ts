/**
 * PHP evaluates what it can while compiling, and several of its errors depend on the result. They
 * need its type and truth only, so this leaves a value out wherever it would take the runtime's rules.
 */
import { builtinConstant } from '../../manifest/index.js';
import type * as Tree from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import type { Context } from './context.js';

export type ConstantValue =
  | { type: 'null' | 'array'; value?: undefined }
  | { type: 'bool'; value?: boolean }
  | { type: 'int'; value?: bigint }
  | { type: 'float'; value?: number }
  | { type: 'string'; value?: string };

/** Deeper expressions are left to run time, which keeps long chains linear and off the stack. */
const DEEPEST = 32;
const COMPARISONS = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'xor']);

/** Given a `context`, built-in constants and the class's own count as known, as they do outside of parameter lists. */
export function fold(node: Tree.Expression, context?: Context, depth = 0): ConstantValue | undefined {
  if (depth > DEEPEST) return undefined;
  const operand = (inner: Tree.Expression): ConstantValue | undefined => fold(inner, context, depth + 1);
  switch (node.kind) {
    case 'literal':
      if (node.value === null) return { type: 'null' };
      return typeof node.value === 'string'
        ? { type: 'string', value: node.value }
        : { type: 'bool', value: node.value };
    case 'int':
      return { type: 'int', value: BigInt(node.value) };
    case 'float':
      return { type: 'float', value: node.value };
    case 'magicConstant':
      return { type: node.name === '__LINE__' ? 'int' : 'string' };
    case 'className':
      return node.class.kind === 'name' && node.class.resolved !== 'static' ? { type: 'string' } : undefined;
    case 'array':
      return node.items.every((item) => isFoldable(item, operand)) ? { type: 'array' } : undefined;
    case 'constant':
      return context && foldBuiltInConstant(node.name);
    case 'classConstant':
      return context && typeof node.name === 'string' && namesOwnClass(node.class, context)
        ? context.class?.constants.get(node.name)
        : undefined;
    case 'cast':
      return node.type !== 'object' && node.type !== 'void' && operand(node.operand)
        ? { type: node.type }
        : undefined;
    case 'unary':
      return foldUnary(node.operator, operand(node.operand));
    case 'binary': {
      const right = operand(node.right);
      const left = right && operand(node.left);
      return left && right && foldBinary(node.operator, left, right);
    }
    case 'logical': {
      const left = truthOf(operand(node.left));
      const value =
        left === undefined || left === (node.operator === '||') ? left : truthOf(operand(node.right));
      return value === undefined ? undefined : { type: 'bool', value };
    }
    case 'coalesce': {
      const left = operand(node.left);
      return left?.type === 'null' ? operand(node.right) : left;
    }
    case 'conditional': {
      const test = operand(node.test);
      const truth = truthOf(test);
      if (truth === undefined) return undefined;
      return truth ? (node.then ? operand(node.then) : test) : operand(node.otherwise);
    }
    default:
      return undefined;
  }
}

export function truthOf(constant: ConstantValue | undefined): boolean | undefined {
  if (constant?.type === 'null') return false;
  return constant?.value === undefined ? undefined : Boolean(constant.value) && constant.value !== '0';
}

function isFoldable(
  item: Tree.ArrayItem,
  evaluate: (node: Tree.Expression) => ConstantValue | undefined,
): boolean {
  return (
    !item.byReference && evaluate(item.value) !== undefined && (!item.key || evaluate(item.key) !== undefined)
  );
}

function namesOwnClass(reference: Tree.ClassReference, context: Context): boolean {
  if (reference.kind !== 'name') return false;
  return reference.resolved === 'self'
    ? context.knowsClass
    : lowerCase(reference.resolved) === lowerCase(context.class?.node.name ?? '');
}

function foldBuiltInConstant(name: Tree.Name): ConstantValue | undefined {
  const type = builtinConstant(name.resolved)?.type;
  return type === 'int' || type === 'float' || type === 'string' ? { type } : undefined;
}

function foldUnary(
  operator: Tree.Unary['operator'],
  operand: ConstantValue | undefined,
): ConstantValue | undefined {
  if (!operand) return undefined;
  if (operator === '!') {
    const truth = truthOf(operand);
    return { type: 'bool', value: truth === undefined ? undefined : !truth };
  }
  if (operator === '~')
    return operand.type === 'int' || operand.type === 'string' ? { type: operand.type } : undefined;
  if (operand.type === 'float' && operand.value !== undefined)
    return operator === '-' ? { type: 'float', value: -operand.value } : operand;
  return foldBinary('*', operand, { type: 'int', value: operator === '-' ? -1n : 1n });
}

function foldBinary(
  operator: Tree.BinaryOperator,
  left: ConstantValue,
  right: ConstantValue,
): ConstantValue | undefined {
  if (COMPARISONS.has(operator)) return { type: 'bool' };
  if (operator === '<=>') return { type: 'int' };
  if (left.type === 'array' || right.type === 'array')
    return operator === '+' && left.type === right.type ? left : undefined;
  if (operator === '.') return { type: 'string' };
  if (![left, right].every(({ type }) => type === 'int' || type === 'float')) return undefined;
  if ((operator === '/' || operator === '%') && !right.value) return undefined;
  const isArithmetic = ['+', '-', '*', '/', '**'].includes(operator);
  if (left.type !== 'int' || right.type !== 'int') return isArithmetic ? { type: 'float' } : undefined;
  if (!isArithmetic) return right.value !== undefined && right.value < 0n ? undefined : { type: 'int' };
  return left.value === undefined || right.value === undefined
    ? undefined
    : foldIntegers(operator, left.value, right.value);
}

function foldIntegers(operator: Tree.BinaryOperator, left: bigint, right: bigint): ConstantValue | undefined {
  let value: bigint;
  if (operator === '+') value = left + right;
  else if (operator === '-') value = left - right;
  else if (operator === '*') value = left * right;
  else if (operator === '/' && left % right === 0n) value = left / right;
  else if (operator === '/') return { type: 'float' };
  else if (right >= 0n && right <= 64n) value = left ** right;
  else return undefined;
  return BigInt.asIntN(64, value) === value ? { type: 'int', value } : { type: 'float' };
}
