/** The code of functions, methods, hooks and closures. */
import type * as t from '@babel/types';
import { lowerCase } from '../../runtime/values/text.js';
import { analyze } from '../analysis/index.js';
import { Scope } from '../analysis/scope.js';
import type { FunctionDeclaration, FunctionNode, Statement } from '../syntax/tree.js';
import { Context } from './context.js';
import { routineArguments } from './descriptions.js';
import { asGenerator } from './generators.js';
import { lifetimesOf } from './lifetimes.js';
import { locate, withComments } from './locations.js';
import type { Helper } from './module-context.js';
import {
  assign,
  block,
  declare,
  functionExpression,
  id,
  labeled,
  leadingUpTo,
  statements,
  type Js,
  type JsParameter,
  type JsStatement,
} from './nodes.js';
import {
  frameArguments,
  jsParameters,
  lowerParameters,
  mayHoldArray,
  promoteParameters,
} from './parameters.js';
import { BODY_LABEL, defersReturns, exit, implicitResult, leaveAtExits } from './returns.js';
import { lowerShortcut } from './shortcuts.js';
import { lowerBody } from './statements.js';
import { nameTable, remainingDeclarations, workingVariables } from './variables.js';

/** How one kind of function starts its call. */
export interface Entry {
  readonly routine: Js;
  /** The helpers that make its frame, with and without holding the arrays among the arguments. */
  readonly helpers: readonly [holding: Helper, plain: Helper];
  /** What they take before the arguments. */
  readonly operands: Js[];
  /** The first statements, given the call that makes the frame if they are to make it. */
  readonly open?: (entering: Js | undefined) => JsStatement[];
  /** What follows the parameters. */
  readonly prologue?: () => JsStatement[];
}

export interface LoweredFunction {
  readonly parameters: JsParameter[];
  readonly body: JsStatement[];
}

export function lowerFunction(context: Context, node: FunctionNode, entry: Entry): LoweredFunction {
  const { scope } = context;
  context.lifetimes = lifetimesOf(context);
  const parameters = jsParameters(context, node.parameters);
  const isDeprecated = node.attributes.some(({ name }) => lowerCase(name.resolved) === 'deprecated');
  const prologue = [
    ...(isDeprecated ? statements(context.call('reportDeprecatedCall')) : []),
    ...lowerParameters(context, node.parameters),
    ...(entry.prologue?.() ?? []),
    ...promoteParameters(context, node.parameters),
  ];
  const incoming = [...context.declared];
  const shortcut = isDeprecated ? undefined : lowerShortcut(context, node);
  // V8 inlines only a short function.
  const lowered = context.asFallback(shortcut?.isWhole === true, () => lowerBody(context, node.body!));
  const body = scope.isGenerator
    ? asGenerator(context, entry.routine, lowered, incoming)
    : withEnding(context, node.body!, lowered);
  const hasSurplus = keepsSurplus(context, node);
  if (hasSurplus) prologue.unshift(...statements(context.call('keepSurplus', id('arguments'))));
  const needsFrame =
    context.raises > 0 ||
    context.readsFrame ||
    context.lifetimes?.isNeeded ||
    context.exits.some(({ released }) => released.length > 0);
  const holds = hasSurplus || node.parameters.some((parameter) => mayHoldArray(context, parameter));
  if (needsFrame) leaveAtExits(context, holds);
  const entering = needsFrame
    ? context.call(entry.helpers[holds ? 0 : 1], ...entry.operands, ...frameArguments(parameters))
    : undefined;
  const open = entry.open ?? ((call): JsStatement[] => (call ? statements(call) : []));
  const opening =
    shortcut && entering ? [...open(undefined), ...shortcut.code, ...statements(entering)] : open(entering);
  const setup = [
    ...(scope.usesArguments ? [declare('const', [context.named('passed'), id('arguments')])] : []),
    ...(scope.isDynamic ? [declare('const', [nameTable(context), context.call('newScope')])] : []),
    ...prologue,
    ...remainingDeclarations(context),
  ];
  return {
    parameters,
    body: [
      ...workingVariables(context),
      ...opening,
      ...(context.lifetimes?.enclose(setup, body) ?? [...setup, ...body]),
    ],
  };
}

/**
 * A frame records the declared parameters only. Further arguments show in nothing but traces, so they
 * are kept where a trace is asked for, and by a callback that throws, as error handlers do.
 */
function keepsSurplus({ scope, raises }: Context, node: FunctionNode): boolean {
  if (raises === 0 || node.kind === 'hook' || node.parameters.at(-1)?.variadic) return false;
  const { readsTraces, strings } = scope.survey;
  return (
    readsTraces ||
    scope.usesArguments ||
    (scope.hasThrow && (node.kind === 'closure' || strings.has(node.name)))
  );
}

function withEnding(context: Context, source: Statement[], body: JsStatement[]): JsStatement[] {
  const last = source.at(-1);
  const ends = last?.kind === 'return' || (last?.kind === 'expression' && last.expression.kind === 'throw');
  if (!defersReturns(context))
    return ends ? body : [...body, ...leadingUpTo(implicitResult(context), (value) => exit(context, value))];
  const returned = context.named('returned');
  const ending = ends ? [] : statements(assign(returned, implicitResult(context)));
  return [
    declare('let', [returned]),
    labeled(BODY_LABEL, block([...body, ...ending])),
    exit(
      context,
      context.scope.node?.returnsReference || context.lifetimes
        ? returned
        : context.call('letGo', returned, returned),
    ),
  ];
}

/** The function goes to the module; its statement only declares it, unless PHP has done so already. */
export function lowerFunctionStatement(outer: Context, node: FunctionDeclaration): JsStatement[] {
  const { module } = outer;
  const where = { functionName: node.name };
  const context = new Context(
    module,
    analyze(new Scope(module.survey, node), node.body),
    where,
    node.span.line,
  );
  const name = module.functionName(node);
  // Declaring it must fail if a built-in has the name.
  module.linkFunction(node.name);
  const routine = module.constant(
    node.name,
    module.call('routine', module.file, ...routineArguments(context, node, node.name)),
    '$',
  );
  const { parameters, body } = lowerFunction(context, node, {
    routine,
    helpers: ['enter', 'pushFrame'],
    operands: [routine],
  });
  const declaration = locate<t.FunctionDeclaration>(
    module,
    { ...functionExpression(parameters, body), type: 'FunctionDeclaration', id: name },
    node.span,
  );
  const isHoisted = module.survey.topLevel.has(node);
  const isExported = isHoisted && module.options.format !== 'factory';
  module.declarations.push(
    withComments<JsStatement>(
      module,
      isExported ? { type: 'ExportNamedDeclaration', declaration, specifiers: [] } : declaration,
      (node as Statement).comments,
    ),
  );
  const declaring = statements(outer.call('declareFunction', routine, name));
  if (isHoisted) module.hoisted.push(...declaring);
  return isHoisted ? [] : declaring;
}
