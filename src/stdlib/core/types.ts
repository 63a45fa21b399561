/** Asking for the type of a value, and changing it. */
import {
  argumentError,
  argumentTypeError,
  builtin,
  builtinAlias,
  coercedNan,
  float,
  instanceOf,
  int,
  INT_MAX,
  INT_MIN,
  isArray,
  isFloat,
  isInt,
  isNumber,
  isObject,
  isTraversable,
  lowerCase,
  parseNumeric,
  Resource,
  toArray,
  toBool,
  toFloat,
  toInt,
  toObject,
  toString,
  typeName,
  valueError,
  type Int,
  type Ref,
  type Value,
} from '../../runtime/index.js';

function isOpenResource(value: Value): boolean {
  return value instanceof Resource && value.type !== 'Unknown';
}

export const gettype = builtin('gettype(mixed $value): string', (value: Value): string => {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (isNumber(value)) return isInt(value) ? 'integer' : 'double';
  if (value instanceof Resource) return isOpenResource(value) ? 'resource' : 'resource (closed)';
  return value === null ? 'NULL' : isArray(value) ? 'array' : 'object';
});

export const get_debug_type = builtin('get_debug_type(mixed $value): string', (value: Value): string =>
  value instanceof Resource ? `resource (${isOpenResource(value) ? value.type : 'closed'})` : typeName(value),
);

export const is_null = builtin('is_null(mixed $value): bool', (value: Value): boolean => value === null);
export const is_bool = builtin(
  'is_bool(mixed $value): bool',
  (value: Value): boolean => typeof value === 'boolean',
);
export const is_int = builtin('is_int(mixed $value): bool', isInt);
export const is_integer = builtinAlias('is_integer', is_int);
export const is_long = builtinAlias('is_long', is_int);
export const is_float = builtin('is_float(mixed $value): bool', isFloat);
export const is_double = builtinAlias('is_double', is_float);
export const is_string = builtin(
  'is_string(mixed $value): bool',
  (value: Value): boolean => typeof value === 'string',
);
export const is_array = builtin('is_array(mixed $value): bool', isArray);
export const is_object = builtin('is_object(mixed $value): bool', isObject);
export const is_resource = builtin('is_resource(mixed $value): bool', isOpenResource);
export const is_numeric = builtin('is_numeric(mixed $value): bool', (value: Value): boolean =>
  typeof value === 'string' ? parseNumeric(value) !== undefined : isNumber(value),
);
export const is_scalar = builtin(
  'is_scalar(mixed $value): bool',
  (value: Value): boolean => typeof value !== 'object' || isNumber(value),
);
export const is_iterable = builtin(
  'is_iterable(mixed $value): bool',
  (value: Value): boolean => isArray(value) || isTraversable(value),
);
export const is_countable = builtin(
  'is_countable(mixed $value): bool',
  (value: Value): boolean => isArray(value) || instanceOf(value, 'countable'),
);

export const boolval = builtin('boolval(mixed $value): bool', toBool);
export const strval = builtin('strval(mixed $value): string', toString);
export const floatval = builtin('floatval(mixed $value): float', toFloat);
export const doubleval = builtinAlias('doubleval', floatval);

export const intval = builtin(
  'intval(mixed $value, int $base = 10): int',
  (value: Value, base: number): Int =>
    base === 10 || typeof value !== 'string' ? toInt(value) : parseInBase(value, base),
);

/** C's `strtol`, which also knows `0b`. Base 0 takes the base from the prefix. */
function parseInBase(text: string, base: number): Int {
  const [, sign, written] = /^[ \t-\r]*([+-]?)([\da-z]*)/.exec(lowerCase(text))!;
  const prefixed = { '0x': 16, '0b': 2 }[written.slice(0, 2)];
  const radix = base || (prefixed ?? (written[0] === '0' ? 8 : 10));
  if (radix < 2 || radix > 36) return 0;
  let magnitude = 0n;
  for (const character of radix === prefixed ? written.slice(2) : written) {
    const digit = parseInt(character, 36);
    if (digit >= radix || magnitude > INT_MAX) {
      if (digit < radix) magnitude *= 2n;
      break;
    }
    magnitude = magnitude * BigInt(radix) + BigInt(digit);
  }
  return magnitude > INT_MAX
    ? sign === '-'
      ? INT_MIN
      : INT_MAX
    : int(sign === '-' ? -magnitude : magnitude);
}

function convert(value: Value, type: string): Value {
  switch (type) {
    case 'int':
    case 'integer':
      return toInt(value);
    case 'float':
    case 'double':
      return float(toFloat(value));
    case 'bool':
    case 'boolean':
      return toBool(value);
    case 'string':
      return toString(value);
    case 'array':
      return toArray(value);
    case 'object':
      return toObject(value);
    case 'null':
      if (value !== value) coercedNan('null');
      return null;
    default:
      throw type === 'resource'
        ? valueError('Cannot convert to resource type')
        : argumentError(1, 'must be a valid type');
  }
}

export const settype = builtin(
  'settype(mixed &$var, string $type): bool',
  (variable: Ref, type: string): true => {
    variable.value = convert(variable.value, lowerCase(type));
    return true;
  },
);

function resourceArgument(value: Value): Resource {
  if (value instanceof Resource) return value;
  throw argumentTypeError(0, 'resource', value);
}

export const get_resource_type = builtin(
  'get_resource_type($resource): string',
  (value: Value): string => resourceArgument(value).type,
);
export const get_resource_id = builtin(
  'get_resource_id($resource): int',
  (value: Value): number => resourceArgument(value).id,
);
