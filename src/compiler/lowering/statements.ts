/** The table of all statements. */
import { lowerCase } from '../analysis/reserved-names.js';
import { isOrdinaryVariable } from '../analysis/scope.js';
import type {
  ConstantDeclaration,
  Declare,
  ExpressionStatement,
  Global,
  If,
  NodeOfKind,
  Statement,
  StaticVariable,
  Unset,
} from '../syntax/tree.js';
import { lowerClassStatement } from './classes.js';
import { lowerCondition, lowerString } from './coercions.js';
import type { Context } from './context.js';
import { annotations } from './descriptions.js';
import { lowerTry } from './exceptions.js';
import { lowerConstantExpression, lowerExpression, lowerForEffect } from './expressions.js';
import { lowerForeach } from './foreach.js';
import { lowerFunctionStatement } from './functions.js';
import { dispatchOnLabels, enteringBranch, lowerBreak, lowerGoto, lowerLabel } from './jumps.js';
import { locate, withComments } from './locations.js';
import { lowerDoWhile, lowerFor, lowerWhile } from './loops.js';
import {
  leadingUpTo,
  literal,
  logical,
  member,
  object,
  sequence,
  statements,
  throwing,
  when,
  type Js,
  type JsStatement,
} from './nodes.js';
import { lowerPlace } from './places.js';
import { lowerReturn } from './returns.js';
import { lowerSwitch } from './switch.js';
import { bindBox, boxOf, declareWith, nameTable } from './variables.js';

type Handlers = { [Kind in Statement['kind']]: (context: Context, node: NodeOfKind<Kind>) => JsStatement[] };

const HANDLERS: Handlers = {
  expression: lowerExpressionStatement,
  echo: (context, node) =>
    node.values.flatMap((value) =>
      effects(context, value.span.line, () => context.call('echo', lowerString(context, value))),
    ),
  block: (context, node) => lowerStatements(context, node.body),
  if: lowerIf,
  while: lowerWhile,
  doWhile: lowerDoWhile,
  for: lowerFor,
  foreach: lowerForeach,
  switch: lowerSwitch,
  break: lowerBreak,
  continue: lowerBreak,
  return: lowerReturn,
  try: lowerTry,
  goto: lowerGoto,
  label: lowerLabel,
  global: lowerGlobal,
  static: lowerStatic,
  unset: lowerUnset,
  const: lowerConstantDeclaration,
  declare: lowerDeclare,
  namespace(context, node) {
    context.module.namespace = node.name;
    return lowerStatements(context, node.body);
  },
  use: () => [],
  haltCompiler: () => [],
  function: lowerFunctionStatement,
  class: lowerClassStatement,
};

export function lowerStatement(
  context: Context,
  node: Statement,
  lower = HANDLERS[node.kind] as (context: Context, node: Statement) => JsStatement[],
): JsStatement[] {
  const { module } = context;
  const lowered = context
    .withTemporaries(
      () => context.lifetimes?.statement(node, () => lower(context, node)) ?? lower(context, node),
    )
    .map((statement) => locate(module, statement, node.span));
  if (lowered.length > 0 && node.kind !== 'function' && node.kind !== 'class')
    withComments(module, lowered[0], node.comments);
  if (module.ticks > 0 && isTicked(context, node))
    lowered.push(...effects(context, node.span.endLine, () => context.call('tick', literal(module.ticks))));
  return lowered;
}

/** PHP ticks after what runs, but not twice in a row, as it would after the last statement of a block. */
function isTicked({ module }: Context, node: Statement): boolean {
  if (node.kind === 'if') return (node.otherwise ?? node.then).length === 0;
  if (node.kind === 'declare') return node.body === undefined;
  return !['block', 'label', 'namespace'].includes(node.kind) && !module.survey.topLevel.has(node);
}

export function lowerStatements(context: Context, nodes: readonly Statement[]): JsStatement[] {
  const opening = context.lifetimes?.opening(nodes) ?? [];
  return opening.concat(
    dispatchOnLabels(context, nodes) ?? nodes.flatMap((node) => lowerStatement(context, node)),
  );
}

