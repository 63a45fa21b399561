/**
 * Members. php-parser has a different grammar for each kind of class, where PHP has one and reports
 * misplaced members by name. It also refuses `var int $a`, and properties whose type starts with `(`.
 */
import type { ClassBody } from '../builders.js';
import { isIdentifier, isName } from '../tokens.js';
import type * as Tree from '../tree.js';
import { readAttributes } from './arguments.js';
import { readParameters, readReturnType } from './functions.js';
import { readHooks } from './hooks.js';
import { isModifier, readClassModifiers, readModifierTokens, toModifiers } from './modifiers.js';
import { readName, readOptionalType, readType } from './names-and-types.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';

interface Prefix {
  attributes: Tree.Attribute[];
  modifiers: Tree.Modifier[];
}

export function readClass(parser: Parser, attributes: Tree.Attribute[]): Tree.ClassDeclaration {
  if (parser.at('interface')) return { ...parser.read_interface_declaration_statement(), attributes };
  if (parser.at('trait')) return { ...parser.read_trait_declaration_statement(), attributes };
  if (parser.at('enum')) return { ...parser.read_enum_declaration_statement(), attributes };
  const modifiers = readClassModifiers(parser, false);
  return { ...parser.read_class_declaration_statement(), attributes, modifiers };
}

/** Starts after the opening brace. */
export function readClassBody(parser: Parser): ClassBody {
  const docComment = parser.takeClassDocComment();
  const members: Tree.Member[] = [];
  while (!parser.accept('}')) {
    const { comments } = parser.current;
    const declared = readMembers(parser);
    if (comments) declared[0].comments = comments;
    for (const member of declared) members.push(member);
  }
  return { docComment, members };
}

function readMembers(parser: Parser): Tree.Member[] {
  const attributes = readAttributes(parser);
  if (parser.at('use') && attributes.length === 0) return [parser.read_trait_use_statement()];
  if (parser.at('case')) return [readEnumCase(parser, attributes)];
  if (parser.accept('var')) return readProperties(parser, { attributes, modifiers: ['public'] });
  const tokens = readModifierTokens(parser);
  if (parser.at('function'))
    return [readMethod(parser, { attributes, modifiers: toModifiers(parser, tokens, 'method') })];
  if (parser.accept('const'))
    return readConstants(parser, { attributes, modifiers: toModifiers(parser, tokens, 'class constant') });
  if (tokens.length === 0) parser.error('function');
  return readProperties(parser, { attributes, modifiers: toModifiers(parser, tokens, 'property') });
}

function readIdentifier(parser: Parser): string {
  if (!isIdentifier(parser.token)) parser.error();
  return parser.next().previous.text;
}

function readEnumCase(parser: Parser, attributes: Tree.Attribute[]): Tree.EnumCase {
  const { start } = parser.current;
  const name = readIdentifier(parser.next());
  const docComment = parser.takeDocComment();
  const value = parser.accept('=') ? readExpression(parser) : undefined;
  parser.afterOpenExpression = undefined;
  parser.consume(';');
  return { kind: 'enumCase', span: parser.spanFrom(start), name, value, attributes, docComment };
}

function readMethod(parser: Parser, prefix: Prefix): Tree.Method {
  const { start } = parser.current;
  const returnsReference = parser.next().accept('&');
  const name = readIdentifier(parser);
  const docComment = parser.takeDocComment();
  const parameters = readParameters(parser);
  const returnType = readReturnType(parser);
  parser.expect([';', '{']);
  const body = parser.accept(';') ? undefined : parser.read_code_block().body;
  return {
    kind: 'method',
    span: parser.spanFrom(start),
    name,
    ...prefix,
    docComment,
    parameters,
    returnType,
    returnsReference,
    body,
  };
}

function readConstants(parser: Parser, prefix: Prefix): Tree.Member[] {
  const isTyped =
    parser.at('?') ||
    parser.at('(') ||
    (parser.peek() !== '=' &&
      (isName(parser.token) || ['array', 'callable', 'static'].includes(parser.token)));
  const type = isTyped ? readType(parser, true) : undefined;
  const constants = parser.read_list((): Tree.Member => {
    const { start } = parser.current;
    const name = readIdentifier(parser);
    parser.consume('=');
    const value = readExpression(parser);
    return {
      kind: 'classConstantDeclaration',
      span: parser.spanFrom(start),
      name,
      ...prefix,
      docComment: parser.takeDocComment(),
      type,
      value,
    };
  }, ',');
  parser.consume(';');
  return constants;
}

function readProperties(parser: Parser, prefix: Prefix): Tree.Member[] {
  const type = readOptionalType(parser);
  const properties: Tree.Member[] = [];
  do {
    const { start } = parser.current;
    const name = parser.consume('<variable>').slice(1);
    const initial = parser.accept('=') ? readExpression(parser) : undefined;
    const docComment = parser.takeDocComment();
    const hooks = properties.length === 0 ? readHooks(parser, name, type) : [];
    properties.push({
      kind: 'propertyDeclaration',
      span: parser.spanFrom(start),
      name,
      ...prefix,
      docComment,
      type,
      default: initial,
      hooks,
    });
    if (hooks.length > 0) return properties;
  } while (parser.accept(','));
  parser.afterOpenExpression = undefined;
  if (!parser.accept(';')) parser.error([',', ';']);
  return properties;
}

export function readTraitAdaptation(parser: Parser): Tree.TraitAlias | Tree.TraitPrecedence {
  const { start } = parser.current;
  const trait = parser.peek() === '::' || !isIdentifier(parser.token) ? readName(parser) : undefined;
  if (trait) parser.consume('::');
  const method = readIdentifier(parser);
  if (trait && parser.accept('insteadof')) {
    const insteadOf = parser.read_list(() => readName(parser), ',');
    return { kind: 'traitPrecedence', span: parser.spanFrom(start), trait, method, insteadOf };
  }
  if (!parser.accept('as')) parser.error(trait || !isName(parser.previous.type) ? 'as' : '::');
  const modifier = isModifier(parser.current)
    ? toModifiers(parser, [parser.next().previous], 'method')[0]
    : undefined;
  const alias = !modifier || isIdentifier(parser.token) ? readIdentifier(parser) : undefined;
  return { kind: 'traitAlias', span: parser.spanFrom(start), trait, method, alias, modifier };
}
