/** php-parser refuses a named argument after `...$a`, and takes any token for the name of an attribute. */
import { isIdentifier } from '../tokens.js';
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
  const name = isIdentifier(type) && parser.peek() === ':' ? text : undefined;
  if (name !== undefined) parser.next().next();
  const spread = name === undefined && parser.accept('...');
  const value = readExpression(parser);
  return { kind: 'argument', span: parser.spanFrom(start), value, name, spread };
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
