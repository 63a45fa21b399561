import {
  argumentError,
  builtin,
  complain,
  exception,
  listOf,
  mapOf,
  PhpArray,
  PhpObject,
  realm,
  toInt,
  toString,
  TypeErrorClass,
  valueName,
  type Value,
} from '../../runtime/index.js';
import { catalogue, filterWithId, type Entry } from './catalogue.js';
import {
  FILTER_CALLBACK,
  FILTER_DEFAULT,
  FILTER_FORCE_ARRAY,
  FILTER_NULL_ON_FAILURE,
  FILTER_REQUIRE_ARRAY,
  FILTER_REQUIRE_SCALAR,
  FILTER_THROW_ON_FAILURE,
  INPUT_COOKIE,
  INPUT_ENV,
  INPUT_GET,
  INPUT_POST,
  INPUT_SERVER,
} from './constants.js';
import { FilterFailedExceptionClass } from './exceptions.js';
import { option, type Settings } from './filter.js';

interface Request extends Settings {
  readonly entry: Entry;
}

function findFilter(id: number): Entry | undefined {
  const entry = filterWithId(id);
  if (entry === undefined) complain(`Unknown filter with ID ${id}`);
  return entry;
}

/** `given` is the argument at `position`: flags, or an array of `filter`, `flags` and `options`. */
function requestFor(id: number, given: Value, position: number): Request {
  const parts = given instanceof PhpArray ? given : undefined;
  const chosen = Number(toInt(parts?.get('filter') ?? id));
  const options = parts?.get('options');
  const givenFlags = parts === undefined ? given : parts.get('flags');
  let flags = Number(toInt(givenFlags ?? 0));
  const takesAnything = chosen === FILTER_CALLBACK && options !== undefined && givenFlags === undefined;
  if (!takesAnything && !(flags & (FILTER_REQUIRE_ARRAY | FILTER_FORCE_ARRAY)))
    flags |= FILTER_REQUIRE_SCALAR;
  if (flags & FILTER_NULL_ON_FAILURE && flags & FILTER_THROW_ON_FAILURE)
    throw argumentError(position, 'cannot use both FILTER_NULL_ON_FAILURE and FILTER_THROW_ON_FAILURE');
  return {
    entry: filterWithId(chosen) ?? findFilter(FILTER_DEFAULT)!,
    flags,
    options,
  };
}

function failureValue({ flags }: Settings): Value {
  return flags & FILTER_NULL_ON_FAILURE ? null : false;
}

function failure(request: Request, reason: string): Value {
  if (request.flags & FILTER_THROW_ON_FAILURE)
    throw exception(FilterFailedExceptionClass, `filter validation failed: ${reason}`);
  return failureValue(request);
}

function filterScalar(value: Value, request: Request): Value {
  const [name, , filter] = request.entry;
  let result: Value | undefined;
  if (value instanceof PhpObject && !value.phpClass.methods.has('__tostring'))
    result = failure(request, `object of type ${value.phpClass.displayName} has no __toString() method`);
  else {
    const text = toString(value);
    result = filter(text, request);
    if (result === undefined) result = failure(request, `filter ${name} not satisfied by '${text}'`);
  }
  // The default also replaces a valid `false`.
  const fallback = result === failureValue(request) ? option(request, 'default') : undefined;
  return fallback === undefined ? result : fallback;
}

function filterDeeply(value: Value, request: Request, enclosing: PhpArray[] = []): Value {
  if (!(value instanceof PhpArray)) return filterScalar(value, request);
  if (enclosing.includes(value)) return value;
  const result = new PhpArray();
  const path = [...enclosing, value];
  value.forEach((element, key) => result.set(key, filterDeeply(element, request, path)));
  return result;
}

