/**
 * php-parser reads every operator as right-associative and then rotates the tree, which is
 * quadratic, recursive and wrong for several operators. This reads them by precedence instead.
 */
import type { Span } from '../../diagnostics/diagnostic.js';
import { startsExpression, type TokenType } from '../tokens.js';
import type { BinaryOperator, CastType, Expression, Include, Unary } from '../tree.js';
import { readClassReference } from './instantiation.js';
import { CANONICAL_CASTS } from './lexer.js';
import { readOperand } from './operands.js';
import type { Parser } from './parser.js';
import { readVariable } from './variables.js';

/** From the loosest to the tightest. */
const LEVELS = [
  'throw',
  'include include_once require require_once',
  'or',
  'xor',
  'and',
  'print',
  'yield',
  '=',
  '?',
  '??',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== != === !== <=>',
  '< <= > >=',
  '|>',
  '.',
  '<< >>',
  '+ -',
  '* / %',
  '!',
  'instanceof',
  '~',
  '**',
  'clone',
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1])),
);
const PREFIX_ONLY = new Set([
  'throw',
  'include',
  'include_once',
  'require',
  'require_once',
  'print',
  'yield',
  '=',
  '!',
  '~',
  'clone',
]);
const NON_ASSOCIATIVE = new Set([PRECEDENCE.get('=='), PRECEDENCE.get('<')]);

/** A longer chain of `.` becomes one flat node. */
const LONGEST_CONCATENATION = 100;

/** An operator that waits for its right operand. */
interface Pending {
  operator: TokenType;
  precedence: number;
  start: number;
  left: Expression;
  /** The middle operand of `? :`. */
  then: Expression | undefined;
}

/** Reads the operators that bind tighter than `after`, or all of them. */
export function readExpression(parser: Parser, after?: TokenType): Expression {
  parser.descend();
  const floor = after === undefined ? 0 : (PRECEDENCE.get(after) ?? 0);
  const pending: Pending[] = [];
  let start = parser.current.start;
  let operand = readPrefixed(parser);
  for (;;) {
    const operator = parser.token;
    let precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence <= floor || PREFIX_ONLY.has(operator)) precedence = 0;
    const isRightAssociative = operator === '??' || operator === '**';
    while (pending.length > 0) {
      const top = pending[pending.length - 1];
      if (top.precedence < precedence) break;
      if (top.precedence === precedence && isRightAssociative) break;
      if (top.precedence === precedence && NON_ASSOCIATIVE.has(precedence)) parser.error();
      pending.pop();
      start = top.start;
      operand = combine(top, operand, parser.spanFrom(start));
    }
    if (precedence === 0) break;
    parser.next();
    if (operator === 'instanceof') {
      const reference = readClassReference(parser);
      operand = { kind: 'instanceof', span: parser.spanFrom(start), value: operand, class: reference };
      continue;
    }
    const then = operator === '?' && !parser.at(':') ? readExpression(parser) : undefined;
    if (operator === '?') parser.consume(':');
    pending.push({ operator, precedence, start, left: operand, then });
    start = parser.current.start;
    operand = readPrefixed(parser);
  }
  parser.afterOpenExpression = parser.current;
  parser.ascend();
  return operand;
}

function combine({ operator, left, then }: Pending, right: Expression, span: Span): Expression {
  switch (operator) {
    case '?':
      return { kind: 'conditional', span, test: left, then, otherwise: right };
    case '??':
      return { kind: 'coalesce', span, left, right };
    case '|>':
      return { kind: 'pipe', span, value: left, callee: right };
    case '&&':
    case 'and':
      return { kind: 'logical', span, operator: '&&', left, right };
    case '||':
    case 'or':
      return { kind: 'logical', span, operator: '||', left, right };
    case '.':
      return concatenate(left, right, span);
    default:
      return { kind: 'binary', span, operator: operator as BinaryOperator, left, right };
  }
}

function concatenate(left: Expression, right: Expression, span: Span): Expression {
  if (left.kind === 'interpolation' && left.concatenation) {
    left.parts.push(right);
    return { kind: 'interpolation', span, parts: left.parts, concatenation: true };
  }
  const parts = [right];
  let first = left;
  for (; first.kind === 'binary' && first.operator === '.'; first = first.left) parts.push(first.right);
  if (parts.length < LONGEST_CONCATENATION) return { kind: 'binary', span, operator: '.', left, right };
  return { kind: 'interpolation', span, parts: [first, ...parts.reverse()], concatenation: true };
}

function readPrefixed(parser: Parser): Expression {
  const { type, start } = parser.current;
  switch (type) {
    case '!':
    case '-':
    case '+':
    case '~': {
      const operand = readExpression(parser.next(), type === '!' ? '!' : '~');
      return {
        kind: 'unary',
        span: parser.spanFrom(start),
        operator: type satisfies Unary['operator'],
        operand,
      };
    }
    case '@': {
      const operand = readExpression(parser.next(), '~');
      return { kind: 'silence', span: parser.spanFrom(start), operand };
    }
    case '(int)':
    case '(float)':
    case '(string)':
    case '(bool)':
    case '(array)':
    case '(object)':
    case '(unset)':
      return readCast(parser);
    case '++':
    case '--': {
      const target = readVariable(parser.next());
      return { kind: 'update', span: parser.spanFrom(start), operator: type, prefix: true, target };
    }
    case 'print':
    case 'throw': {
      const operand = readExpression(parser.next(), type);
      return { kind: type, span: parser.spanFrom(start), operand };
    }
    case 'include':
    case 'include_once':
    case 'require':
    case 'require_once': {
      const operand = readExpression(parser.next(), type);
      return { kind: 'include', span: parser.spanFrom(start), form: type satisfies Include['form'], operand };
    }
    case 'yield from': {
      const operand = readExpression(parser.next(), 'yield');
      return { kind: 'yieldFrom', span: parser.spanFrom(start), operand };
    }
    case 'yield': {
      const first = startsExpression(parser.next().token) ? readExpression(parser, type) : undefined;
      const second = first && parser.accept('=>') ? readExpression(parser, type) : undefined;
      return { kind: 'yield', span: parser.spanFrom(start), key: second && first, value: second ?? first };
    }
    default:
      return readOperand(parser);
  }
}

function readCast(parser: Parser): Expression {
  const token = parser.current;
  const written = token.text.slice(1, -1).trim().toLowerCase();
  const span = parser.spanOf(token);
  if (written === 'real') parser.syntaxError('The (real) cast has been removed, use (float) instead');
  if (written === 'unset') parser.reporter.error('The (unset) cast is no longer supported', span);
  if (CANONICAL_CASTS[written]) {
    parser.reporter.deprecated(
      `Non-canonical cast (${written}) is deprecated, use the ${token.type} cast instead`,
      span,
    );
  }
  const operand = readExpression(parser.next(), '~');
  return {
    kind: 'cast',
    span: parser.spanFrom(token.start),
    type: token.type.slice(1, -1) as CastType,
    operand,
  };
}
