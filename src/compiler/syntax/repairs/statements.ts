/**
 * Chooses the rule for a statement. php-parser decides on the first token alone, so it refuses a
 * statement that starts with a closure, `(void)` or `readonly(`, and it loses attributes.
 */
import { toBody, toStatements, type Group, type Parsed } from '../builders.js';
import { startsExpression, type TokenType } from '../tokens.js';
import type * as Tree from '../tree.js';
import { readAttributes } from './arguments.js';
import { readClass } from './classes.js';
import { readFunction } from './functions.js';
import { readName } from './names-and-types.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';

/** A declaration cannot be the unbraced body of a control structure, and some stand at the top only. */
type Position = 'top' | 'inner' | 'body';

const PLAIN_STATEMENTS = new Set(
  '{ ; <html> if switch for foreach while do try return break continue goto global echo unset'.split(' '),
);

export function readStatement(parser: Parser, position: Position): Parsed {
  const { comments } = parser.current;
  const nests = parser.previous.type !== 'else' || !parser.at('if');
  if (nests) parser.descend();
  const parsed =
    (position === 'body' ? undefined : readDeclaration(parser, position)) ?? readAction(parser, position);
  if (nests) parser.ascend();
  const first = parsed?.kind === 'group' ? parsed.body[0] : parsed;
  if (first && comments) first.comments = comments;
  return parsed;
}

function readDeclaration(parser: Parser, position: Position): Parsed | undefined {
  const attributes = readAttributes(parser);
  switch (parser.token) {
    case 'function': {
      const name = parser.peek(parser.peek() === '&' ? 1 : 0);
      if (name === '<identifier>' || name === 'readonly') return readFunction(parser, attributes);
      break;
    }
    case 'readonly':
      if (parser.peek() === '(') break;
      return readClass(parser, attributes);
    case 'abstract':
    case 'final':
    case 'class':
    case 'interface':
    case 'trait':
    case 'enum':
      return readClass(parser, attributes);
    case 'const':
      if (position === 'top') return readConstants(parser, attributes);
      break;
  }
  if (attributes.length > 0) {
    if (!['function', 'fn', 'static'].includes(parser.token)) parser.error();
    if (parser.at('static') && parser.peek() !== 'function' && parser.peek() !== 'fn')
      parser.next().error(['function', 'fn']);
    parser.closureAttributes = attributes;
  }
  if (parser.at('__halt_compiler')) return readHaltCompiler(parser, position);
  if (position !== 'top') return undefined;
  if (parser.at('namespace')) return parser.read_namespace();
  return parser.at('use') ? parser.read_use_statement() : undefined;
}

function readAction(parser: Parser, position: Position): Parsed {
  const { type, text, start } = parser.current;
  if (PLAIN_STATEMENTS.has(type)) return parser.readPlainStatement();
  if (type === 'declare') return readDeclare(parser);
  if (type === 'static' && parser.peek() === '<variable>') return readStaticVariables(parser);
  if (type === '<identifier>' && parser.peek() === ':')
    return { kind: 'label', span: parser.next().next().spanFrom(start), name: text };
  if (type !== '(void)' && !startsExpression(type)) parser.error(position === 'top' ? '<end>' : []);
  const expression = readDiscardedExpression(parser);
  parser.consume(';');
  return { kind: 'expression', span: parser.spanFrom(start), expression };
}

/** Each expression of a `for` clause may start with `(void)`. */
export function readForClause(parser: Parser): Tree.Expression[] {
  const expressions: Tree.Expression[] = [];
  if (!parser.at('(void)') && !startsExpression(parser.token)) return expressions;
  do expressions.push(readDiscardedExpression(parser));
  while (parser.accept(','));
  parser.afterOpenExpression = undefined;
  return expressions;
}

function readDiscardedExpression(parser: Parser): Tree.Expression {
  const { start } = parser.current;
  if (!parser.accept('(void)')) return readExpression(parser);
  const operand = readExpression(parser);
  return { kind: 'cast', span: parser.spanFrom(start), type: 'void', operand };
}

