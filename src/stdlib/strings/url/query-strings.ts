/** Between nested arrays and `a[b]=1&c=2`. */
import {
  argumentError,
  builtin,
  ClassFlag,
  INT_MAX,
  memoized,
  PhpArray,
  PhpObject,
  property,
  realm,
  Resource,
  stringKey,
  toString,
  TypeErrorClass,
  typeName,
  upToNullByte,
  valueError,
  visibleProperties,
  warn,
  type Key,
  type Ref,
  type Value,
} from '../../../runtime/index.js';
import { isListed } from '../byte-set.js';
import { decodeForm, encodeForm, encodeRaw } from './percent-encoding.js';

export const PHP_QUERY_RFC1738 = 1;
export const PHP_QUERY_RFC3986 = 2;

function isEnum(value: Value): boolean {
  return value instanceof PhpObject && (value.phpClass.flags & ClassFlag.enum) !== 0;
}

function scalarText(value: Value): string {
  if (!(value instanceof PhpObject)) return value === false ? '0' : toString(value);
  if (value.phpClass.properties.has('value')) return toString(property(value, 'value'));
  throw valueError(`Unbacked enum ${value.phpClass.displayName} cannot be converted to a string`);
}

function forEachEntry(data: PhpArray | PhpObject, visit: (value: Value, key: Key) => void): void {
  if (data instanceof PhpArray) data.forEach(visit);
  else for (const name of visibleProperties(data)) visit(property(data, name), name);
}

export const http_build_query = builtin(
  'http_build_query(object|array $data, string $numeric_prefix = "", ?string $arg_separator = null, int $encoding_type = PHP_QUERY_RFC1738): string',
  (
    data: PhpArray | PhpObject,
    numericPrefix: string,
    separator: string | null,
    encoding?: number,
  ): string => {
    if (isEnum(data)) throw argumentError(0, `must not be an enum, ${typeName(data)} given`, TypeErrorClass);
    const encode = encoding === PHP_QUERY_RFC3986 ? encodeRaw : encodeForm;
    const glue = separator ?? (realm.ini.get('arg_separator.output') || '&');
    let query = '';
    const open: object[] = [];
    function visit(container: PhpArray | PhpObject, path?: string): void {
      if (open.includes(container)) return;
      open.push(container);
      forEachEntry(container, (value, key) => {
        const segment =
          typeof key === 'string' ? encode(key) : (path === undefined ? numericPrefix : '') + key;
        const name = path === undefined ? segment : `${path}%5B${segment}%5D`;
        if (value instanceof PhpArray || (value instanceof PhpObject && !isEnum(value))) visit(value, name);
        else if (value !== null && !(value instanceof Resource))
          query += `${query && glue}${name}=${encode(scalarText(value))}`;
      });
      open.pop();
    }
    visit(data);
    return query;
  },
);

/** The keys that an encoded name such as `a.b[c][]` leads through; undefined appends. */
const keysOf = memoized((name: string): readonly (string | undefined)[] => {
  const [, base, rest] = /^ *([^[]*)(.*)$/s.exec(upToNullByte(decodeForm(name)))!;
  if (base === '') return [];
  // A bracket that never closes is only a character.
  if (!rest.includes(']')) return [(base + rest).replace(/[ .[]/g, '_')];
  const indexes = Array.from(rest.matchAll(/\[([^\]]*)\]/gy), ([, index]) =>
    /^[ \t-\r]?$/.test(index) ? undefined : index,
  );
  return [base.replace(/[ .]/g, '_'), ...indexes];
});

function register(variables: PhpArray, name: string, value: string): void {
  const keys = keysOf(name);
  if (keys.length - 1 > +(realm.ini.get('max_input_nesting_level') ?? 64))
    return variables.delete(stringKey(keys[0]!));
  let array = variables;
  for (let depth = 0; depth < keys.length; depth++) {
    const text = keys[depth];
    if (text === undefined && array.has(INT_MAX)) return;
    const key = text === undefined ? array.freeKey() : stringKey(text);
    if (depth === keys.length - 1) return array.set(key, value);
    if (!(array.get(key) instanceof PhpArray)) array.set(key, new PhpArray());
    array = array.get(key) as PhpArray;
  }
}

function pairsIn(query: string): string[] {
  const separators = realm.ini.get('arg_separator.input') || '&';
  const pairs: string[] = [];
  for (let start = 0, end = 0; start < query.length; start = ++end) {
    while (end < query.length && !isListed(query.charCodeAt(end), separators)) end++;
    if (end > start) pairs.push(query.slice(start, end));
  }
  return pairs;
}

export const parse_str = builtin(
  'parse_str(string $string, &$result): void',
  (query: string, result: Ref): void => {
    const most = +(realm.ini.get('max_input_vars') ?? 1000);
    const pairs = pairsIn(upToNullByte(query));
    if (pairs.length > most)
      warn(`Input variables exceeded ${most}. To increase the limit change max_input_vars in php.ini.`);
    const variables = new PhpArray();
    for (const pair of pairs.slice(0, most)) {
      const sign = pair.indexOf('=');
      if (sign < 0) register(variables, pair, '');
      else register(variables, pair.slice(0, sign), decodeForm(pair.slice(sign + 1)));
    }
    result.value = variables;
  },
);
