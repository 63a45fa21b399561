/** Declared types: which are well formed, how PHP prints them, and which default values they take. */
import type { Name, Node, TypeNode } from '../../syntax/tree.js';
import { BUILT_IN_TYPES } from '../../syntax/tokens.js';
import { isSpecialClassName, lowerCase } from '../reserved-names.js';
import { checkClassName, checkClassScope } from './class-references.js';
import type { Context } from './context.js';
import type { ConstantValue } from './folding.js';

/** A union, in which `bool` is `true` and `false`, and `iterable` is `Traversable` and `array`. */
export interface DeclaredType {
  /** Each entry is an intersection, most often of one class. */
  readonly classes: string[][];
  readonly keywords: Set<string>;
}

/** Every member is compared with every other. */
const UNION_LIMIT = 1000;
const PRINTING_ORDER = 'mixed static callable object array string int float bool false true void never'.split(
  ' ',
);
const CONFUSABLE_TYPES = new Map([
  ['boolean', 'bool'],
  ['integer', 'int'],
  ['double', 'float'],
  ['resource', undefined],
]);

export function keywordType(...keywords: string[]): DeclaredType {
  return { classes: [], keywords: new Set(keywords) };
}

export function withNull(type: DeclaredType): DeclaredType {
  return { classes: type.classes, keywords: new Set([...type.keywords, 'null']) };
}

export function allows(type: DeclaredType, keyword: string): boolean {
  return type.keywords.has(keyword) || type.keywords.has('mixed');
}

export function isIntersection(type: DeclaredType): boolean {
  return type.keywords.size === 0 && type.classes.length === 1 && type.classes[0].length > 1;
}

export function acceptsDefault(type: DeclaredType, constant: ConstantValue): boolean {
  if (constant.type !== 'bool')
    return allows(type, constant.type) || (constant.type === 'int' && allows(type, 'float'));
  return constant.value === undefined
    ? allows(type, 'true') || allows(type, 'false')
    : allows(type, String(constant.value));
}

export function printType(type: DeclaredType): string {
  if (isIntersection(type)) return type.classes[0].join('&');
  const keywords = new Set(type.keywords);
  if (keywords.has('true') && keywords.delete('false')) keywords.add('bool').delete('true');
  const parts = [
    ...type.classes.map((names) => (names.length > 1 ? `(${names.join('&')})` : names[0])),
    ...PRINTING_ORDER.filter((keyword) => keywords.has(keyword)),
  ];
  if (!keywords.has('null')) return parts.join('|');
  return parts.length === 1 && !parts[0].includes('&') ? `?${parts[0]}` : [...parts, 'null'].join('|');
}

/** No property or class constant can hold these. */
export function isUnstorable(type: DeclaredType): boolean {
  return ['void', 'never', 'callable'].some((keyword) => type.keywords.has(keyword));
}

/** PHP reports a type's faults on the line of `declaration`. */
export function checkType(node: TypeNode, declaration: Node, context: Context): DeclaredType {
  const type = readType(node, declaration, context);
  if (type.keywords.size + type.classes.length > 1) {
    if (type.keywords.has('void')) context.fail('Void can only be used as a standalone type', declaration);
    if (type.keywords.has('never')) context.fail('never can only be used as a standalone type', declaration);
  }
  return type;
}

function readType(node: TypeNode, declaration: Node, context: Context): DeclaredType {
  switch (node.kind) {
    case 'keywordType':
      if (node.name === 'static' && !context.class && context.knowsClass) {
        context.fail('Cannot use "static" when no class scope is active', declaration);
      }
      if (node.name === 'iterable') return { classes: [['Traversable']], keywords: new Set(['array']) };
      return node.name === 'bool' ? keywordType('true', 'false') : keywordType(node.name);
    case 'classType':
      return { classes: [[readClassType(node.name, declaration, context)]], keywords: new Set() };
    case 'nullableType': {
      const type = readType(node.type, declaration, context);
      if (type.keywords.has('mixed'))
        context.fail(
          'Type mixed cannot be marked as nullable since mixed already includes null',
          declaration,
        );
      if (type.keywords.has('null')) context.fail('null cannot be marked as nullable', declaration);
      return withNull(type);
    }
    case 'unionType':
      return readUnion(node.types, declaration, context);
    case 'intersectionType':
      return readIntersection(node.types, declaration, context);
  }
}

