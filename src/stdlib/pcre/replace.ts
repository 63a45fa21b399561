import {
  argumentError,
  builtin,
  memoized,
  PhpArray,
  resolveCallable,
  toString,
  TypeErrorClass,
  type Callable,
  type Ref,
} from '../../runtime/index.js';
import { PREG_OFFSET_CAPTURE } from './constants.js';
import { clearError } from './last-error.js';
import { compilePattern, type Match, type Pattern } from './matching/pattern.js';
import type { Subject } from './matching/subject.js';

type Strings = string | PhpArray;
type Replacement = string | ((match: Match, pattern: Pattern) => string);

/** One call's settings, and the number of replacements that it has made. */
class Replacer {
  count = 0;

  constructor(
    private readonly limit: number,
    private readonly flags = 0,
  ) {}

  /** Null after an error. With `filters`, a subject with no match is dropped as well. */
  replace(
    regexes: Strings,
    replacementAt: (index: number) => Replacement,
    subjects: Strings,
    filters = false,
  ): Strings | null {
    if (typeof subjects === 'string') {
      const { count } = this;
      const result =
        typeof regexes === 'string'
          ? this.replaceIn(subjects, regexes, replacementAt(0))
          : regexes
              .values()
              .reduce<string | null>(
                (bytes, regex, index) =>
                  bytes === null ? null : this.replaceIn(bytes, toString(regex), replacementAt(index)),
                subjects,
              );
      return filters && this.count === count ? null : result;
    }
    const results = new PhpArray();
    subjects.forEach((subject, key) => {
      const result = this.replace(regexes, replacementAt, toString(subject), filters);
      if (result !== null) results.set(key, result);
    });
    return results;
  }

  replaceByCallback(regexes: Strings, callback: Callable, subjects: Strings): Strings | null {
    const replacement: Replacement = (match, { layout }) =>
      toString(callback.run(layout.arrayOf(match, this.flags)));
    return this.replace(regexes, () => replacement, subjects);
  }

  private replaceIn(bytes: string, regex: string, replacement: Replacement): string | null {
    const pattern = compilePattern(regex);
    if (!pattern) return null;
    clearError();
    const subject = pattern.subject(bytes);
    return subject ? this.replaceMatches(pattern, subject, replacement) : null;
  }

  replaceMatches(pattern: Pattern, subject: Subject, replacement: Replacement): string | null {
    const withOffsets = (this.flags & PREG_OFFSET_CAPTURE) !== 0;
    let result = '';
    let position = 0;
    let match = pattern.find(subject, 0, withOffsets);
    for (let remaining = this.limit; match && remaining !== 0;) {
      this.count++;
      result += subject.slice(position, match.start);
      result += typeof replacement === 'string' ? replacement : replacement(match, pattern);
      position = match.end;
      if (--remaining !== 0) match = pattern.findAfter(subject, match, withOffsets);
    }
    return match === false ? null : result + subject.slice(position);
  }
}

interface Template {
  readonly replacement: Replacement;
  /** The same, for `String.prototype.replace`. */
  readonly native: string;
  readonly highestGroup: number;
}

/** Reads `\1`, `$1` and `${1}`, and a backslash that escapes a backslash or a dollar. */
const parseTemplate = memoized((template): Template => {
  const parts: (string | number)[] = [];
  const token = /\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}|[^][^\\$]*/y;
  let native = '';
  let highestGroup = 0;
  for (let found; (found = token.exec(template));) {
    const digits = found[2] ?? found[3];
    const part = digits === undefined ? (found[1] ?? found[0]) : +digits;
    parts.push(part);
    if (typeof part === 'string') native += part.replace('$', '$$$$');
    else {
      native += part === 0 ? '$&' : '$' + digits.padStart(2, '0');
      highestGroup = Math.max(highestGroup, part);
    }
  }
  const replacement: Replacement = ({ groups }) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : (groups[part] ?? '');
    return text;
  };
  return { replacement, native, highestGroup };
});

function isLiteral(template: string): boolean {
  return template === '' || (!template.includes('$') && !template.includes('\\'));
}

