/**
 * Chains of `[]`, `->`, `::` and calls. php-parser still reads PHP 7's `$a{0}`, which swallows the
 * hooks after a default value, and it cannot tell `A::$b()` from `(A::$b)()` or read `$a::{'b'}`.
 */
import { isIdentifier, isMagicConstant, isName, type TokenType } from '../tokens.js';
import type { ClassReference, Expression, MemberName, Name } from '../tree.js';
import { readArguments } from './arguments.js';
import { readNew } from './instantiation.js';
import { readName } from './names-and-types.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';
import { readQuotedString } from './strings.js';

const VARIABLE_KINDS = new Set<Expression['kind']>([
  'variable',
  'dynamicVariable',
  'element',
  'property',
  'staticProperty',
  'call',
  'methodCall',
  'staticCall',
]);
/** What PHP expects after something that could still become a variable. */
export const ACCESSES = ['->', '?->', '['];

const NAMED_LITERALS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** What PHP's grammar lets stand before `=`. The checks refuse the calls among them. */
export function isVariable(expression: Expression): boolean {
  return !expression.parenthesized && VARIABLE_KINDS.has(expression.kind);
}

export function readVariable(parser: Parser): Expression {
  const { start } = parser.current;
  const variable = parser.at('new')
    ? readAccesses(parser, readNew(parser), start)
    : readDereferenceable(parser);
  if (isVariable(variable)) return variable;
  return parser.error(
    variable.kind === 'new' && parser.previous !== parser.lastArgumentListEnd ? '(' : ACCESSES,
  );
}

export function readDereferenceable(parser: Parser): Expression {
  const { start } = parser.current;
  return readAccesses(parser, readBase(parser), start);
}

export function readParenthesized(parser: Parser): Expression {
  const inner = readExpression(parser.next());
  parser.consume(')');
  inner.parenthesized = true;
  return inner;
}

function readBase(parser: Parser): Expression {
  const { type, start } = parser.current;
  switch (type) {
    case '<variable>':
    case '$':
      return parser.read_simple_variable();
    case '(':
      return readParenthesized(parser);
    case '[':
    case 'array':
      return parser.read_array();
    case '<string>':
    case '"':
      return readQuotedString(parser);
    case 'static': {
      const name = readName(parser);
      return readStaticAccess(parser, name, start);
    }
    case 'readonly':
      // A function may still be called `readonly`.
      parser.token = '<identifier>';
      if (parser.peek() !== '(') parser.next().error('(');
      return readNamed(parser, readName(parser));
    default:
      if (isMagicConstant(type))
        return { kind: 'magicConstant', span: parser.next().spanFrom(start), name: type };
      return isName(type) ? readNamed(parser, readName(parser)) : parser.error();
  }
}

function readNamed(parser: Parser, name: Name): Expression {
  const { span } = name;
  if (parser.at('::')) return readStaticAccess(parser, name, span.start);
  if (parser.at('(')) {
    const list = readArguments(parser);
    return { kind: 'call', span: parser.spanFrom(span.start), callee: name, ...list };
  }
  const value = name.form === 'relative' ? undefined : NAMED_LITERALS.get(name.text.toLowerCase());
  return value === undefined ? { kind: 'constant', span, name } : { kind: 'literal', span, value };
}

/** After `new` and `instanceof` a chain has no calls and no constants. */
export function readAccesses(
  parser: Parser,
  base: Expression,
  start: number,
  allowsCalls = true,
): Expression {
  for (let chain = base; ;) {
    const isMagic = chain.kind === 'magicConstant' && !chain.parenthesized;
    if (parser.accept('[')) {
      const key = parser.read_optional_expr() ?? undefined;
      parser.consume(']');
      chain = { kind: 'element', span: parser.spanFrom(start), base: chain, key };
    } else if (parser.at('->') || parser.at('?->')) {
      chain = readObjectAccess(parser, chain, start, allowsCalls);
    } else if (parser.at('::') && !isMagic) {
      chain = readStaticAccess(parser, chain, start, allowsCalls);
    } else if (parser.at('(') && allowsCalls && !isMagic) {
      const nameLine = parser.lines.lineAt(parser.current.start);
      const list = readArguments(parser);
      chain = { kind: 'call', span: parser.spanFrom(start), callee: chain, nameLine, ...list };
    } else {
      return chain;
    }
  }
}

function readObjectAccess(
  parser: Parser,
  object: Expression,
  start: number,
  allowsCalls: boolean,
): Expression {
  const nullsafe = parser.at('?->');
  const nameStart = parser.next().current.start;
  const name = readMemberName(parser, ['<identifier>', '<variable>', '{', '$']);
  if (!allowsCalls || !parser.at('('))
    return { kind: 'property', span: parser.spanFrom(start), object, name, nullsafe };
  const list = readArguments(parser);
  return {
    kind: 'methodCall',
    span: parser.spanFrom(start),
    nameLine: parser.lines.lineAt(nameStart),
    object,
    name,
    nullsafe,
    ...list,
  };
}

export function readStaticAccess(
  parser: Parser,
  owner: ClassReference,
  start: number,
  allowsCalls = true,
): Expression {
  parser.consume('::');
  const [first, nameStart] = [parser.token, parser.current.start];
  if (!allowsCalls) parser.expect(['<variable>', '$']);
  const name = readMemberName(parser, []);
  if (allowsCalls && parser.at('(')) {
    const list = readArguments(parser);
    const nameLine = parser.lines.lineAt(nameStart);
    return { kind: 'staticCall', span: parser.spanFrom(start), nameLine, class: owner, name, ...list };
  }
  const span = parser.spanFrom(start);
  if (
    typeof name !== 'string' &&
    first !== '{' &&
    (name.kind === 'variable' || name.kind === 'dynamicVariable')
  ) {
    return { kind: 'staticProperty', span, class: owner, name: name.name };
  }
  if (typeof name === 'string' && name.toLowerCase() === 'class')
    return { kind: 'className', span, class: owner };
  return { kind: 'classConstant', span, class: owner, name };
}

function readMemberName(parser: Parser, expected: TokenType[]): MemberName {
  if (isIdentifier(parser.token)) return parser.next().previous.text;
  if (parser.at('<variable>') || parser.at('$')) return parser.read_simple_variable();
  if (!parser.accept('{')) parser.error(expected);
  const name = readExpression(parser);
  parser.consume('}');
  return name.kind === 'literal' && typeof name.value === 'string' ? name.value : name;
}
