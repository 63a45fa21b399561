import {
  argumentError,
  builtin,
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
    if (!subject) return null;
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

const TEMPLATE_CACHE_LIMIT = 256;
const parsedTemplates = new Map<string, Replacement>();

function replacementFor(template: string): Replacement {
  if (!template.includes('$') && !template.includes('\\')) return template;
  if (parsedTemplates.size >= TEMPLATE_CACHE_LIMIT) parsedTemplates.clear();
  let replacement = parsedTemplates.get(template);
  if (replacement === undefined) parsedTemplates.set(template, (replacement = parseTemplate(template)));
  return replacement;
}

/** Reads `\1`, `$1` and `${1}`, and a backslash that escapes a backslash or a dollar. */
function parseTemplate(template: string): Replacement {
  const parts: (string | number)[] = [];
  const token = /\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}|[^][^\\$]*/y;
  for (let found; (found = token.exec(template));) {
    const group = found[2] ?? found[3];
    parts.push(group === undefined ? (found[1] ?? found[0]) : +group);
  }
  return ({ groups }) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : (groups[part] ?? '');
    return text;
  };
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
  ): Strings | null => replaceByTemplate(false, regexes, templates, subjects, limit, count),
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
