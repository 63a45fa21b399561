/** php-parser accepts types that PHP does not, such as `?A|B` and `(A)`, and drops parts of others. */
import { BUILT_IN_TYPES, isName, type TokenType } from '../tokens.js';
import type { Name, TypeNode } from '../tree.js';
import type { Parser } from './parser.js';

const NAME_FORMS: Readonly<Record<TokenType, Name['form'] | undefined>> = {
  '<identifier>': 'unqualified',
  static: 'unqualified',
  '<qualified>': 'qualified',
  '<fullyQualified>': 'fullyQualified',
  '<relative>': 'relative',
};

export function readName(parser: Parser): Name {
  const form = NAME_FORMS[parser.token] ?? parser.error();
  const token = parser.next().previous;
  const text =
    form === 'fullyQualified' || form === 'relative'
      ? token.text.slice(token.text.indexOf('\\') + 1)
      : token.text;
  return { kind: 'name', span: parser.spanOf(token), text, form, resolved: text };
}

export function readOptionalType(parser: Parser): TypeNode | undefined {
  const type = parser.token;
  return isName(type) || type === '?' || type === '(' || type === 'array' || type === 'callable'
    ? readType(parser, false)
    : undefined;
}

export function readType(parser: Parser, allowsStatic: boolean): TypeNode {
  const { start } = parser.current;
  if (parser.accept('?')) {
    const type = readSingleType(parser, allowsStatic);
    return { kind: 'nullableType', span: parser.spanFrom(start), type };
  }
  const isGrouped = parser.at('(');
  const first = readUnionMember(parser, allowsStatic);
  if (isGrouped) parser.expect('|');
  if (!parser.at('|')) return readIntersection(parser, first, allowsStatic);
  const types = [first];
  while (parser.accept('|')) types.push(readUnionMember(parser, allowsStatic));
  return { kind: 'unionType', span: parser.spanFrom(start), types };
}

function readUnionMember(parser: Parser, allowsStatic: boolean): TypeNode {
  if (!parser.accept('(')) return readSingleType(parser, allowsStatic);
  const first = readSingleType(parser, allowsStatic);
  if (!parser.at('&')) parser.error('token "&"');
  const intersection = readIntersection(parser, first, allowsStatic);
  if (!parser.accept(')')) parser.error(['token "&"', ')']);
  return intersection;
}

/** The `&` before a parameter's name is not an intersection. */
function readIntersection(parser: Parser, first: TypeNode, allowsStatic: boolean): TypeNode {
  const types = [first];
  while (parser.at('&') && parser.peek() !== '<variable>' && parser.peek() !== '...')
    types.push(readSingleType(parser.next(), allowsStatic));
  return types.length === 1
    ? first
    : { kind: 'intersectionType', span: parser.spanFrom(first.span.start), types };
}

function readSingleType(parser: Parser, allowsStatic: boolean): TypeNode {
  const token = parser.current;
  const keyword = token.text.toLowerCase();
  const isKeyword =
    token.type === '<identifier>'
      ? BUILT_IN_TYPES.has(keyword)
      : token.type === 'array' || token.type === 'callable' || (allowsStatic && token.type === 'static');
  if (isKeyword) return { kind: 'keywordType', span: parser.next().spanOf(token), name: keyword };
  if (!isName(token.type)) parser.error();
  const name = readName(parser);
  return { kind: 'classType', span: name.span, name };
}
