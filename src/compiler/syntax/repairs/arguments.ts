/** php-parser refuses a named argument after `...$a`, and takes any token for the name of an attribute. */
import { isIdentifier, startsClassReference, startsExpression, type TokenType } from '../tokens.js';
import type { Argument, Attribute } from '../tree.js';
import { readName } from './names-and-types.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';

export interface Arguments {
  arguments: Argument[];
  firstClass: boolean;
}

export function readArguments(parser: Parser): Arguments {
  parser.consume('(');
  const firstClass = parser.at('...') && parser.peek() === ')';
  if (firstClass) parser.next();
  const list = parser.at(')') ? [] : parser.read_function_list(() => readArgument(parser), ',');
  parser.lastArgumentListEnd = parser.current;
  parser.consume(')');
  return { arguments: list, firstClass };
}

function readArgument(parser: Parser): Argument {
  const { type, text, start } = parser.current;
  const canStart = isIdentifier(type) || startsExpression(type) || type === '...';
  if (!canStart && parser.previous.type === ',') parser.error(')');
  const name = isIdentifier(type) && parser.peek() === ':' ? text : undefined;
  if (name !== undefined) parser.next().next();
  else if (isIdentifier(type) && !continuesAsExpression(type, parser.peek())) parser.next().error(':');
  const spread = name === undefined && parser.accept('...');
  const value = readExpression(parser);
  return { kind: 'argument', span: parser.spanFrom(start), value, name, spread };
}

/** Any keyword could also be the name of an argument, so PHP looks one token further. */
function continuesAsExpression(keyword: TokenType, following: TokenType): boolean {
  if (keyword === 'static') return ['::', 'function', 'fn'].includes(following);
  if (['array', 'list', 'match', 'isset', 'empty', 'eval', 'readonly'].includes(keyword))
    return following === '(';
  if (keyword === 'new')
    return (
      startsClassReference(following) || ['class', 'readonly', 'abstract', 'final', '#['].includes(following)
    );
  return startsExpression(keyword);
}

export function readAttributes(parser: Parser): Attribute[] {
  const attributes: Attribute[] = [];
  while (parser.accept('#[')) {
    do {
      const name = readName(parser);
      const list = parser.at('(') ? readArguments(parser) : undefined;
      const span = parser.spanFrom(name.span.start);
      if (list?.firstClass) parser.reporter.error('Cannot create Closure as attribute argument', span);
      attributes.push({ kind: 'attribute', span, name, arguments: list?.arguments ?? [] });
    } while (parser.accept(',') && !parser.at(']'));
    parser.consume(']');
  }
  return attributes;
}
