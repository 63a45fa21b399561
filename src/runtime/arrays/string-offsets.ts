import { warn } from '../errors/reporting.js';
import { error, typeError } from '../errors/throwing.js';
import { deprecateLoss, toInt, toString, wrapToInt } from '../values/conversion.js';
import { LONG_STRING, longStringByte, withLongStringByte } from '../values/edited-strings.js';
import { formatFloat } from '../values/float-format.js';
import { parseNumeric, parseNumericPrefix } from '../values/numeric-strings.js';
import { upToNullByte } from '../values/text.js';
import {
  isFloat,
  isInt,
  isNumber,
  numberOf,
  typeName,
  type Int,
  type Numeric,
  type Value,
} from '../values/value.js';

export function toOffset(offset: Value): Int {
  if (isInt(offset)) return offset;
  if (typeof offset === 'string') {
    const prefix = parseNumericPrefix(offset);
    if (!isInt(prefix)) throw typeError('Cannot access offset of type string on string');
    if (parseNumeric(offset) === undefined) warn(`Illegal string offset "${upToNullByte(offset)}"`);
    return prefix;
  }
  if (!isScalar(offset)) throw typeError(`Cannot access offset of type ${typeName(offset)} on string`);
  warn('String offset cast occurred');
  return castOffset(offset);
}

function castOffset(offset: Value): Int {
  return isNumber(offset) ? wrapToInt(numberOf(offset)) : toInt(offset);
}

function isScalar(offset: Value): boolean {
  return offset === null || typeof offset === 'boolean' || isNumber(offset);
}

/** A negative position counts from the end. */
export function byteAt(text: string, position: number): string | undefined {
  if (position < 0) position += text.length;
  if (position < 0 || position >= text.length) return undefined;
  return text.length < LONG_STRING ? text[position] : longStringByte(text, position);
}

export function readByte(text: string, offset: Value): string {
  if (typeof offset === 'number' && offset >>> 0 === offset && offset < text.length) {
    return text.length < LONG_STRING ? text[offset] : longStringByte(text, offset);
  }
  const position = toOffset(offset);
  const byte = byteAt(text, Number(position));
  if (byte === undefined) warn(`Uninitialized string offset ${position}`);
  return byte ?? '';
}

/** `$text[$offset] ?? …`, which takes the offsets that a read does, and is quiet about the rest of the scalars. */
export function peekByte(text: string, offset: Value): string | null {
  if (typeof offset === 'string' && !isInt(parseNumericPrefix(offset))) return null;
  return byteAt(text, Number(isScalar(offset) ? castOffset(offset) : toOffset(offset))) ?? null;
}

/** The byte that `isset` or `empty` finds. */
export function testedByte(text: string, offset: Value): string | undefined {
  let position: Value | undefined;
  if (typeof offset === 'string') position = parseNumeric(offset);
  else if (isScalar(offset)) position = toInt(offset);
  if (isFloat(offset) && Number(position) !== numberOf(offset as Numeric))
    deprecateLoss(`float ${formatFloat(numberOf(offset as Numeric), -1)}`);
  return isInt(position) ? byteAt(text, Number(position)) : undefined;
}

/** The string after `$text[$offset] = $value`. */
export function withByte(text: string, offset: Value | undefined, value: Value): string {
  if (offset === undefined) throw error('[] operator not supported for strings');
  const exact = toOffset(offset);
  let position = Number(exact);
  if (position < -text.length) {
    warn(`Illegal string offset ${exact}`);
    return text;
  }
  if (position < 0) position += text.length;
  const bytes = toString(value);
  if (bytes === '') throw error('Cannot assign an empty string to a string offset');
  if (bytes.length > 1) warn('Only the first byte will be assigned to the string offset');
  return withByteAt(position > text.length ? text.padEnd(position) : text, position, bytes[0]);
}

/** With a byte replaced, or added at its end. */
export function withByteAt(text: string, position: number, byte: string): string {
  return text.length < LONG_STRING
    ? text.slice(0, position) + byte + text.slice(position + 1)
    : withLongStringByte(text, position, byte);
}

/** The value of that assignment, from the new string. The offset has raised its warnings already. */
export function assignedByte(text: string, offset: Value): Value {
  return byteAt(text, typeof offset === 'string' ? parseInt(offset) : Number(castOffset(offset))) ?? null;
}

/** The error for a string offset that is used as storage. */
export function stringOffsetMisuse(offset: Value | undefined, message: string): unknown {
  if (offset === undefined) return error('[] operator not supported for strings');
  toOffset(offset);
  return error(message);
}
