/** What PHP's own compiler makes of an operand. That shows in the order of warnings, and in the words of errors. */
import { lowerCase } from '../../runtime/values/text.js';
import { calledBuiltin, isKeyword } from '../analysis/callees.js';
import { fold, truthOf } from '../analysis/checks/folding.js';
import { constantTarget, isScalarLiteral } from '../analysis/constants.js';
import { isCall, isOrdinaryVariable } from '../analysis/scope.js';
import { constantInt, FLOAT, INT, mayBe, STRING } from '../analysis/static-type.js';
import { builtinConstant } from '../manifest/index.js';
import type { Call, ClassConstant, Element, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';

/** The built-ins that PHP compiles into one instruction, and so not into a call. */
const INSTRUCTIONS = new RegExp(
  '^(?:strlen|count|sizeof|is_(?:null|bool|int|integer|long|float|double|string|array|object|resource|scalar|numeric)|' +
    '(?:int|float|str|bool)val|trim|implode|str_?(?:pos|str|tr|contains|starts_with|replace)|substr|sprintf|dechex|' +
    'in_array|array_key_exists|gettype|get_class|preg_(?:match|replace)|(?:property|class)_exists|dirname|defined|' +
    'func_(?:num|get)_args)$',
);

function isInstruction({ module }: Context, node: Expression): boolean {
  const name = calledBuiltin(node, module.survey) ?? '';
  return name === 'min' || name === 'max' ? (node as Call).arguments.length === 2 : INSTRUCTIONS.test(name);
}

/** In rising order: a constant, a temporary, a call's result and a variable. */
export function operandKind(context: Context, node: Expression): number {
  if (isOrdinaryVariable(node)) return 3;
  if (node.kind === 'new' || (isCall(node) && !isInstruction(context, node))) return 2;
  return context.foldedLines.has(node) || isFolded(context, node, false) ? 0 : 1;
}

/** Whether `node` can be a key of a jump table, which has one of `kinds`. */
export function isJumpKey(context: Context, node: Expression, kinds = INT | STRING): boolean {
  return isFolded(context, node, true) && mayBe(context.typeOf(chosenPart(context, node)), kinds);
}

/** What is left of it once a `?:`, a `??` or a string's offset has been folded. */
export function chosenPart(context: Context, node: Expression): Expression {
  if (node.kind === 'element' && node.base.kind === 'literal' && node.key?.kind === 'int')
    return { ...node.base, value: String(node.base.value).charAt(Number(node.key.value)) };
  const holds = node.kind === 'conditional' ? knownTruth(context, node.test) : undefined;
  if (node.kind === 'conditional' && holds !== undefined)
    return chosenPart(context, holds ? (node.then ?? node.test) : node.otherwise);
  return node.kind === 'coalesce' ? chosenPart(context, node.left) : substituted(context, node);
}

/** Whether a `match` with these conditions is a jump table, which reads its subject once. */
export function isJumpTable(context: Context, conditions: Expression[]): boolean {
  return conditions.length > 1 && conditions.every((condition) => isJumpKey(context, condition));
}

/** Whether PHP computes it while compiling. It goes further with what it `mayBeConstant`, such as an array's items. */
export function isFolded(context: Context, written: Expression, mayBeConstant: boolean): boolean {
  const node = substituted(context, written);
  const are = (...parts: (Expression | undefined)[]): boolean =>
    parts.every((part) => part === undefined || isFolded(context, part, mayBeConstant));
  switch (node.kind) {
    case 'constant':
      return constantTarget(node.name, context.module.survey) !== undefined;
    case 'binary':
      return are(node.right, node.left);
    case 'logical':
      return knownTruth(context, node.left) === (node.operator === '||')
        ? are(node.left)
        : are(node.right, node.left);
    case 'unary':
      return are(node.operand) && (node.operator !== '!' || context.typeOf(node.operand).kinds !== FLOAT);
    case 'array':
      return node.items.every(
        ({ key, value }) => isFolded(context, value, true) && (!key || isFolded(context, key, true)),
      );
    case 'call':
      return (
        calledBuiltin(node, context.module.survey) === 'strlen' && node.arguments[0]?.value.kind === 'literal'
      );
    case 'silence':
      return !mayBeConstant && are(node.operand);
    case 'cast':
      return mayBeConstant && are(node.operand);
    case 'conditional': {
      const holds = knownTruth(context, node.test);
      return (
        mayBeConstant &&
        are(node.test, holds === false ? undefined : node.then, holds ? undefined : node.otherwise)
      );
    }
    case 'coalesce':
      return mayBeConstant && are(node.left);
    case 'element':
      return mayBeConstant && are(node.base, node.key) && !isMissing(context, node);
    default:
      return isScalarLiteral(node);
  }
}

/** Whether it is plainly outside a literal list. PHP leaves such a read, and its warning, to run time. */
function isMissing(context: Context, { base, key }: Element): boolean {
  if (base.kind !== 'array' || base.items.some((item) => item.key || item.spread)) return false;
  const index = key && constantInt(context.typeOf(key));
  return index === undefined ? base.items.length === 0 || key?.kind === 'literal' : !(index in base.items);
}

function knownTruth(context: Context, node: Expression): boolean | undefined {
  const value = constantInt(context.typeOf(node));
  if (value !== undefined) return value !== 0;
  return isExtremeConstant(node) || truthOf(fold(node));
}

/** The manifest has no value for a built-in float or a large int, and none of them is zero. */
function isExtremeConstant(node: Expression): boolean {
  if (node.kind === 'unary') return node.operator === '-' && isExtremeConstant(node.operand);
  const constant = node.kind === 'constant' ? builtinConstant(node.name.resolved) : undefined;
  return constant?.type === 'float' || (constant?.type === 'int' && constant.value === undefined);
}

function substituted(context: Context, node: Expression): Expression {
  return (node.kind === 'classConstant' && knownValue(context, node)) || node;
}

/** The scalar of a constant that is declared further up in the file. */
function knownValue({ module, scope }: Context, node: ClassConstant): Expression | undefined {
  if (node.class.kind !== 'name') return undefined;
  const owner = isKeyword(node.class, 'self')
    ? scope.owner
    : module.survey.classes.get(lowerCase(node.class.resolved));
  for (const member of owner?.members ?? []) {
    if (member.kind === 'classConstantDeclaration' && member.name === node.name)
      return member.span.line <= node.span.line && isScalarLiteral(member.value) ? member.value : undefined;
  }
  return undefined;
}