/** The outermost statements of a function, where a variable's first assignment can declare it. */
export function lowerBody(context: Context, nodes: readonly Statement[]): JsStatement[] {
  if (context.scope.hasGoto || context.scope.hasFinally || context.lifetimes)
    return lowerStatements(context, nodes);
  return nodes.flatMap((node) =>
    lowerStatement(
      context,
      node,
      node.kind === 'expression' ? () => declareOrEvaluate(context, node) : undefined,
    ),
  );
}

function declareOrEvaluate(context: Context, node: ExpressionStatement): JsStatement[] {
  const { expression } = node;
  if (expression.kind !== 'assign' || !isOrdinaryVariable(expression.target))
    return lowerExpressionStatement(context, node);
  const local = context.scope.local(expression.target.name);
  if (context.mentioned.has(local) || (local.storage !== 'plain' && local.storage !== 'boxed'))
    return lowerExpressionStatement(context, node);
  const [value, type] = [lowerExpression(context, expression.value), context.typeOf(expression.value)];
  // The value itself may have mentioned the variable: $f = function () use (&$f) {}
  if (context.mentioned.has(local))
    return statements(lowerPlace(context, expression.target, []).assign(value, type, false));
  return leadingUpTo(value, (last) => declareWith(context, local, last, type));
}

function effects(context: Context, line: number, lower: () => Js): JsStatement[] {
  return statements(context.atLine(line, () => context.lifetimes?.effect(lower) ?? lower()));
}

function lowerExpressionStatement(context: Context, { expression }: ExpressionStatement): JsStatement[] {
  if (expression.kind !== 'throw') return statements(lowerForEffect(context, expression));
  return leadingUpTo(
    context.atLine(expression.span.line, () =>
      context.call('throwable', lowerExpression(context, expression.operand)),
    ),
    throwing,
  );
}

function lowerIf(context: Context, node: If): JsStatement[] {
  const test = enteringBranch(context, node, lowerCondition(context, node.test));
  const afterTest = context.line;
  const then = lowerStatements(context, node.then);
  const afterThen = context.line;
  context.line = afterTest;
  const otherwise = lowerStatements(context, node.otherwise ?? []);
  if (context.line !== afterThen) context.line = 0;
  return leadingUpTo(test, (last) => when(last, then, otherwise));
}

function lowerGlobal(context: Context, node: Global): JsStatement[] {
  return node.variables.flatMap((variable) =>
    effects(context, node.span.line, () => {
      const setup: Js[] = [];
      const name =
        variable.kind === 'variable'
          ? literal(variable.name)
          : context.reusable(lowerString(context, variable.name), setup);
      const box =
        variable.kind === 'variable'
          ? boxOf(context, context.scope.local(variable.name))
          : member(context.call('variableToWrite', nameTable(context), name), 'box');
      return sequence([...setup, bindBox(context, box, member(context.call('globalVariable', name), 'box'))]);
    }),
  );
}

function lowerStatic(context: Context, { variable, initial, span }: StaticVariable): JsStatement[] {
  return effects(context, span.line, () => {
    const name = literal(variable.name);
    const value =
      initial === undefined ? literal(null) : context.maybe(() => lowerExpression(context, initial));
    const reference = logical(
      context.call('staticVariable', name),
      '??',
      context.call('defineStatic', name, value),
    );
    return bindBox(context, boxOf(context, context.scope.local(variable.name)), reference);
  });
}

function lowerUnset(context: Context, node: Unset): JsStatement[] {
  return node.targets.flatMap((target) =>
    effects(context, target.span.line, () => {
      const setup: Js[] = [];
      const unset = lowerPlace(context, target, setup).unset();
      return sequence([...setup, unset]);
    }),
  );
}

function lowerConstantDeclaration(context: Context, node: ConstantDeclaration): JsStatement[] {
  const notes = object(annotations(context.module, node, context.where));
  return effects(context, node.span.line, () =>
    context.call(
      'defineConstant',
      literal(node.name),
      lowerConstantExpression(context, node.value),
      ...(notes.properties.length > 0 ? [notes] : []),
    ),
  );
}

function lowerDeclare(context: Context, node: Declare): JsStatement[] {
  const { module } = context;
  const outer = module.ticks;
  for (const { name, value } of node.directives)
    if (lowerCase(name) === 'ticks' && 'value' in value) module.ticks = Math.trunc(Number(value.value)) || 0;
  if (node.body === undefined) return [];
  const body = lowerStatements(context, node.body);
  module.ticks = outer;
  return body;
}
