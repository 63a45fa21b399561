import {
  ALWAYS_QUIET,
  argumentError,
  builtin,
  isInt,
  partOf,
  PhpArray,
  toInt,
  toString,
  TypeErrorClass,
  type Int,
  type Value,
} from '../../runtime/index.js';
import { endOf, startOf } from './bounds.js';

export const substr = builtin(
  'substr(string $string, int $offset, ?int $length = null): string',
  (text: string, offset: number, length: number | null): string => {
    const start = startOf(text, offset);
    return partOf(text, start, endOf(text, start, length));
  },
  ALWAYS_QUIET,
);

function splice(text: string, replacement: string, offset: Value, length: Value | undefined): string {
  const start = startOf(text, Number(toInt(offset)));
  const end = endOf(text, start, length === undefined ? null : Number(toInt(length)));
  return text.slice(0, start) + replacement + text.slice(end);
}

/** An array gives its elements to the subjects one by one; anything else serves them all. */
function perSubject(argument: Value | undefined): (index: number) => Value | undefined {
  if (!(argument instanceof PhpArray)) return () => argument;
  const values = argument.values();
  return (index) => values[index];
}

export const substr_replace = builtin(
  'substr_replace(array|string $string, array|string $replace, array|int $offset, array|int|null $length = null): array|string',
  (
    subject: PhpArray | string,
    replacement: PhpArray | string,
    offset: PhpArray | Int,
    length: PhpArray | Int | null,
  ): PhpArray | string => {
    if (
      typeof subject === 'string' &&
      typeof replacement === 'string' &&
      isInt(offset) &&
      (length === null || isInt(length))
    )
      return splice(subject, replacement, offset, length ?? undefined);
    const [replacements, offsets, lengths] = [replacement, offset, length ?? undefined].map(perSubject);
    const replaceIn = (text: string, index: number): string =>
      splice(text, toString(replacements(index) ?? ''), offsets(index) ?? 0, lengths(index));
    if (typeof subject === 'string') {
      if (offset instanceof PhpArray || length instanceof PhpArray) {
        throw argumentError(
          offset instanceof PhpArray ? 2 : 3,
          'cannot be an array when working on a single string',
          TypeErrorClass,
        );
      }
      return replaceIn(subject, 0);
    }
    const result = new PhpArray();
    subject.forEach((value, key) => result.set(key, replaceIn(toString(value), result.size)));
    return result;
  },
);
