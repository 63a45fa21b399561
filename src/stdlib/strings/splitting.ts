/** Between strings and lists of their parts. */
import {
  argumentError,
  builtin,
  builtinAlias,
  calleeName,
  complain,
  dereference,
  perRealm,
  PhpArray,
  toString,
  typeError,
  TypeErrorClass,
  type Slot,
} from '../../runtime/index.js';
import { checkAllocation } from './bounds.js';
import { byteSetWithRanges, isLetter, isListed } from './byte-set.js';

export const explode = builtin(
  'explode(string $separator, string $string, int $limit = PHP_INT_MAX): array',
  (separator: string, text: string, limit: number = Infinity): PhpArray => {
    if (separator === '') throw argumentError(0, 'must not be empty');
    if (limit < 0) return new PhpArray(text.split(separator).slice(0, limit));
    if (limit > text.length && text.length > 256) return new PhpArray(text.split(separator));
    // V8 does not inline `push` here.
    const parts: string[] = [];
    let start = 0;
    for (
      let at;
      parts.length + 1 < limit && (at = text.indexOf(separator, start)) >= 0;
      start = at + separator.length
    )
      parts[parts.length] = text.slice(start, at);
    parts[parts.length] = text.slice(start);
    return new PhpArray(parts);
  },
  (separator: string) => separator !== '',
);

/** The native `join` takes longer to start than this takes for a few values. */
function concatenated(separator: string, slots: Slot[]): string {
  let text = '';
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    if (index > 0) text += separator;
    text += typeof slot === 'string' ? slot : toString(dereference(slot));
  }
  return text;
}

function joinValues(separator: string, array: PhpArray): string {
  const { slots } = array;
  if (slots.length <= 8 && array.size === slots.length) return concatenated(separator, slots as Slot[]);
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    if (typeof slot !== 'string' && !Number.isSafeInteger(slot))
      return array.values().map(toString).join(separator);
  }
  return slots.join(separator);
}

export const implode = builtin(
  'implode(array|string $separator, ?array $array = null): string',
  (separator: PhpArray | string, array: PhpArray | null): string => {
    if (typeof separator !== 'string') {
      if (array !== null) throw argumentError(0, 'must be of type string, array given', TypeErrorClass);
      return joinValues('', separator);
    }
    if (array !== null) return joinValues(separator, array);
    throw typeError(
      `${calleeName()}(): If argument #1 ($separator) is of type string, argument #2 ($array) must be of type array, null given`,
    );
  },
);

export const join = builtinAlias('join', implode);

function chunksOf(text: string, length: number): string[] {
  if (length < 1) throw argumentError(1, 'must be greater than 0');
  if (length === 1) return text.split('');
  const chunks: string[] = [];
  for (let start = 0; start < text.length; start += length) chunks.push(text.slice(start, start + length));
  return chunks;
}

export const str_split = builtin(
  'str_split(string $string, int $length = 1): array',
  (text: string, length: number): PhpArray => new PhpArray(chunksOf(text, length)),
);

export const chunk_split = builtin(
  'chunk_split(string $string, int $length = 76, string $separator = "\\r\\n"): string',
  (text: string, length: number, separator: string): string => {
    if (length > 0) checkAllocation(text.length + Math.ceil(text.length / length) * separator.length);
    return chunksOf(text, length).join(separator) + separator;
  },
);

const tokenizing = perRealm((): { text: string | null; position: number } => ({ text: null, position: 0 }));

export const strtok = builtin(
  'strtok(string $string, ?string $token = null): string|false',
  (first: string, second: string | null): string | false => {
    const state = tokenizing();
    if (second !== null) [state.text, state.position] = [first, 0];
    const { text } = state;
    if (text === null) {
      complain('Both arguments must be provided when starting tokenization');
      return false;
    }
    const delimiters = second ?? first;
    let start = state.position;
    if (start >= text.length) return false;
    while (start < text.length && isListed(text.charCodeAt(start), delimiters)) start++;
    if (start === text.length) {
      state.text = null;
      return false;
    }
    let end = start;
    while (end < text.length && !isListed(text.charCodeAt(end), delimiters)) end++;
    state.position = end + 1;
    return text.slice(start, end);
  },
);

export const str_word_count = builtin(
  'str_word_count(string $string, int $format = 0, ?string $characters = null): array|int',
  (text: string, format: number, characters: string | null): PhpArray | number => {
    if (format < 0 || format > 2) throw argumentError(1, 'must be a valid format value');
    const extra = byteSetWithRanges(text && (characters ?? ''));
    const inWord = (byte: number): boolean =>
      isLetter(byte) || byte === 39 || byte === 45 || extra[byte] === 1;
    // Unless they are listed, the text cannot start with an apostrophe or a hyphen, or end with a hyphen.
    const first = /^['-]/.test(text) && !extra[text.charCodeAt(0)] ? 1 : 0;
    const last = text.endsWith('-') && !extra[45] ? text.length - 1 : text.length;
    const words = new PhpArray();
    let count = 0;
    for (let index = first; index < last; index++) {
      const start = index;
      while (index < last && inWord(text.charCodeAt(index))) index++;
      if (index === start) continue;
      if (format !== 0) words.set(format === 2 ? start : count, text.slice(start, index));
      count++;
    }
    return format === 0 ? count : words;
  },
);
