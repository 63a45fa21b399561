/** The table of all expressions. Each lowers to JS whose value is the PHP value. */
import { mayRefuseDiscard } from '../analysis/discards.js';
import { isOrdinaryVariable } from '../analysis/scope.js';
import { ARRAY, OBJECT } from '../analysis/static-type.js';
import type { Cast, Expression, NodeOfKind } from '../syntax/tree.js';
import { abandoningLiterals, keptArgument } from './abandoned-operands.js';
import { lowerArray } from './array-literals.js';
import { lowerAssign, lowerAssignReference, lowerCoalesceAssign } from './assignments.js';
import { droppingReferences, returningReferences } from './borrowed-references.js';
import { lowerConditional, lowerLogical, lowerMatch } from './branching.js';
import { lowerCall, lowerMethodCall, lowerNew, lowerPipe, lowerStaticCall } from './calls.js';
import { lowerClassConstant, lowerClassName, lowerInstanceOf } from './class-references.js';
import { lowerClosure } from './closures.js';
import { asBool, asFloat, asInt, asString, discarded, floatLiteral, lowerString } from './coercions.js';
import { lowerInterpolation } from './concatenation.js';
import { lowerConstant, lowerMagicConstant } from './constants.js';
import type { Context } from './context.js';
import { lowerYield, lowerYieldFrom } from './generators.js';
import { rememberingName } from './joined-names.js';
import { locate } from './locations.js';
import { literal, sequence, type Js } from './nodes.js';
import { onOperandLine } from './operation-lines.js';
import { lowerBinary, lowerUnary } from './operators.js';
import {
  closeChain,
  lowerCoalesce,
  lowerDynamicVariable,
  lowerElement,
  lowerEmpty,
  lowerIsset,
  lowerProperty,
  lowerStaticProperty,
} from './reads.js';
import { lowerCompoundAssign, lowerUpdate } from './updates.js';
import { lowerVariable, nameTable } from './variables.js';

type Handlers = {
  [Kind in Expression['kind']]: (context: Context, node: NodeOfKind<Kind>, isUsed: boolean) => Js;
};

const HANDLERS: Handlers = {
  literal: (_, node) => literal(node.value),
  int: (_, node) => literal(node.value),
  float: (context, node) => floatLiteral(context, node.value),
  interpolation: (context, node) => rememberingName(context, node, lowerInterpolation(context, node)),
  shell: (context, node) => context.module.reporter.unsupported('the backtick operator', node.span),
  array: lowerArray,
  list: (context, node) =>
    context.module.reporter.error('Cannot use list() as standalone expression', node.span),
  variable: lowerVariable,
  dynamicVariable: lowerDynamicVariable,
  element: lowerElement,
  property: lowerProperty,
  staticProperty: lowerStaticProperty,
  constant: lowerConstant,
  classConstant: lowerClassConstant,
  className: lowerClassName,
  magicConstant: lowerMagicConstant,
  call: (context, node) => abandoningLiterals(context, node, lowerCall),
  methodCall: (context, node) => abandoningLiterals(context, node, lowerMethodCall),
  staticCall: (context, node) => abandoningLiterals(context, node, lowerStaticCall),
  new: (context, node) => abandoningLiterals(context, node, lowerNew),
  closure: lowerClosure,
  unary: lowerUnary,
  binary: (context, node) => rememberingName(context, node, lowerBinary(context, node)),
  logical: lowerLogical,
  coalesce: lowerCoalesce,
  conditional: lowerConditional,
  pipe: lowerPipe,
  cast: lowerCast,
  assign: lowerAssign,
  assignReference: lowerAssignReference,
  compoundAssign: lowerCompoundAssign,
  coalesceAssign: lowerCoalesceAssign,
  update: lowerUpdate,
  instanceof: lowerInstanceOf,
  isset: lowerIsset,
  empty: lowerEmpty,
  silence: (context, node) =>
    context.call('unsilence', context.call('silence'), lowerExpression(context, node.operand)),
  clone: (context, node) => context.call('cloneObject', lowerExpression(context, node.operand)),
  print: (context, node) => sequence([context.call('echo', lowerString(context, node.operand)), literal(1)]),
  throw: (context, node) => context.call('raise', lowerExpression(context, node.operand)),
  eval: (context, node) =>
    context.call('evaluate', lowerExpression(context, node.operand), nameTable(context)),
  include: (context, node) =>
    context.call('include', literal(node.form), lowerExpression(context, node.operand), nameTable(context)),
  yield: lowerYield,
  yieldFrom: lowerYieldFrom,
  match: lowerMatch,
};

function dispatch(context: Context, node: Expression, isUsed: boolean): Js {
  const assumed = context.assumptions?.values.get(node);
  if (assumed !== undefined) return assumed;
  const handler = HANDLERS[node.kind] as (context: Context, node: Expression, isUsed: boolean) => Js;
  if (context.lifetimes === undefined && !context.module.survey.bindsElements)
    return keptArgument(context, node, handler(context, node, isUsed));
  const lower = (): Js => keptArgument(context, node, handler(context, node, isUsed));
  return returningReferences(
    context,
    node,
    () => context.lifetimes?.expression(node, isUsed, lower) ?? lower(),
  );
}

function lowerWhole(context: Context, node: Expression, isUsed: boolean, line = node.span.line): Js {
  if (node.isDead) return literal(null);
  return context.atLine(line, () =>
    locate(
      context.module,
      closeChain(context, () => dispatch(context, node, isUsed)),
      node.span,
    ),
  );
}

export function lowerExpression(context: Context, node: Expression, line?: number): Js {
  return lowerWhole(context, node, true, line);
}

/** The value of a constant, a default or an attribute's argument. */
export function lowerConstantExpression(context: Context, node: Expression): Js {
  context.isConstantExpression = true;
  const value = lowerExpression(context, node);
  context.isConstantExpression = false;
  return value;
}

export function lowerForEffect(context: Context, node: Expression): Js {
  // A variable on its own is not even read.
  if (isOrdinaryVariable(node)) return literal(null);
  if (mayRefuseDiscard(node, context.module.survey)) context.discardedCall = node;
  const lower = (): Js =>
    discarded(context, droppingReferences(context, node, lowerWhole(context, node, false)));
  return context.lifetimes?.effect(lower) ?? lower();
}

const LINKS: ReadonlySet<Expression['kind']> = new Set([
  'element',
  'property',
  'staticProperty',
  'methodCall',
  'staticCall',
]);

/** The left side of `->`, `[]` or `::`, which belongs to the same `?->` chain. */
export function lowerLink(context: Context, node: Expression): Js {
  return LINKS.has(node.kind) ? dispatch(context, node, true) : lowerExpression(context, node);
}

function lowerCast(context: Context, node: Cast): Js {
  return onOperandLine(context, node, lowerExpression(context, node.operand), (value) =>
    cast(context, node, value),
  );
}

function cast(context: Context, node: Cast, value: Js): Js {
  const type = context.typeOf(node.operand);
  switch (node.type) {
    case 'int':
      return asInt(context, value, type);
    case 'float':
      return context.call('float', asFloat(context, value, type));
    case 'string':
      return asString(context, value, type);
    case 'bool':
      return asBool(context, value, type);
    case 'array':
      return type.kinds === ARRAY ? value : context.call('toArray', value);
    case 'object':
      return type.kinds === OBJECT ? value : context.call('toObject', value);
    case 'void':
      return value;
  }
}
