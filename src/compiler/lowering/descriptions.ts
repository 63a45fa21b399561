/** What the runtime is told about a declaration: its PHP signature as text, and its annotations. */
import { callbackPositions } from '../analysis/callbacks.js';
import { isLiteral, isScalarLiteral } from '../analysis/constants.js';
import { analyze } from '../analysis/index.js';
import { Scope } from '../analysis/scope.js';
import type { Span } from '../diagnostics/diagnostic.js';
import { attributeArgumentText, deferredExpressionText } from '../printing/reflection.js';
import type { Attribute, Expression, FunctionNode, Parameter, TypeNode } from '../syntax/tree.js';
import { lowerLiteral } from './array-literals.js';
import { Context, type Whereabouts } from './context.js';
import { lowerConstantExpression } from './expressions.js';
import type { ModuleContext } from './module-context.js';
import { array, arrow, leadingUpTo, literal, object, returning, type Js } from './nodes.js';
import { temporaryDeclarations } from './variables.js';

export function typeText(node: TypeNode): string {
  switch (node.kind) {
    case 'keywordType':
      return node.name;
    case 'classType':
      return node.name.resolved;
    case 'nullableType':
      return `?${typeText(node.type)}`;
    case 'intersectionType':
      return node.types.map(typeText).join('&');
    case 'unionType':
      return node.types
        .map((type) => (type.kind === 'intersectionType' ? `(${typeText(type)})` : typeText(type)))
        .join('|');
  }
}

/** A default before a required parameter does not count. */
export function requiredCount(parameters: Parameter[]): number {
  return parameters.findLastIndex((parameter) => parameter.default === undefined && !parameter.variadic) + 1;
}

/** See `parseSignature` for what a default's text may hold. */
function defaultText(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return typeof node.value === 'string'
        ? `'${node.value.replace(/['\\]/g, '\\$&')}'`
        : String(node.value);
    case 'int':
    case 'float':
      return String(node.value);
    case 'array':
      return node.items.length === 0 ? '[]' : isLiteral(node) ? 'Array' : '<expression>';
    case 'constant':
      return node.name.resolved;
    case 'className':
      if (node.class.kind !== 'name') return '<expression>';
      return /^(?:self|parent)$/.test(node.class.resolved)
        ? `${node.class.resolved}::class`
        : `'${node.class.resolved.replaceAll('\\', '\\\\')}'`;
    case 'classConstant':
      return node.class.kind === 'name' && typeof node.name === 'string'
        ? `${node.class.resolved}::${node.name}`
        : '<expression>';
    default:
      return node.kind === 'unary' && isScalarLiteral(node)
        ? `-${defaultText(node.operand)}`
        : '<expression>';
  }
}

function parameterText(parameter: Parameter, isOptional: boolean): string {
  let type = parameter.type && typeText(parameter.type);
  const defaultsToNull = parameter.default?.kind === 'literal' && parameter.default.value === null;
  if (type !== undefined && defaultsToNull && !/^\?|^mixed$|(?:^|\|)null(?:\||$)/.test(type)) {
    type = /[|&]/.test(type)
      ? `${parameter.type!.kind === 'intersectionType' ? `(${type})` : type}|null`
      : `?${type}`;
  }
  const prefix = `${type === undefined ? '' : `${type} `}${parameter.byReference ? '&' : ''}${parameter.variadic ? '...' : ''}`;
  return `${prefix}$${parameter.name}${isOptional && parameter.default ? ` = ${defaultText(parameter.default)}` : ''}`;
}

export function signatureText(node: FunctionNode, name: string): string {
  const modifiers =
    node.kind === 'closure'
      ? node.static
        ? ['static']
        : []
      : node.kind === 'function'
        ? []
        : node.modifiers;
  const required = requiredCount(node.parameters);
  const parameters = node.parameters.map((parameter, position) =>
    parameterText(parameter, position >= required),
  );
  const head = [...modifiers, `${node.returnsReference ? '&' : ''}${name}`].join(' ');
  return `${head}(${parameters.join(', ')})${node.returnType === undefined ? '' : `: ${typeText(node.returnType)}`}`;
}

function constantContext(module: ModuleContext, node: Expression, where: Whereabouts): Context {
  return new Context(
    module,
    analyze(new Scope(module.survey, undefined, where.class?.node), [node]),
    { ...where, isDeferred: true },
    node.span.line,
  );
}

