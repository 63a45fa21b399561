/** The `mb_ereg` family, on UTF-8, by translating Oniguruma's Ruby syntax for the PCRE engine. */
import {
  argumentError,
  builtin,
  listOf,
  PhpArray,
  toString,
  valueError,
  type Body,
  type Callable,
  type Ref,
} from '../../runtime/index.js';
import { compilePattern, type Match, type Outcome, type Pattern } from '../pcre/matching/pattern.js';
import { utf8Subject } from '../pcre/matching/subject.js';
import { encodingArgument } from './state.js';

const DEFAULT_OPTIONS = 'pr';

/** Ruby's `m` is PCRE's `s`, and its anchors match at every line unless `s` or `p` is given. */
function modifiersFor(options: string): string {
  const unknown = /[^imspxr]/.exec(options)?.[0];
  if (unknown !== undefined) throw valueError(`Unsupported RegEx flag: "${unknown}"`);
  return `u${options.replace(/[^ix]/g, '')}${/[mp]/.test(options) ? 's' : ''}${/[sp]/.test(options) ? '' : 'm'}`;
}

function compile(source: string, options: string | null, further = ''): Pattern | false {
  let isInClass = false;
  const translated = source.replace(/\\u[\da-fA-F]{4}|\\.|\[:\^?\w+:\]|\(\?[imx-]+[:)]|[[\]/]/gs, (token) => {
    if (token === '[' || token === ']') isInClass = token === '[';
    if (token === '/') return '\\/';
    if (token === '\\h') return isInClass ? '0-9a-fA-F' : '[0-9a-fA-F]';
    if (token === '\\H' && !isInClass) return '[^0-9a-fA-F]';
    if (token.startsWith('\\u') && token.length > 2) return `\\x{${token.slice(2)}}`;
    return token.startsWith('(') && !isInClass ? token.replace('m', 's') : token;
  });
  return compilePattern(`/${translated}/${modifiersFor(options ?? DEFAULT_OPTIONS)}${further}`);
}

function firstMatch(pattern: Pattern | false, bytes: string): Outcome {
  const subject = utf8Subject(bytes, 0);
  return pattern && subject && pattern.find(subject, 0, false);
}

/** Every match with its byte offsets; `null` for text that is not UTF-8, and `false` on a failure. */
function allMatches(pattern: Pattern | false, bytes: string): [Match, number, number][] | null | false {
  const subject = utf8Subject(bytes, 0);
  if (!subject || !pattern) return subject && false;
  const matches: [Match, number, number][] = [];
  let match = pattern.find(subject, 0, false);
  for (; match; match = pattern.findAfter(subject, match, false))
    matches.push([match, subject.offsetAt(match.start), subject.offsetAt(match.end)]);
  return match === null && matches;
}

/** Once a group has a name, those with none capture nothing. */
function groupsOf(pattern: Pattern, { groups }: Match, empty: string | false): PhpArray {
  const named = pattern.layout.names.flatMap((name, group) =>
    name === undefined ? [] : [[name, group] as const],
  );
  const numbered = named.length === 0 ? groups : [groups[0], ...named.map(([, group]) => groups[group])];
  const array = listOf(Array.from(numbered, (text) => text || empty));
  for (const [name, group] of named) array.set(name, groups[group] || false);
  return array;
}

function searching(name: string, further: string): Body {
  return builtin(
    `${name}(string $pattern, string $string, &$matches = null): bool`,
    (source: string, bytes: string, matches?: Ref): boolean => {
      if (source === '') throw argumentError(0, 'must not be empty');
      const pattern = compile(source, null, further);
      const match = firstMatch(pattern, bytes);
      if (matches) matches.value = pattern && match ? groupsOf(pattern, match, false) : new PhpArray();
      return Boolean(match);
    },
  );
}

export const mb_ereg = searching('mb_ereg', '');
export const mb_eregi = searching('mb_eregi', 'i');

export const mb_ereg_match = builtin(
  'mb_ereg_match(string $pattern, string $string, ?string $options = null): bool',
  (source: string, bytes: string, options: string | null): boolean =>
    Boolean(firstMatch(compile(source, options, 'A'), bytes)),
);

function replaceAll(
  pattern: Pattern | false,
  bytes: string,
  replacement: (groups: PhpArray) => string,
): string | false | null {
  const matches = allMatches(pattern, bytes);
  if (!matches || !pattern) return matches && false;
  let [replaced, offset] = ['', 0];
  for (const [match, start, end] of matches) {
    replaced += bytes.slice(offset, start) + replacement(groupsOf(pattern, match, ''));
    offset = end;
  }
  return replaced + bytes.slice(offset);
}

function expand(template: string, groups: PhpArray): string {
  return template.replace(/\\(?:\\|(\d)|k[<'](\w+)[>'])/g, (token, digit?: string, name?: string) => {
    const key = digit ?? name;
    const text = key === undefined ? undefined : groups.get(/^\d+$/.test(key) ? Number(key) : key);
    return text === undefined ? token : toString(text);
  });
}

function replacing(name: string, further: string): Body {
  return builtin(
    `${name}(string $pattern, string $replacement, string $string, ?string $options = null): string|false|null`,
    (source: string, template: string, bytes: string, options: string | null): string | false | null =>
      replaceAll(compile(source, options, further), bytes, (groups) => expand(template, groups)),
  );
}

export const mb_ereg_replace = replacing('mb_ereg_replace', '');
export const mb_eregi_replace = replacing('mb_eregi_replace', 'i');

export const mb_ereg_replace_callback = builtin(
  'mb_ereg_replace_callback(string $pattern, callable $callback, string $string, ?string $options = null): string|false|null',
  (source: string, callback: Callable, bytes: string, options: string | null): string | false | null =>
    replaceAll(compile(source, options), bytes, (groups) => toString(callback.run(groups))),
);

export const mb_split = builtin(
  'mb_split(string $pattern, string $string, int $limit = -1): array|false',
  (source: string, bytes: string, limit: number): PhpArray | false => {
    const matches = allMatches(compile(source, null), bytes);
    if (!matches) return false;
    const separators = matches.filter(([, start, end]) => end > start);
    const pieces = new PhpArray();
    let offset = 0;
    for (const [, start, end] of separators.slice(0, limit < 0 ? undefined : Math.max(limit - 1, 0))) {
      pieces.push(bytes.slice(offset, start));
      offset = end;
    }
    pieces.push(bytes.slice(offset));
    return pieces;
  },
);

export const mb_regex_encoding = builtin(
  'mb_regex_encoding(?string $encoding = null): string|bool',
  (name: string | null): string | boolean => {
    if (name === null) return 'UTF-8';
    if (encodingArgument(name, 0).name === 'UTF-8') return true;
    throw argumentError(0, `must be UTF-8, the only one that Phlower supports here, "${name}" given`);
  },
);
