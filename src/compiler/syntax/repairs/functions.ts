/**
 * Signatures. php-parser refuses `final` and hooks on a promoted parameter, ties the absence of a
 * body to `abstract`, and turns several of PHP's compile errors into syntax errors.
 */
import type { Attribute, Capture, Closure, FunctionDeclaration, Parameter, TypeNode } from '../tree.js';
import { readAttributes } from './arguments.js';
import { readHooks } from './hooks.js';
import { readModifierTokens, toModifiers } from './modifiers.js';
import { readOptionalType, readType } from './names-and-types.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';

export function readFunction(parser: Parser, attributes: Attribute[]): FunctionDeclaration {
  const { start } = parser.current;
  const returnsReference = parser.next().accept('&');
  const name = parser.next().previous.text;
  const docComment = parser.takeDocComment();
  const parameters = readParameters(parser);
  const returnType = readReturnType(parser);
  const { body } = parser.read_code_block();
  return {
    kind: 'function',
    span: parser.spanFrom(start),
    name,
    attributes,
    docComment,
    parameters,
    returnType,
    returnsReference,
    body,
  };
}

export function readClosure(parser: Parser, attributes: Attribute[]): Closure {
  const isStatic = parser.accept('static');
  parser.expect(['function', 'fn', ...(isStatic ? [] : ['static', '#['])]);
  const { type, start } = parser.current;
  const arrow = type === 'fn';
  const returnsReference = parser.next().accept('&');
  const docComment = parser.takeDocComment();
  const parameters = readParameters(parser);
  let uses: Capture[] = [];
  if (!arrow && parser.accept('use')) {
    parser.consume('(');
    uses = parser.read_lexical_var_list();
    parser.consume(')');
  }
  const returnType = readReturnType(parser);
  let body: Closure['body'];
  if (arrow) {
    parser.consume('=>');
    const value = readExpression(parser);
    body = [{ kind: 'return', span: value.span, value }];
  } else {
    body = parser.read_code_block().body;
  }
  return {
    kind: 'closure',
    span: parser.spanFrom(start),
    arrow,
    static: isStatic,
    attributes,
    docComment,
    parameters,
    uses,
    returnType,
    returnsReference,
    body,
  };
}

export function readCapture(parser: Parser): Capture {
  const { start } = parser.current;
  const byReference = parser.accept('&');
  if (!byReference && !parser.at('<variable>'))
    parser.error(parser.previous.type === ',' ? ')' : ['<variable>', '&', 'token "&"']);
  const name = parser.consume('<variable>').slice(1);
  if (!parser.at(',')) parser.expect(')');
  return { kind: 'capture', span: parser.spanFrom(start), name, byReference };
}

export function readReturnType(parser: Parser): TypeNode | undefined {
  return parser.accept(':') ? readType(parser, true) : undefined;
}

export function readParameters(parser: Parser): Parameter[] {
  parser.consume('(');
  const parameters = parser.at(')') ? [] : parser.read_function_list(() => readParameter(parser), ',');
  parser.consume(')');
  return parameters;
}

function readParameter(parser: Parser): Parameter {
  const attributes = readAttributes(parser);
  const { start } = parser.current;
  const modifiers = toModifiers(parser, readModifierTokens(parser), 'parameter');
  const type = readOptionalType(parser);
  if (parser.at('&') && parser.peek() !== '<variable>' && parser.peek() !== '...') parser.error('<variable>');
  const byReference = parser.accept('&');
  const variadic = parser.accept('...');
  const name = parser.consume('<variable>').slice(1);
  const docComment = parser.takeDocComment();
  const initial = parser.accept('=') ? readExpression(parser) : undefined;
  const hooks = readHooks(parser, name, type);
  return {
    kind: 'parameter',
    span: parser.spanFrom(start),
    name,
    attributes,
    docComment,
    type,
    default: initial,
    byReference,
    variadic,
    modifiers,
    hooks,
  };
}
