/**
 * What stands between operators. php-parser lets only some operands be indexed, called or cloned,
 * and gives `exit` and `clone` no argument lists.
 */
import { decodeNumber } from '../literals.js';
import type { Attribute, BinaryOperator, Call, Expression } from '../tree.js';
import { readArguments, readAttributes, type Arguments } from './arguments.js';
import { readClosure } from './functions.js';
import { readNew } from './instantiation.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';
import { readList, toPattern } from './patterns.js';
import { readHeredoc, readShellCommand } from './strings.js';
import { isVariable, readAccesses, readDereferenceable, readVariable } from './variables.js';

const COMPOUND_ASSIGNMENTS = new Set([
  '+=',
  '-=',
  '*=',
  '/=',
  '.=',
  '%=',
  '**=',
  '&=',
  '|=',
  '^=',
  '<<=',
  '>>=',
]);

export function readOperand(parser: Parser): Expression {
  const token = parser.current;
  const { start } = token;
  switch (token.type) {
    case '<integer>':
    case '<float>':
      parser.next();
      return decodeNumber(token.text, parser.spanOf(token), parser.reporter);
    case '<heredoc>':
      return readHeredoc(parser);
    case '`':
      return readShellCommand(parser);
    case 'isset':
    case 'empty':
    case 'eval':
      return parser.read_internal_functions_in_yacc();
    case 'match':
      return parser.read_match_expression();
    case 'exit':
      parser.next();
      return callBuiltIn(
        parser,
        'exit',
        start,
        parser.at('(') ? readArguments(parser) : { arguments: [], firstClass: false },
      );
    case 'clone':
      return readClone(parser);
    case 'list':
      return readListAssignment(parser);
    case '#[':
    case 'function':
    case 'fn':
      return readClosure(parser, readClosureAttributes(parser));
    case 'static':
      if (parser.peek() === 'function' || parser.peek() === 'fn')
        return readClosure(parser, readClosureAttributes(parser));
      break;
    case 'new': {
      const instance = readNew(parser);
      // Only `new` with its argument list, or with a class body, may be followed by an access.
      const isClosed = instance.class.kind === 'class' || parser.previous === parser.lastArgumentListEnd;
      return isClosed ? readAssignment(parser, readAccesses(parser, instance, start), start) : instance;
    }
  }
  const operand = readDereferenceable(parser);
  if (token.type === '[' && operand.kind === 'array' && parser.at('='))
    return readAssignedValue(parser, toPattern(parser, operand), start);
  return readAssignment(parser, operand, start);
}

/** A statement that starts with attributes has read them before it knows that a closure follows. */
function readClosureAttributes(parser: Parser): Attribute[] {
  const attributes = parser.closureAttributes ?? readAttributes(parser);
  parser.closureAttributes = undefined;
  return attributes;
}

/** An assignment binds to the variable before it, whatever the operators before that: `!$a = f()`. */
function readAssignment(parser: Parser, target: Expression, start: number): Expression {
  if (!isVariable(target)) return target;
  const operator = parser.token;
  if (operator === '=') {
    if (parser.peek() !== '&') return readAssignedValue(parser, target, start);
    const source = readVariable(parser.next().next());
    return { kind: 'assignReference', span: parser.spanFrom(start), target, source };
  }
  if (operator === '++' || operator === '--') {
    return { kind: 'update', span: parser.next().spanFrom(start), operator, prefix: false, target };
  }
  if (operator !== '??=' && !COMPOUND_ASSIGNMENTS.has(operator)) return target;
  const value = readExpression(parser.next(), '=');
  const span = parser.spanFrom(start);
  if (operator === '??=') return { kind: 'coalesceAssign', span, target, value };
  return { kind: 'compoundAssign', span, operator: operator.slice(0, -1) as BinaryOperator, target, value };
}

function readAssignedValue(parser: Parser, target: Expression, start: number): Expression {
  parser.consume('=');
  const value = readExpression(parser, '=');
  return { kind: 'assign', span: parser.spanFrom(start), target, value };
}

/** `list()` needs no `=` as an element of another list. */
function readListAssignment(parser: Parser): Expression {
  const { start } = parser.current;
  const opensElement =
    parser.arrayElementStart === parser.current ||
    (parser.arrayElementStart && parser.previous.type === '=>');
  const list = readList(parser);
  return opensElement && [',', ')', ']'].includes(parser.token)
    ? list
    : readAssignedValue(parser, list, start);
}

function readClone(parser: Parser): Expression {
  const { start } = parser.current;
  let operand: Expression;
  if (parser.next().at('(')) {
    const operandStart = parser.current.start;
    const list = readArguments(parser);
    const [first] = list.arguments;
    if (list.arguments.length !== 1 || first.spread || first.name !== undefined)
      return callBuiltIn(parser, 'clone', start, list);
    // The parentheses belong to the operand: `clone ($a)->b` clones the property.
    first.value.parenthesized = true;
    operand = readAssignment(parser, readAccesses(parser, first.value, operandStart), operandStart);
  } else {
    operand = readExpression(parser, 'clone');
  }
  return { kind: 'clone', span: parser.spanFrom(start), operand };
}

function callBuiltIn(parser: Parser, name: string, start: number, list: Arguments): Call {
  const span = parser.spanFrom(start);
  return {
    kind: 'call',
    span,
    callee: { kind: 'name', span, text: name, form: 'fullyQualified', resolved: name },
    ...list,
  };
}
