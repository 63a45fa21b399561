import { deprecate, warn } from '../errors/reporting.js';
import { typeError } from '../errors/throwing.js';
import { Resource } from '../values/boxes.js';
import { floatToIntExactly, toInt, wrapToInt } from '../values/conversion.js';
import { plainInt } from '../values/numeric-strings.js';
import { firstByte, upToNullByte } from '../values/text.js';
import { isNumber, numberOf, typeName, isInt, type Key, type Value } from '../values/value.js';

/** A string in the canonical form of an int is that int. */
export function stringKey(text: string): Key {
  const first = firstByte(text);
  return first <= 57 && first >= 45 ? numericKey(text) : text;
}

function numericKey(text: string): Key {
  const value = plainInt(text);
  const isCanonical = value !== undefined && (text === '0' || text[text[0] === '-' ? 1 : 0] !== '0');
  return isCanonical ? value : text;
}

/** The key that `offset` stands for. `use` words the error. */
export function toKey(offset: Value, use: 'access' | 'isset' | 'unset' = 'access'): Key {
  if (typeof offset === 'string') return stringKey(offset);
  return isInt(offset) ? offset : unusualKey(offset, use);
}

function unusualKey(offset: Value, use: string): Key {
  if (typeof offset === 'boolean') return +offset;
  if (isNumber(offset)) return floatToIntExactly(numberOf(offset));
  if (offset === null) {
    if (use !== 'unset')
      deprecate('Using null as an array offset is deprecated, use an empty string instead');
    return '';
  }
  if (offset instanceof Resource) {
    warn(`Resource ID#${offset.id} used as offset, casting to integer (${offset.id})`);
    return offset.id;
  }
  const where = use === 'isset' ? 'in isset or empty' : 'on array';
  throw typeError(`Cannot ${use === 'unset' ? use : 'access'} offset of type ${typeName(offset)} ${where}`);
}

/** The key of an offset that is not a string, and that `toKey` has accepted. */
export function quietKey(offset: Value): Key {
  if (offset === null) return '';
  return isNumber(offset) && !isInt(offset) ? wrapToInt(numberOf(offset)) : toInt(offset);
}

export function undefinedKey(key: Key): null {
  warn(`Undefined array key ${typeof key === 'string' ? `"${upToNullByte(key)}"` : key}`);
  return null;
}
