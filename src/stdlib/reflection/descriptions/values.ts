/** Values as the `__toString` of reflection objects shows them. */
import {
  ClassFlag,
  Closure,
  formatFloat,
  isFloat,
  membersOf,
  numberOf,
  PhpArray,
  PhpObject,
  realm,
  toString,
  type Numeric,
  type Value,
} from '../../../runtime/index.js';
import { escapeUnprintable } from '../../core/escapes.js';

/** A default value or an attribute's argument. */
export function describeValue(value: Value): string {
  if (typeof value === 'string') return `'${escapeUnprintable(value)}'`;
  if (value === null) return 'NULL';
  if (typeof value === 'boolean') return String(value);
  if (isFloat(value))
    return formatFloat(numberOf(value as Numeric), realm.precision).replace(/^-?\d+$/, '$&.0');
  if (value instanceof PhpArray) {
    const keys = value.keys();
    const isList = keys.every((key, position) => key === position);
    return `[${keys.map((key) => (isList ? '' : `${describeValue(key)} => `) + describeValue(value.get(key)!)).join(', ')}]`;
  }
  if (!(value instanceof PhpObject)) return toString(value);
  const { flags, name } = value.phpClass;
  if (value instanceof Closure) return `Closure(${value.routine.fullName})`;
  return flags & ClassFlag.enum ? `${name}::${membersOf<string>(value).$name}` : `object(${name})`;
}

export function describeConstantValue(value: Value): string {
  return value instanceof PhpArray ? 'Array' : value instanceof PhpObject ? 'Object' : toString(value);
}

export function docCommentLine(comment: string | undefined, indent: string): string {
  return comment === undefined ? '' : `${indent}${comment}\n`;
}
