import {
  constantValue,
  defaultValue,
  membersOf,
  Modifier,
  toString,
  typeName,
  type ClassConstant,
  type PhpObject,
  type Property,
} from '../../../runtime/index.js';
import { modifierNames } from '../modifiers.js';
import { typeText } from '../types.js';
import { describeConstantValue, describeValue, docCommentLine } from './values.js';

export function describeConstant(constant: ClassConstant, indent = ''): string {
  const { flags, name, type, docComment } = constant;
  const value = constantValue(constant);
  const words = [
    ...modifierNames(flags, ['final', 'public', 'protected', 'private']),
    type ? typeText(type) : typeName(value),
    name,
  ];
  return `${docCommentLine(docComment, indent)}${indent}Constant [ ${words.join(' ')} ] { ${describeConstantValue(value)} }\n`;
}

export function describeCase(constant: ClassConstant, indent: string): string {
  const backing = membersOf(constantValue(constant) as PhpObject).$value;
  return `${docCommentLine(constant.docComment, indent)}${indent}Case ${constant.name}${backing === undefined ? '' : ` = ${toString(backing)}`}\n`;
}

function describeDefault(property: Property): string | undefined {
  const { flags, type, initial, defaultText } = property;
  if (typeof initial === 'function' && defaultText !== undefined) return defaultText;
  const value = flags & Modifier.promoted && type === null ? null : defaultValue(property);
  return value === undefined ? value : describeValue(value);
}

/** A dynamic property is only a name. */
export function describeProperty(property: Property | string, indent = ''): string {
  if (typeof property === 'string') return `${indent}Property [ <dynamic> public $${property} ]\n`;
  const { flags, name, type, docComment } = property;
  const words = modifierNames(flags, [
    'abstract',
    'final',
    'public',
    'protected',
    'private',
    'protected(set)',
    'private(set)',
    'static',
    'readonly',
    'virtual',
  ]);
  if (type !== null) words.push(typeText(type));
  words.push(`$${name}`);
  const initial = describeDefault(property);
  if (initial !== undefined) words.push('=', initial);
  const hooks = (['get', 'set'] as const)
    .filter((kind) => property[kind])
    .map((kind) => `${property[kind]!.flags & Modifier.final ? 'final ' : ''}${kind};`);
  if (hooks.length > 0) words.push('{', ...hooks, '}');
  return `${docCommentLine(docComment, indent)}${indent}Property [ ${words.join(' ')} ]\n`;
}
