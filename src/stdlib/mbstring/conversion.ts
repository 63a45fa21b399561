import {
  builtin,
  complain,
  E_DEPRECATED,
  isObject,
  PhpArray,
  propertyTable,
  type Ref,
  Resource,
  setField,
  fieldValue,
  stringKey,
  type Value,
} from '../../runtime/index.js';
import { parse_str } from '../strings/url/query-strings.js';
import { detectEncoding } from './detection.js';
import { detectOrder, encodingList } from './encoding-lists.js';
import { isValidIn, type Encoding } from './encodings/encoding.js';
import { findEncoding } from './encodings/registry.js';
import { deprecateTransferEncoding, findTransferEncoding, spellsBytes } from './encodings/transfer.js';
import { isSameInBoth, UTF8 } from './encodings/unicode.js';
import { encodeCodes, encodingArgument, httpOutput, internalEncoding, state } from './state.js';

function convert(bytes: string, from: Encoding, to: Encoding): string {
  if (isSameInBoth(bytes, from, to)) return bytes;
  const codes = (spellsBytes(to) ? findEncoding('8bit')! : from).decode(bytes);
  if (spellsBytes(from) && !spellsBytes(to)) to = findEncoding('8bit')!;
  for (const code of codes) if (!to.has(code)) state().illegalCount++;
  return encodeCodes(codes, to);
}

function sourceEncoding(texts: string[], candidates: Encoding[], failure: string): Encoding | undefined {
  const encoding = candidates.length === 1 ? candidates[0] : detectEncoding(texts, candidates);
  if (encoding === undefined) complain(failure);
  return encoding;
}

function targetEncoding(name: string): Encoding {
  const transfer = findTransferEncoding(name);
  if (transfer !== undefined && state().lastDeprecated !== transfer.name) deprecateTransferEncoding(transfer);
  state().lastDeprecated = transfer?.name;
  return transfer ?? encodingArgument(name, 1);
}

/** Leaves out the entries that cannot be converted. */
function convertArray(
  array: PhpArray,
  convertOne: (bytes: string) => string | undefined,
  path: PhpArray[],
): PhpArray {
  const converted = new PhpArray();
  if (path.includes(array)) complain('Cannot convert recursively referenced values');
  else {
    array.forEach((value, key) => {
      const newKey = typeof key === 'string' ? convertOne(key) : key;
      if (isObject(value) || value instanceof Resource) return complain('Object is not supported');
      const newValue =
        typeof value === 'string'
          ? convertOne(value)
          : value instanceof PhpArray
            ? convertArray(value, convertOne, [...path, array])
            : value;
      if (newKey === undefined || newValue === undefined) return;
      const normal = typeof newKey === 'string' ? stringKey(newKey) : newKey;
      if (!converted.has(normal)) converted.set(normal, newValue);
    });
  }
  return converted;
}

export const mb_convert_encoding = builtin(
  'mb_convert_encoding(array|string $string, string $to_encoding, array|string|null $from_encoding = null): array|string|false',
  (subject: string | PhpArray, toName: string, fromList: string | PhpArray | null): Value => {
    const to = targetEncoding(toName);
    const candidates =
      fromList === null
        ? [internalEncoding()]
        : encodingList(fromList, 2, (name) => findEncoding(name) ?? findTransferEncoding(name));
    const convertOne = (bytes: string): string | undefined => {
      const from = sourceEncoding([bytes], candidates, 'Unable to detect character encoding');
      return from && convert(bytes, from, to);
    };
    return typeof subject === 'string'
      ? (convertOne(subject) ?? false)
      : convertArray(subject, convertOne, []);
  },
);

/** False if a value contains itself. */
function collectStrings(value: Value, texts: string[], path: Value[]): boolean {
  if (typeof value === 'string') texts.push(value);
  const members = isObject(value) ? propertyTable(value) : value;
  if (!(members instanceof PhpArray)) return true;
  return (
    !path.includes(value) &&
    members.values().every((member) => collectStrings(member, texts, [...path, value]))
  );
}

/** Objects are changed in place. */
function replaceStrings(value: Value, replace: (bytes: string) => string): Value {
  if (typeof value === 'string') return replace(value);
  if (value instanceof PhpArray) {
    const replaced = new PhpArray();
    value.forEach((member, key) => replaced.set(key, replaceStrings(member, replace)));
    return replaced;
  }
  if (isObject(value)) {
    for (const field of value.phpClass.fields) {
      const member = fieldValue(value, field);
      if (member !== undefined) setField(value, field, replaceStrings(member, replace));
    }
    value.dynamic?.forEach((member, name) => value.dynamic!.set(name, replaceStrings(member, replace)));
  }
  return value;
}

export const mb_convert_variables = builtin(
  'mb_convert_variables(string $to_encoding, array|string $from_encoding, mixed &$var, mixed &...$vars): string|false',
  (toName: string, fromList: string | PhpArray, ...variables: Ref[]): string | false => {
    const to = encodingArgument(toName, 0);
    const candidates = encodingList(fromList, 1);
    const texts: string[] = [];
    if (!variables.every(({ value }) => collectStrings(value, texts, []))) {
      complain('Cannot handle recursive references');
      return false;
    }
    const from = sourceEncoding(texts, candidates, 'Unable to detect encoding');
    if (from === undefined) return false;
    for (const variable of variables)
      variable.value = replaceStrings(variable.value, (bytes) => convert(bytes, from, to));
    return from.name;
  },
);

export const mb_detect_encoding = builtin(
  'mb_detect_encoding(string $string, array|string|null $encodings = null, bool $strict = false): string|false',
  (bytes: string, list: string | PhpArray | null, strict: boolean): string | false =>
    detectEncoding([bytes], list === null ? detectOrder() : encodingList(list, 1), strict || undefined)
      ?.name ?? false,
);

export const mb_scrub = builtin(
  'mb_scrub(string $string, ?string $encoding = null): string',
  (bytes: string, name: string | null): string => {
    const encoding = encodingArgument(name, 1);
    return convert(bytes, encoding, encoding);
  },
);

function isValidValue(value: Value, encoding: Encoding, path: Value[]): boolean {
  if (typeof value === 'string') return isValidIn(value, encoding);
  if (!(value instanceof PhpArray)) return !isObject(value) && !(value instanceof Resource);
  if (path.includes(value)) {
    complain('Cannot not handle circular references');
    return false;
  }
  return [...value.keys(), ...value.values()].every((member) =>
    isValidValue(member, encoding, [...path, value]),
  );
}

export const mb_check_encoding = builtin(
  'mb_check_encoding(array|string|null $value = null, ?string $encoding = null): bool',
  (value: string | PhpArray | null, name: string | null): boolean => {
    const encoding = encodingArgument(name, 1);
    if (value !== null) return isValidValue(value, encoding, []);
    complain('Calling mb_check_encoding() without argument is deprecated', E_DEPRECATED);
    return state().illegalCount === 0;
  },
);

export const mb_output_handler = builtin(
  'mb_output_handler(string $string, int $status): string',
  (bytes: string): string => {
    const to = findEncoding(httpOutput());
    return to === undefined ? bytes : convert(bytes, internalEncoding(), to);
  },
);

export const mb_parse_str = builtin(
  'mb_parse_str(string $string, &$result): bool',
  (query: string, result: Ref): boolean => {
    parse_str(query, result);
    result.value = convertArray(
      result.value as PhpArray,
      (bytes) => convert(bytes, UTF8, internalEncoding()),
      [],
    );
    return (state().parsedInput = query !== '');
  },
);