function filterValue(value: Value, request: Request): Value {
  const { flags } = request;
  if (value instanceof PhpArray)
    return flags & FILTER_REQUIRE_SCALAR
      ? failure(request, 'not a scalar value (got an array)')
      : filterDeeply(value, request);
  if (flags & FILTER_REQUIRE_ARRAY) return failure(request, `not an array (got ${valueName(value)})`);
  const result = filterScalar(value, request);
  return flags & FILTER_FORCE_ARRAY ? listOf([result]) : result;
}

function filterArray(array: PhpArray, definition: Value = FILTER_DEFAULT, addsEmpty: boolean): Value {
  if (!(definition instanceof PhpArray)) {
    const id = Number(definition);
    return findFilter(id) !== undefined && filterDeeply(array, requestFor(id, 0, 1));
  }
  const result = new PhpArray();
  definition.forEach((given, key) => {
    if (typeof key !== 'string') throw argumentError(1, 'must contain only string keys', TypeErrorClass);
    if (key === '') throw argumentError(1, 'cannot contain empty keys');
    const value = array.get(key);
    if (value === undefined) {
      if (addsEmpty) result.set(key, null);
    } else if (given instanceof PhpArray)
      result.set(key, filterValue(value, requestFor(FILTER_DEFAULT, given, 1)));
    else
      result.set(
        key,
        filterValue(value, requestFor(findFilter(Number(toInt(given)))?.[1] ?? FILTER_DEFAULT, 0, 1)),
      );
  });
  return result;
}

/** There is no request, so only the environment has input. */
function inputOf(type: number): PhpArray | undefined {
  if (![INPUT_POST, INPUT_GET, INPUT_COOKIE, INPUT_ENV, INPUT_SERVER].includes(type))
    throw argumentError(0, 'must be an INPUT_* constant');
  return type === INPUT_ENV ? mapOf(Object.entries(realm.host.environment ?? {})) : undefined;
}

export const filter_var = builtin(
  'filter_var(mixed $value, int $filter = FILTER_DEFAULT, array|int $options = 0): mixed',
  (value: Value, id: number = FILTER_DEFAULT, options: Value): Value =>
    findFilter(id) !== undefined && filterValue(value, requestFor(id, options, 2)),
);

export const filter_var_array = builtin(
  'filter_var_array(array $array, array|int $options = FILTER_DEFAULT, bool $add_empty = true): array|false|null',
  filterArray,
);

export const filter_has_var = builtin(
  'filter_has_var(int $input_type, string $var_name): bool',
  (type: number, name: string): boolean => inputOf(type)?.has(name) ?? false,
);

export const filter_input = builtin(
  'filter_input(int $type, string $var_name, int $filter = FILTER_DEFAULT, array|int $options = 0): mixed',
  (type: number, name: string, id: number = FILTER_DEFAULT, options: Value): Value => {
    if (findFilter(id) === undefined) return false;
    const value = inputOf(type)?.get(name);
    const request = requestFor(id, options, 3);
    if (value !== undefined) return filterValue(value, request);
    const fallback = option(request, 'default');
    if (fallback !== undefined) return fallback;
    if (request.flags & FILTER_THROW_ON_FAILURE)
      throw exception(FilterFailedExceptionClass, `input value '${name}' not found`);
    return request.flags & FILTER_NULL_ON_FAILURE ? false : null;
  },
);

export const filter_input_array = builtin(
  'filter_input_array(int $type, array|int $options = FILTER_DEFAULT, bool $add_empty = true): array|false|null',
  (type: number, definition: Value | undefined, addsEmpty: boolean): Value => {
    const input = inputOf(type);
    return input === undefined ? null : filterArray(input, definition, addsEmpty);
  },
);

export const filter_list = builtin('filter_list(): array', (): PhpArray =>
  listOf(catalogue().map(([name]) => name)),
);

export const filter_id = builtin(
  'filter_id(string $name): int|false',
  (name: string): number | false =>
    catalogue().find((entry) => entry[0] === (name === 'bool' ? 'boolean' : name))?.[1] ?? false,
);
