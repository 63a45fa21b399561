/** php-parser refuses `instanceof (expression)` and misreads `new $a[$i + 1]` and `new A::$b['c']`. */
import { buildClass } from '../builders.js';
import { startsClassReference } from '../tokens.js';
import type { ClassReference, New } from '../tree.js';
import { readArguments, readAttributes, type Arguments } from './arguments.js';
import { readClassBody } from './classes.js';
import { readClassModifiers } from './modifiers.js';
import { readName } from './names-and-types.js';
import type { Parser } from './parser.js';
import { readAccesses, readParenthesized, readStaticAccess } from './variables.js';

export function readClassReference(parser: Parser): ClassReference {
  const { type, start } = parser.current;
  if (type === '(') return readParenthesized(parser);
  if (type === '<variable>' || type === '$')
    return readAccesses(parser, parser.read_simple_variable(), start, false);
  if (!startsClassReference(type)) parser.error();
  const name = readName(parser);
  return parser.at('::')
    ? readAccesses(parser, readStaticAccess(parser, name, start, false), start, false)
    : name;
}

export function readNew(parser: Parser): New {
  const { start } = parser.current;
  const attributes = readAttributes(parser.next());
  const modifiers = readClassModifiers(parser, true);
  if (attributes.length === 0 && modifiers.length === 0 && startsClassReference(parser.token)) {
    const reference = readClassReference(parser);
    const list = readOptionalArguments(parser);
    return { kind: 'new', span: parser.spanFrom(start), class: reference, ...list };
  }
  const classStart = parser.current.start;
  parser.consume('class');
  const list = readOptionalArguments(parser);
  const parent = parser.read_extends_from();
  const interfaces = parser.read_implements_list();
  parser.consume('{');
  const body = readClassBody(parser);
  const declaration = buildClass(parser.spanFrom(classStart), 'class', undefined, parent, interfaces, body);
  return {
    kind: 'new',
    span: parser.spanFrom(start),
    class: { ...declaration, modifiers, attributes },
    ...list,
  };
}

function readOptionalArguments(parser: Parser): Arguments {
  return parser.at('(') ? readArguments(parser) : { arguments: [], firstClass: false };
}
