/** PHP's types as TypeScript writes what they become at the boundary. */
import { decodeUtf8 } from '../../runtime/values/text.js';
import type { Expression, TypeNode } from '../syntax/tree.js';
import { namedType, type DocType } from './doc-types.js';

/** More goes into PHP than comes out: bytes for a string, say. */
export type Direction = 'in' | 'out';

export function declaredType(node: TypeNode): DocType {
  switch (node.kind) {
    case 'keywordType':
      return namedType(node.name);
    case 'classType':
      return namedType(`\\${decodeUtf8(node.name.resolved)}`.replace(/^\\(?=(?:self|parent)$)/, ''));
    case 'nullableType':
      return { kind: 'union', types: [declaredType(node.type), namedType('null')] };
    default:
      return {
        kind: node.kind === 'unionType' ? 'union' : 'intersection',
        types: node.types.map(declaredType),
      };
  }
}

/** What can be told of a constant's type from its text. */
export function valueType(node: Expression): DocType {
  switch (node.kind) {
    case 'literal':
      return namedType(node.value === null ? 'null' : typeof node.value === 'string' ? 'string' : 'bool');
    case 'int':
      return namedType(typeof node.value === 'bigint' ? 'bigint' : 'int');
    case 'float':
      return namedType('float');
    case 'interpolation':
    case 'className':
      return namedType('string');
    case 'unary':
      return node.operator === '!' ? namedType('bool') : valueType(node.operand);
    case 'binary':
      return namedType(node.operator === '.' ? 'string' : /^[-*/%]/.test(node.operator) ? 'float' : 'mixed');
    case 'array':
      return arrayType(node);
    default:
      return namedType('mixed');
  }
}

function arrayType({ items }: Extract<Expression, { kind: 'array' }>): DocType {
  if (items.length === 0 || items.some(({ spread }) => spread)) return namedType('array');
  if (items.every(({ key }) => key === undefined))
    return namedType('list', { kind: 'union', types: items.map(({ value }) => valueType(value)) });
  const fields = items.flatMap(({ key, value }) =>
    key?.kind === 'literal' && typeof key.value === 'string'
      ? [{ key: decodeUtf8(key.value), isOptional: false, type: valueType(value) }]
      : [],
  );
  return fields.length === items.length ? { kind: 'shape', fields } : namedType('array');
}

const ALIKE_BOTH_WAYS: readonly [RegExp, string][] = [
  [/^(?:float|double)$/, 'number'],
  [/^bool(?:ean)?$/, 'boolean'],
  [/^(?:true|false|null|void|never|bigint)$/, '$&'],
  [/^(?:number|numeric|array-key)$/, 'number | string'],
  [/^scalar$/, 'number | string | boolean'],
  [/^(?:object|resource)$/, 'object'],
  [/^(?:callable|closure)$/, '((...values: any[]) => any)'],
  [/^stdclass$/, '{ [name: string]: any }'],
];

export interface TypeScope {
  /** The TypeScript name of a class, as a type or a doc comment writes it. */
  className(name: string): string | undefined;
}

export function typeText(type: DocType, direction: Direction, scope: TypeScope): string {
  const inner = (each: DocType): string => typeText(each, direction, scope);
  switch (type.kind) {
    case 'literal':
      return type.text;
    case 'union':
      return [...new Set(type.types.map(inner))].join(' | ');
    case 'intersection':
      return type.types.map((each) => `(${inner(each)})`).join(' & ');
    case 'shape': {
      const isTuple = type.fields.every(({ key }, position) => key === undefined || key === `${position}`);
      const fields = type.fields.map(({ key, isOptional, type: field }, position) =>
        isTuple
          ? isOptional
            ? `(${inner(field)})?`
            : inner(field)
          : `${memberName(key ?? `${position}`)}${isOptional ? '?' : ''}: ${inner(field)}`,
      );
      return isTuple
        ? `${direction === 'in' ? 'readonly ' : ''}[${fields.join(', ')}]`
        : `{ ${fields.join('; ')} }`;
    }
    case 'callable': {
      const parameters = type.parameters.map(({ type: each, isOptional, isVariadic }, position) => {
        const text = typeText(each, direction === 'in' ? 'out' : 'in', scope);
        return isVariadic ? `...rest: (${text})[]` : `value${position + 1}${isOptional ? '?' : ''}: ${text}`;
      });
      return `((${parameters.join(', ')}) => ${inner(type.result)})`;
    }
    case 'name':
      return nameText(type.name, type.parameters.map(inner), direction, scope);
  }
}

function nameText(written: string, parameters: string[], direction: Direction, scope: TypeScope): string {
  const name = written.replace(/^\\/, '').toLowerCase();
  const isIn = direction === 'in';
  const unknown = isIn ? 'unknown' : 'any';
  const item = parameters.at(-1) ?? unknown;
  const list = `${isIn ? 'readonly ' : ''}${/^\w+$/.test(item) ? item : `(${item})`}[]`;
  const record = `{ ${isIn ? 'readonly ' : ''}[key: string]: ${item === 'unknown' ? 'any' : item} }`;
  if (/^(?:[\w-]+-)?int(?:eger)?$/.test(name)) return isIn ? 'number | bigint' : 'number';
  if (/^(?:[\w-]+-)?string$/.test(name)) return isIn ? 'string | Uint8Array' : 'string';
  if (/^(?:non-empty-)?list$/.test(name)) return list;
  if (/^(?:non-empty-)?array$/.test(name)) {
    if (parameters.length === 2) return parameters[0].startsWith('string') ? record : list;
    if (isIn) return `${list} | ${record}`;
    return parameters.length === 0 ? 'any' : list;
  }
  if (name === 'generator') return `${isIn ? 'Iterable' : 'Generator'}<${parameters[1] ?? item}>`;
  if (/^(?:iterable|traversable|iterator|iteratoraggregate)$/.test(name)) return `Iterable<${item}>`;
  const [pattern, text] = ALIKE_BOTH_WAYS.find(([each]) => each.test(name)) ?? [];
  if (pattern !== undefined) return name.replace(pattern, text!);
  return scope.className(written) ?? (isThrowableName(name) ? 'Error' : unknown);
}

/** For a class that is not among the program's files, and so is built in. */
export function isThrowableName(name: string): boolean {
  return /^\w*(?:throwable|exception|error)$/i.test(name);
}

export function memberName(name: string): string {
  return /^[a-z_]\w*$/i.test(name) && name !== 'new' ? name : JSON.stringify(name);
}
