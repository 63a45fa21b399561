/** Between nested arrays and `a[b]=1&c=2`. */
import {
  argumentError,
  builtin,
  ClassFlag,
  INT_MAX,
  PhpArray,
  PhpObject,
  property,
  realm,
  Resource,
  stringKey,
  toString,
  TypeErrorClass,
  typeName,
  valueError,
  visibleProperties,
  warn,
  type Key,
  type Ref,
  type Value,
} from '../../../runtime/index.js';
import { upToNullByte } from '../null-bytes.js';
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

function entriesOf(data: PhpArray | PhpObject): [Key, Value][] {
  if (data instanceof PhpObject) return visibleProperties(data).map((name) => [name, property(data, name)]);
  const values = data.values();
  return data.keys().map((key, index) => [key, values[index]]);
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
    const pairs: string[] = [];
    const open = new Set<object>();
    function visit(container: PhpArray | PhpObject, path?: string): void {
      if (open.has(container)) return;
      open.add(container);
      for (const [key, value] of entriesOf(container)) {
        const segment =
          typeof key === 'string' ? encode(key) : (path === undefined ? numericPrefix : '') + key;
        const name = path === undefined ? segment : `${path}%5B${segment}%5D`;
        if (value instanceof PhpArray || (value instanceof PhpObject && !isEnum(value))) visit(value, name);
        else if (value !== null && !(value instanceof Resource))
          pairs.push(`${name}=${encode(scalarText(value))}`);
      }
      open.delete(container);
    }
    visit(data);
    return pairs.join(separator ?? (realm.ini.get('arg_separator.output') || '&'));
  },
);

/** The keys that a name such as `a.b[c][]` leads through; undefined appends. */
function keysOf(name: string): (string | undefined)[] {
  const [, base, rest] = /^ *([^[]*)(.*)$/s.exec(name)!;
  if (base === '') return [];
  // A bracket that never closes is only a character.
  if (!rest.includes(']')) return [(base + rest).replace(/[ .[]/g, '_')];
  const indexes = Array.from(rest.matchAll(/\[([^\]]*)\]/gy), ([, index]) =>
    /^[ \t-\r]?$/.test(index) ? undefined : index,
  );
  return [base.replace(/[ .]/g, '_'), ...indexes];
}

function register(variables: PhpArray, name: string, value: string): void {
  const keys = keysOf(upToNullByte(name));
  if (keys.length - 1 > +(realm.ini.get('max_input_nesting_level') ?? 64))
    return variables.delete(stringKey(keys[0]!));
  let array = variables;
  for (const [depth, text] of keys.entries()) {
    if (text === undefined && array.has(INT_MAX)) return;
    const key = text === undefined ? array.freeKey() : stringKey(text);
    if (depth === keys.length - 1) return array.set(key, value);
    if (!(array.get(key) instanceof PhpArray)) array.set(key, new PhpArray());
    array = array.get(key) as PhpArray;
  }
}

export const parse_str = builtin(
  'parse_str(string $string, &$result): void',
  (query: string, result: Ref): void => {
    const [separator, ...others] = realm.ini.get('arg_separator.input') || '&';
    const most = +(realm.ini.get('max_input_vars') ?? 1000);
    const pairs = others
      .reduce((text, other) => text.replaceAll(other, separator), upToNullByte(query))
      .split(separator)
      .filter((pair) => pair !== '');
    if (pairs.length > most)
      warn(`Input variables exceeded ${most}. To increase the limit change max_input_vars in php.ini.`);
    const variables = new PhpArray();
    for (const pair of pairs.slice(0, most)) {
      const [name] = pair.split('=', 1);
      register(variables, decodeForm(name), decodeForm(pair.slice(name.length + 1)));
    }
    result.value = variables;
  },
);