function readClassType(name: Name, declaration: Node, context: Context): string {
  if (BUILT_IN_TYPES.has(lowerCase(name.text)))
    context.fail(`Type declaration '${lowerCase(name.text)}' must be unqualified`, declaration);
  if (isSpecialClassName(name.text)) {
    checkClassScope(name.resolved, declaration, context);
    const owner = context.knowsClass ? context.class?.node : undefined;
    return (name.resolved === 'self' ? owner?.name : owner?.parent?.resolved) ?? name.text;
  }
  checkClassName(name.resolved, 'a type name', declaration, context);
  if (name.form === 'unqualified' && CONFUSABLE_TYPES.has(name.text) && !name.imported) {
    const meant = CONFUSABLE_TYPES.get(name.text);
    const problem = meant
      ? `will be interpreted as a class name. Did you mean "${meant}"?`
      : 'is not a supported builtin type and will be interpreted as a class name.';
    const alternative = name.resolved === name.text ? '' : ' or import the class with "use"';
    context.reporter.warning(
      `"${name.text}" ${problem} Write "\\${name.resolved}"${alternative} to suppress this warning`,
      declaration.span,
    );
  }
  return name.resolved;
}

function readIntersection(members: TypeNode[], declaration: Node, context: Context): DeclaredType {
  const names = new Map<string, string>();
  for (const member of members) {
    const type = readType(member, declaration, context);
    const printed = printType(type);
    if (type.keywords.size > 0 || isSpecialClassName(printed))
      context.fail(`Type ${printed} cannot be part of an intersection type`, declaration);
    if (names.has(lowerCase(printed))) context.fail(`Duplicate type ${printed} is redundant`, declaration);
    names.set(lowerCase(printed), printed);
  }
  return { classes: [[...names.values()]], keywords: new Set() };
}

function readUnion(members: TypeNode[], declaration: Node, context: Context): DeclaredType {
  if (members.length > UNION_LIMIT) {
    context.reporter.stop(
      'limit-exceeded',
      `A union type has more than ${UNION_LIMIT} members`,
      declaration.span,
    );
  }
  const union = keywordType();
  let namesClass = false;
  for (const member of members) {
    const { classes, keywords } = readType(member, declaration, context);
    if (keywords.has('mixed')) context.fail('Type mixed can only be used as a standalone type', declaration);
    const overlap = [...keywords].filter((keyword) => union.keywords.has(keyword));
    if (overlap.length > 0)
      context.fail(`Duplicate type ${printType(keywordType(...overlap))} is redundant`, declaration);
    if (
      (keywords.has('true') && union.keywords.has('false')) ||
      (keywords.has('false') && union.keywords.has('true'))
    ) {
      context.fail('Type contains both true and false, bool must be used instead', declaration);
    }
    for (const keyword of keywords) union.keywords.add(keyword);
    for (const added of classes) {
      for (const earlier of union.classes) checkRedundancy(added, earlier, declaration, context);
      union.classes.push(added);
    }
    namesClass ||= member.kind !== 'keywordType' || member.name === 'static';
  }
  if (namesClass && union.keywords.has('object')) {
    context.fail(
      `Type ${printType(union)} contains both object and a class type, which is redundant`,
      declaration,
    );
  }
  return union;
}

function checkRedundancy(added: string[], earlier: string[], declaration: Node, context: Context): void {
  const [wider, narrower] = added.length < earlier.length ? [added, earlier] : [earlier, added];
  if (!wider.every((name) => narrower.some((other) => lowerCase(other) === lowerCase(name)))) return;
  if (narrower.length === 1) context.fail(`Duplicate type ${added[0]} is redundant`, declaration);
  const relation = wider.length === narrower.length ? 'with' : 'as it is more restrictive than';
  context.fail(`Type ${narrower.join('&')} is redundant ${relation} type ${wider.join('&')}`, declaration);
}