function replacementFor(template: string): Replacement {
  return isLiteral(template) ? template : parseTemplate(template).replacement;
}

/** The commonest call: every match of one pattern in one subject, and no count. */
function replaceAll(regex: string, template: string, bytes: string): string | null {
  const pattern = compilePattern(regex);
  if (!pattern) return null;
  clearError();
  const subject = pattern.subject(bytes);
  if (!subject) return null;
  const parsed = isLiteral(template) ? undefined : parseTemplate(template);
  const hasGroups = parsed === undefined || parsed.highestGroup < pattern.layout.groupCount;
  return (
    (hasGroups ? pattern.replaceNatively(subject, parsed?.native ?? template) : undefined) ??
    new Replacer(-1).replaceMatches(pattern, subject, parsed?.replacement ?? template)
  );
}

function replaceByTemplate(
  filters: boolean,
  regexes: Strings,
  templates: Strings,
  subjects: Strings,
  limit: number,
  count: Ref | undefined,
): Strings | null {
  let replacementAt: (index: number) => Replacement;
  if (typeof templates === 'string') {
    const replacement = replacementFor(templates);
    replacementAt = () => replacement;
  } else if (typeof regexes === 'string') {
    throw argumentError(
      0,
      'must be of type array when argument #2 ($replacement) is an array, string given',
      TypeErrorClass,
    );
  } else {
    const values = templates.values();
    replacementAt = (index) => replacementFor(toString(values[index] ?? ''));
  }
  const replacer = new Replacer(limit);
  const result = replacer.replace(regexes, replacementAt, subjects, filters);
  if (count !== undefined) count.value = replacer.count;
  return result;
}

export const preg_replace = builtin(
  'preg_replace(array|string $pattern, array|string $replacement, array|string $subject, int $limit = -1, &$count = null): array|string|null',
  (
    regexes: Strings,
    templates: Strings,
    subjects: Strings,
    limit: number,
    count: Ref | undefined,
  ): Strings | null =>
    typeof regexes === 'string' &&
    typeof templates === 'string' &&
    typeof subjects === 'string' &&
    limit < 0 &&
    count === undefined
      ? replaceAll(regexes, templates, subjects)
      : replaceByTemplate(false, regexes, templates, subjects, limit, count),
);

export const preg_filter = builtin(
  'preg_filter(array|string $pattern, array|string $replacement, array|string $subject, int $limit = -1, &$count = null): array|string|null',
  (
    regexes: Strings,
    templates: Strings,
    subjects: Strings,
    limit: number,
    count: Ref | undefined,
  ): Strings | null => replaceByTemplate(true, regexes, templates, subjects, limit, count),
);

export const preg_replace_callback = builtin(
  'preg_replace_callback(array|string $pattern, callable $callback, array|string $subject, int $limit = -1, &$count = null, int $flags = 0): array|string|null',
  (
    regexes: Strings,
    callback: Callable,
    subjects: Strings,
    limit: number,
    count: Ref | undefined,
    flags: number,
  ): Strings | null => {
    const replacer = new Replacer(limit, flags);
    const result = replacer.replaceByCallback(regexes, callback, subjects);
    if (count !== undefined) count.value = replacer.count;
    return result;
  },
);

export const preg_replace_callback_array = builtin(
  'preg_replace_callback_array(array $pattern, array|string $subject, int $limit = -1, &$count = null, int $flags = 0): array|string|null',
  (
    callbacks: PhpArray,
    subjects: Strings | null,
    limit: number,
    count: Ref | undefined,
    flags: number,
  ): Strings | null => {
    const replacer = new Replacer(limit, flags);
    for (const regex of callbacks.keys()) {
      if (typeof regex !== 'string')
        throw argumentError(0, 'must contain only string patterns as keys', TypeErrorClass);
      const callback = resolveCallable(callbacks.get(regex)!);
      if (typeof callback === 'string')
        throw argumentError(0, 'must contain only valid callbacks', TypeErrorClass);
      subjects = replacer.replaceByCallback(regex, callback, subjects!);
      if (subjects === null) return null;
    }
    if (count !== undefined) count.value = replacer.count;
    return subjects;
  },
);
