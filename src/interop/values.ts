/** Values on their way between PHP and JS. All of it runs inside the session. */
import { PhpArray } from '../runtime/arrays/array.js';
import { stringKey } from '../runtime/arrays/keys.js';
import { listOf } from '../runtime/arrays/literals.js';
import { Closure } from '../runtime/functions/closure.js';
import { PhpObject } from '../runtime/objects/object.js';
import { Float } from '../runtime/values/boxes.js';
import { bytesToString, decodeUtf8, encodeUtf8, stringToBytes } from '../runtime/values/text.js';
import { float, int, type Key, type Value } from '../runtime/values/value.js';
import { errorToPhp } from './errors.js';
import { closureToJs, functionToPhp } from './functions.js';
import { defineOwn, jsSideOf, pair, phpSideOf } from './identity.js';
import { foreignObject } from './js-objects.js';
import { objectToJs } from './php-objects.js';

export function toJs(value: Value, enclosing: PhpArray[] = []): unknown {
  if (typeof value === 'string') return stringToJs(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Float) return value.value;
  if (value instanceof PhpArray) return arrayToJs(value, enclosing);
  const known = jsSideOf(value);
  if (known !== undefined) return known;
  if (value instanceof Closure) return pair(value, closureToJs(value));
  return value instanceof PhpObject ? objectToJs(value) : pair(value, Object.freeze(new PhpResource()));
}

/** JS can only hand it back. */
class PhpResource {}

function stringToJs(bytes: string): string | Uint8Array {
  const text = decodeUtf8(bytes);
  return text.includes('\ufffd') && encodeUtf8(text) !== bytes ? stringToBytes(bytes) : text;
}

function arrayToJs(array: PhpArray, enclosing: PhpArray[]): unknown {
  if (enclosing.includes(array))
    throw new TypeError('A PHP array that contains itself cannot be given to JS');
  enclosing.push(array);
  const keys = array.keys();
  const values = array.values().map((value) => toJs(value, enclosing));
  enclosing.pop();
  if (keys.every((key, position) => key === position)) return values;
  const record = {};
  keys.forEach((key, position) => defineOwn(record, decodeUtf8(String(key)), values[position], true));
  return record;
}

export function toPhp(value: unknown, enclosing: object[] = []): Value {
  switch (typeof value) {
    case 'string':
      return encodeUtf8(value);
    case 'boolean':
      return value;
    case 'number':
      return Object.is(value, -0) ? float(value) : value;
    case 'bigint':
      if (BigInt.asIntN(64, value) !== value) throw new RangeError(`${value} does not fit in a PHP int`);
      return int(value);
    case 'symbol':
      throw new TypeError('A symbol cannot be given to PHP');
  }
  if (value === null || value === undefined) return null;
  return (phpSideOf(value) as Value | undefined) ?? objectToPhp(value, enclosing);
}

function objectToPhp(value: object, enclosing: object[]): Value {
  if (typeof value === 'function') return functionToPhp(value as () => unknown);
  if (value instanceof Error) return errorToPhp(value);
  if (value instanceof Uint8Array) return bytesToString(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  // The object may be of another JS realm, which has an `Object.prototype` of its own.
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  if (!isPlain && !Array.isArray(value) && !(value instanceof Map)) return foreignObject(value);
  if (enclosing.includes(value))
    throw new TypeError('A JS value that contains itself cannot be given to PHP');
  enclosing.push(value);
  const convert = (item: unknown): Value => toPhp(item, enclosing);
  const array = Array.isArray(value) ? listOf(Array.from(value, convert)) : new PhpArray();
  if (!Array.isArray(value)) {
    for (const [key, item] of value instanceof Map ? value : Object.entries(value))
      array.set(keyToPhp(key), convert(item));
  }
  enclosing.pop();
  return array;
}

function keyToPhp(key: unknown): Key {
  if (typeof key === 'string' || typeof key === 'bigint' || Number.isSafeInteger(key))
    return stringKey(encodeUtf8(String(key)));
  throw new TypeError('The keys of a Map for PHP must be strings or integers');
}