function readGroup(parser: Parser, readItem: () => Tree.Statement): Group {
  const body = parser.next().read_list(readItem, ',');
  parser.consume(';');
  return { kind: 'group', body };
}

function readConstants(parser: Parser, attributes: Tree.Attribute[]): Group {
  const group = readGroup(parser, () => {
    const { start } = parser.current;
    const name = parser.consume('<identifier>');
    parser.consume('=');
    const value = readExpression(parser);
    return {
      kind: 'const',
      span: parser.spanFrom(start),
      name,
      value,
      attributes,
      docComment: parser.takeDocComment(),
    };
  });
  if (attributes.length > 0 && group.body.length > 1) {
    parser.reporter.error('Cannot apply attributes to multiple constants at once', group.body[0].span);
  }
  return group;
}

function readStaticVariables(parser: Parser): Group {
  return readGroup(parser, () => {
    const span = parser.spanOf(parser.current);
    const variable: Tree.Variable = { kind: 'variable', span, name: parser.consume('<variable>').slice(1) };
    const initial = parser.accept('=') ? readExpression(parser) : undefined;
    return { kind: 'static', span: parser.spanFrom(span.start), variable, initial };
  });
}

/** Its body may be any statement, not only a block. */
function readDeclare(parser: Parser): Tree.Declare {
  const { start } = parser.current;
  parser.next().consume('(');
  const directives = parser.read_declare_list();
  if (directives.length === 0 || parser.previous.type === ',') parser.error('<identifier>');
  parser.afterOpenExpression = undefined;
  if (!parser.accept(')')) parser.error([',', ')']);
  const body = parser.at(':') ? parser.read_short_form('enddeclare') : parser.read_statement();
  return { kind: 'declare', span: parser.spanFrom(start), directives, body: body ? toBody(body) : undefined };
}

/** What follows it is data, which the lexer must not touch. */
function readHaltCompiler(parser: Parser, position: Position): Tree.HaltCompiler {
  const token = parser.current;
  parser.next().consume('(');
  parser.consume(')');
  parser.expect(';');
  if (position !== 'top')
    parser.reporter.error(
      '__HALT_COMPILER() can only be used from the outermost scope',
      parser.spanOf(token),
    );
  const offset = parser.current.end;
  parser.stopScanning();
  return { kind: 'haltCompiler', span: parser.next().spanFrom(token.start), offset };
}

/** PHP deprecates the `;` after a label, which php-parser accepts and forgets. */
export function readSwitchCase(parser: Parser, end: TokenType): Tree.SwitchCase {
  const { start } = parser.current;
  if (!parser.at('case') && !parser.at('default'))
    parser.error(end === '}' ? ['case', 'default', end] : [end, 'case', 'default']);
  const test = parser.next().previous.type === 'case' ? readExpression(parser) : undefined;
  parser.expect([':', ';']);
  const semicolon = parser.next().previous.type === ';';
  const body: Parsed[] = [];
  while (!parser.at('case') && !parser.at('default') && !parser.at(end))
    body.push(parser.read_inner_statement());
  return { kind: 'case', span: parser.spanFrom(start), test, semicolon, body: toStatements(body) };
}

/** php-parser takes any statement for its blocks, and any variable for the exception. */
export function readTry(parser: Parser): Tree.Try {
  const { start } = parser.current;
  const { body } = parser.next().read_code_block();
  const catches: Tree.Catch[] = [];
  while (parser.at('catch')) {
    const catchStart = parser.current.start;
    parser.next().consume('(');
    const types = parser.read_list(() => readName(parser), '|');
    const variable = parser.at('<variable>') ? (parser.read_simple_variable() as Tree.Variable) : undefined;
    if (!parser.accept(')')) parser.error(')');
    const handler = parser.read_code_block().body;
    catches.push({ kind: 'catch', span: parser.spanFrom(catchStart), types, variable, body: handler });
  }
  const cleanup = parser.accept('finally') ? parser.read_code_block().body : undefined;
  return { kind: 'try', span: parser.spanFrom(start), body, catches, finally: cleanup };
}
