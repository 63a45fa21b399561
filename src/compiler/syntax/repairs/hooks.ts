/** Property hooks, with their short forms spelled out. php-parser reads one modifier, one parameter and lower case only. */
import type { Span } from '../../diagnostics/diagnostic.js';
import type { Expression, Hook, Parameter, Statement, TypeNode } from '../tree.js';
import { readAttributes } from './arguments.js';
import { readParameters } from './functions.js';
import { readModifierTokens, toModifiers } from './modifiers.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';

export function readHooks(parser: Parser, property: string, type: TypeNode | undefined): Hook[] {
  const { start } = parser.current;
  const hooks: Hook[] = [];
  if (!parser.accept('{')) return hooks;
  parser.descend();
  while (!parser.accept('}')) hooks.push(readHook(parser, property, type));
  parser.ascend();
  if (hooks.length === 0)
    parser.reporter.error('Property hook list must not be empty', parser.spanFrom(start));
  return hooks;
}

function readHook(parser: Parser, property: string, type: TypeNode | undefined): Hook {
  const attributes = readAttributes(parser);
  const modifiers = toModifiers(parser, readModifierTokens(parser), 'property hook');
  const returnsReference = parser.accept('&');
  const nameSpan = parser.spanOf(parser.current);
  const written = parser.consume('<identifier>');
  const name = written.toLowerCase() === 'set' ? 'set' : 'get';
  const docComment = parser.takeDocComment();
  const hasParameterList = parser.at('(');
  const parameters = hasParameterList
    ? readParameters(parser)
    : name === 'set'
      ? [valueParameter(nameSpan, type)]
      : [];
  parser.expect(['=>', ';', '{']);
  let body: Statement[] | undefined;
  if (parser.at('{')) {
    body = parser.read_code_block().body;
  } else {
    if (parser.accept('=>')) body = [expandShortBody(name, property, readExpression(parser))];
    parser.consume(';');
  }
  const unknownName = written.toLowerCase() === name ? undefined : written;
  return {
    kind: 'hook',
    span: parser.spanFrom(nameSpan.start),
    name,
    unknownName,
    attributes,
    docComment,
    modifiers,
    parameters,
    hasParameterList,
    returnsReference,
    body,
  };
}

function valueParameter(span: Span, type: TypeNode | undefined): Parameter {
  return {
    kind: 'parameter',
    span,
    name: 'value',
    type,
    attributes: [],
    byReference: false,
    variadic: false,
    modifiers: [],
    hooks: [],
  };
}

function expandShortBody(hook: Hook['name'], property: string, value: Expression): Statement {
  const { span } = value;
  if (hook === 'get') return { kind: 'return', span, value };
  const target: Expression = {
    kind: 'property',
    span,
    object: { kind: 'variable', span, name: 'this' },
    name: property,
    nullsafe: false,
  };
  return { kind: 'expression', span, expression: { kind: 'assign', span, target, value } };
}