/** A function that evaluates a constant expression, in a frame that the runtime gives it. */
export function lowerDeferred(
  module: ModuleContext,
  node: Expression,
  where: Whereabouts,
  finish = (value: Js): Js => value,
): Js {
  const context = constantContext(module, node, where);
  const lowered = lowerConstantExpression(context, node);
  const isAlias = node.kind === 'constant' && context.raises > 0;
  const body = leadingUpTo(isAlias ? module.call('atPlaceOfUse', arrow([], lowered)) : lowered, (value) =>
    returning(finish(value)),
  );
  return arrow([], [...temporaryDeclarations(context), ...body]);
}

/** An `Initializer` of the runtime. */
export function lowerInitializer(module: ModuleContext, node: Expression, where: Whereabouts): Js {
  return isLiteral(node)
    ? lowerLiteral(constantContext(module, node, where), node)
    : lowerDeferred(module, node, where);
}

/** The text of a constant expression, where reflection prints that and not its value. */
export function reflectedText(module: ModuleContext, node: Expression | undefined): Js | undefined {
  const text = module.keepsReflection && node !== undefined ? deferredExpressionText(node) : undefined;
  return text === undefined ? text : literal(text);
}

function attributeList(module: ModuleContext, attributes: Attribute[], where: Whereabouts): Js | undefined {
  if (attributes.length === 0) return undefined;
  return array(
    attributes.map(({ name, arguments: values, span }) => {
      module.linkClass(name.resolved);
      if (/^sensitiveparameter$/i.test(name.resolved)) module.linkClass('SensitiveParameterValue');
      const items = values.map(({ name: key, value }) => ({
        kind: 'arrayItem' as const,
        key: key === undefined ? undefined : { kind: 'literal' as const, value: key, span },
        value,
        byReference: false,
        spread: false,
        span,
      }));
      return object({
        name: literal(name.resolved),
        arguments:
          items.length === 0 ? undefined : lowerDeferred(module, { kind: 'array', items, span }, where),
        line: module.keepsReflection ? literal(span.line) : undefined,
        argumentTexts:
          module.keepsReflection && values.length > 0
            ? array(values.map((argument) => literal(attributeArgumentText(argument))))
            : undefined,
      });
    }),
  );
}

interface Annotated {
  attributes: Attribute[];
  docComment?: string;
  span: Span;
}

export function annotations(
  module: ModuleContext,
  node: Annotated,
  where: Whereabouts,
  spansLines = false,
): Record<string, Js | undefined> {
  return {
    attributes: attributeList(module, node.attributes, where),
    docComment:
      module.keepsReflection && node.docComment !== undefined ? literal(node.docComment) : undefined,
    endLine: module.keepsReflection && spansLines ? literal(node.span.endLine) : undefined,
  };
}

/** The entries as a last, optional argument. */
export function optionalObject(entries: Record<string, Js | undefined>): Js[] {
  const built = object(entries);
  return built.properties.length === 0 ? [] : [built];
}

/** The line, the signature and the `RoutineDetails` of a function. */
export function routineArguments(context: Context, node: FunctionNode, name: string): Js[] {
  const { module, scope } = context;
  // A closure is described once for the module, outside the code of its class.
  const where = node.kind === 'closure' ? { ...context.where, class: undefined } : context.where;
  const byPosition = (describe: (parameter: Parameter) => Js | undefined): Js | undefined => {
    const described = node.parameters.map(describe);
    return described.some(Boolean) ? object(Object.fromEntries(described.entries())) : undefined;
  };
  const listOf = (items: Js[]): Js | undefined => (items.length === 0 ? undefined : array(items));
  const initialValue = (initial?: Expression): Js =>
    initial && isLiteral(initial) ? lowerInitializer(module, initial, where) : literal(null);
  const { attributes, docComment, endLine } = annotations(module, node, where, true);
  const details = optionalObject({
    attributes,
    docComment,
    endLine,
    defaults:
      module.keepsReflection || module.survey.readsTraces
        ? byPosition((parameter) => parameter.default && lowerInitializer(module, parameter.default, where))
        : undefined,
    defaultTexts: byPosition((parameter) => reflectedText(module, parameter.default)),
    parameterLines: node.parameters.some(({ type, span }) => type && span.line !== node.span.line)
      ? array(node.parameters.map(({ span }) => literal(span.line)))
      : undefined,
    parameterAttributes: byPosition((parameter) => attributeList(module, parameter.attributes, where)),
    callbacks: listOf(callbackPositions(scope).map((position) => literal(position))),
    statics: listOf(
      scope.statics.map(({ variable, initial }) => array([literal(variable.name), initialValue(initial)])),
    ),
    uses: listOf(scope.captures.map((local) => literal(local.name))),
    usesThis: node.kind === 'closure' && scope.usesThis ? literal(true) : undefined,
    generator: scope.isGenerator && module.keepsReflection ? literal(true) : undefined,
  });
  return [literal(node.span.line), literal(signatureText(node, name)), ...details];
}
