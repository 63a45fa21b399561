import {
  argumentError,
  builtin,
  complain,
  dereference,
  lowerCase,
  PhpArray,
  stringKey,
  toString,
  TypeErrorClass,
  type KeyTable,
  type Ref,
  type Slot,
} from '../../runtime/index.js';
import { slotsOf } from '../arrays/entries.js';
import { fromCodes } from './codes.js';

type Strings = PhpArray | string;

function textOf(slot: Slot): string {
  return typeof slot === 'string' ? slot : toString(dereference(slot));
}

/** Replaces in one subject after another, and counts. */
class Replacer {
  count = 0;

  constructor(private readonly ignoresCase: boolean) {}

  replaceAll(search: Strings, replacement: Strings, subject: string): string {
    if (typeof search === 'string') return this.replace(search, replacement as string, subject);
    const needles = slotsOf(search);
    const replacements = typeof replacement === 'string' ? undefined : slotsOf(replacement);
    for (let index = 0; index < needles.length && subject !== ''; index++) {
      const needle = textOf(needles[index]);
      subject = this.replace(
        needle,
        textOf(replacements ? (replacements[index] ?? '') : replacement),
        subject,
      );
    }
    return subject;
  }

  private replace(needle: string, replacement: string, subject: string): string {
    if (needle === '') return subject;
    let haystack = subject;
    if (this.ignoresCase) [needle, haystack] = [lowerCase(needle), lowerCase(subject)];
    let result = '';
    let copied = 0;
    for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, copied)) {
      result += subject.slice(copied, at) + replacement;
      copied = at + needle.length;
      this.count++;
    }
    return copied === 0 ? subject : result + subject.slice(copied);
  }
}

function replaceIn(
  search: Strings,
  replacement: Strings,
  subject: Strings,
  count: Ref | undefined,
  ignoresCase: boolean,
): Strings {
  if (typeof search === 'string' && typeof replacement !== 'string')
    throw argumentError(1, 'must be of type string when argument #1 ($search) is a string', TypeErrorClass);
  const replacer = new Replacer(ignoresCase);
  const result =
    typeof subject === 'string'
      ? replacer.replaceAll(search, replacement, subject)
      : replaceInEach(replacer, search, replacement, subject);
  if (count !== undefined) count.value = replacer.count;
  return result;
}

function replaceInEach(
  replacer: Replacer,
  search: Strings,
  replacement: Strings,
  subjects: PhpArray,
): PhpArray {
  const results = new PhpArray();
  subjects.forEach((value, key) =>
    results.set(key, replacer.replaceAll(search, replacement, toString(value))),
  );
  return results;
}

export const str_replace = builtin(
  'str_replace(array|string $search, array|string $replace, array|string $subject, &$count = null): array|string',
  (search: Strings, replacement: Strings, subject: Strings, count?: Ref): Strings =>
    replaceIn(search, replacement, subject, count, false),
  (search: Strings, replacement: Strings, subject: Strings, count?: Ref) =>
    typeof search === 'string' &&
    typeof replacement === 'string' &&
    typeof subject === 'string' &&
    count === undefined,
);

export const str_ireplace = builtin(
  'str_ireplace(array|string $search, array|string $replace, array|string $subject, &$count = null): array|string',
  (search: Strings, replacement: Strings, subject: Strings, count?: Ref): Strings =>
    replaceIn(search, replacement, subject, count, true),
);

/** A loop usually translates with the same two strings each time. */
let lastTranslation: { from: string; to: string; bytes: Uint8Array } | undefined;

function byteTranslation(from: string, to: string): Uint8Array {
  if (lastTranslation?.from === from && lastTranslation.to === to) return lastTranslation.bytes;
  const bytes = lastTranslation?.bytes ?? new Uint8Array(256);
  for (let byte = 0; byte < 256; byte++) bytes[byte] = byte;
  for (let index = 0; index < from.length && index < to.length; index++)
    bytes[from.charCodeAt(index)] = to.charCodeAt(index);
  lastTranslation = { from, to, bytes };
  return bytes;
}

function translateBytes(text: string, from: string, to: string): string {
  if (from.length === 1 && !text.includes(from)) return text;
  const translation = byteTranslation(from, to);
  const codes = new Array<number>(text.length);
  for (let index = 0; index < text.length; index++) codes[index] = translation[text.charCodeAt(index)];
  return fromCodes(codes);
}

interface Needles {
  /** Bit n of an entry is set when a key that starts with that byte has a length of n, modulo 32. */
  readonly lengthsByFirstByte: number[];
  readonly longest: number;
}

let knownNeedles: WeakMap<KeyTable, Needles> | undefined;

/** A shared key table never changes, so what is learnt of it holds for later calls. */
function needlesOf(pairs: PhpArray): Needles {
  const { table } = pairs;
  const known = table && knownNeedles?.get(table);
  if (known) return known;
  const needles = { lengthsByFirstByte: new Array<number>(256).fill(0), longest: 0 };
  for (const key of pairs.keys()) {
    const needle = String(key);
    if (needle === '') complain('Ignoring replacement of empty string');
    else needles.lengthsByFirstByte[needle.charCodeAt(0)] |= 1 << needle.length;
    needles.longest = Math.max(needles.longest, needle.length);
  }
  if (table !== null && (table.shared || pairs.size > 8) && !pairs.has('')) {
    table.shared = true;
    (knownNeedles ??= new WeakMap()).set(table, needles);
  }
  return needles;
}

/** At each place the longest key wins, and what has been replaced is not looked at again. */
function translatePairs(text: string, pairs: PhpArray): string {
  const { lengthsByFirstByte, longest } = needlesOf(pairs);
  let result = '';
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const lengths = lengthsByFirstByte[text.charCodeAt(index)];
    if (lengths === 0) continue;
    for (let length = Math.min(longest, text.length - index); length > 0; length--) {
      const replacement =
        lengths & (1 << length) ? pairs.get(stringKey(text.slice(index, index + length))) : undefined;
      if (replacement === undefined) continue;
      result += text.slice(copied, index) + toString(replacement);
      copied = index + length;
      index = copied - 1;
      break;
    }
  }
  return result + text.slice(copied);
}

export const strtr = builtin(
  'strtr(string $string, array|string $from, ?string $to = null): string',
  (text: string, from: Strings, to: string | null): string => {
    if (typeof from === 'string') {
      if (to === null) throw argumentError(1, 'must be of type array, string given', TypeErrorClass);
      return translateBytes(text, from, to);
    }
    if (to !== null) throw argumentError(1, 'must be of type string, array given', TypeErrorClass);
    return text && translatePairs(text, from);
  },
);
