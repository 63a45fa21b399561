/** Shell wildcards. */
import {
  builtin,
  complain,
  DIRECTORY,
  isKind,
  listOf,
  lowerCase,
  type PhpArray,
} from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { failureOf } from './failures.js';
import {
  FNM_CASEFOLD,
  FNM_NOESCAPE,
  FNM_PATHNAME,
  FNM_PERIOD,
  GLOB_AVAILABLE_FLAGS,
  GLOB_BRACE,
  GLOB_MARK,
  GLOB_NOCHECK,
  GLOB_NOESCAPE,
  GLOB_ONLYDIR,
} from './flags.js';
import { directoryEntries, statusOf } from './places.js';

const NAMED_CLASSES: Readonly<Record<string, string>> = {
  '[:alnum:]': 'a-zA-Z0-9',
  '[:alpha:]': 'a-zA-Z',
  '[:blank:]': ' \\t',
  '[:cntrl:]': '\\0-\\x1f\\x7f',
  '[:digit:]': '0-9',
  '[:graph:]': '!-~',
  '[:lower:]': 'a-z',
  '[:print:]': ' -~',
  '[:punct:]': '!-/:-@[-`{-~',
  '[:space:]': ' \\t-\\r',
  '[:upper:]': 'A-Z',
  '[:xdigit:]': '0-9a-fA-F',
};

/** A `]` that comes first in a set is a member, so `[]` and `[!]` are plain text. */
const TOKEN = /\[(?:[!^]|(?![!^]))(?:\]|(?!\]))(?:\[:[a-z]+:\]|\\.|[^\]\\])*\]|\\.|./gs;

/** One character of a pattern: itself, any of a set, or with `null` any run. */
type Step = string | RegExp | null;

function setOf(body: string): RegExp {
  const negated = /^[!^]/.test(body);
  const code = (item: string): string =>
    `\\x${item
      .charCodeAt(item.length - 1)
      .toString(16)
      .padStart(2, '0')}`;
  const members = body
    .slice(+negated)
    .replace(/\[:[a-z]+:\]|(\\?.)(?:-(\\?.))?/gs, (whole, low?: string, high?: string) => {
      if (low === undefined) return NAMED_CLASSES[whole] ?? '';
      return code(low) <= code(high ?? low) ? `${code(low)}-${code(high ?? low)}` : '';
    });
  return new RegExp(`[${negated ? '^' : ''}${members}]`);
}

function stepsOf(pattern: string, escapes: boolean): Step[] {
  const tokens: string[] = (escapes ? pattern : pattern.replaceAll('\\', '\\\\')).match(TOKEN) ?? [];
  return tokens.map((token) => {
    if (token === '*') return null;
    if (token === '?') return /./s;
    return token[0] === '[' && token.length > 1 ? setOf(token.slice(1, -1)) : token.at(-1)!;
  });
}

/** Only the last `*` is ever retried, so that no pattern takes exponential time. */
function matchesSteps(steps: readonly Step[], name: string, hidesDotFiles: boolean): boolean {
  if (hidesDotFiles && name[0] === '.' && steps[0] !== '.') return false;
  let [next, star, resume] = [0, -1, 0];
  for (let index = 0; index < name.length;) {
    const step: Step | undefined = steps[next];
    if (step === null) [star, resume] = [next++, index];
    else if (step instanceof RegExp ? step.test(name[index]) : step === name[index])
      [next, index] = [next + 1, index + 1];
    else if (star < 0) return false;
    else [next, index] = [star + 1, ++resume];
  }
  return steps.slice(next).every((step) => step === null);
}

export const fnmatch = builtin(
  'fnmatch(string $pattern, string $filename, int $flags = 0): bool',
  (pattern: string, name: string, flags: number): boolean => {
    const [patterns, names] = [withoutNullBytes(pattern), withoutNullBytes(name, 1)]
      .map((text) => (flags & FNM_CASEFOLD ? lowerCase(text) : text))
      .map((text) => (flags & FNM_PATHNAME ? text.split('/') : [text]));
    // A backslash with nothing to escape matches nothing, though `glob` takes it as itself.
    if (!(flags & FNM_NOESCAPE) && pattern.replace(/\\./gs, '').endsWith('\\')) return false;
    return (
      patterns.length === names.length &&
      patterns.every((part, index) =>
        matchesSteps(stepsOf(part, !(flags & FNM_NOESCAPE)), names[index], (flags & FNM_PERIOD) !== 0),
      )
    );
  },
);

function expandBraces(pattern: string): string[] {
  const cuts: number[] = [];
  let depth = 0;
  for (const { 0: mark, index } of pattern.matchAll(/\\.|\{\}|[{,}]/gs)) {
    if (mark === '{' ? depth++ === 0 : mark === ',' && depth === 1) cuts.push(index);
    if (mark !== '}' || depth === 0 || --depth > 0) continue;
    const [before, after] = [pattern.slice(0, cuts[0]), pattern.slice(index + 1)];
    return cuts.flatMap((cut, which) =>
      expandBraces(before + pattern.slice(cut + 1, cuts[which + 1] ?? index) + after),
    );
  }
  return [pattern];
}

function namesIn(directory: string): string[] {
  try {
    return directoryEntries(directory || '.');
  } catch (thrown) {
    failureOf(thrown);
    return [];
  }
}

function expand(pattern: string, escapes: boolean): string[] {
  let paths = [''];
  pattern.split('/').forEach((part, index) => {
    const steps = stepsOf(part, escapes);
    const isLiteral = steps.every((step) => typeof step === 'string');
    paths = paths.flatMap((path) => {
      const directory = index === 0 ? '' : `${path}/`;
      const names = isLiteral
        ? [steps.join('')]
        : namesIn(directory).filter((name) => matchesSteps(steps, name, true));
      return names.map((name) => directory + name);
    });
  });
  return paths
    .filter((path) => (path.endsWith('/') ? isDirectory(path) : statusOf(path, false) !== undefined))
    .sort();
}

function isDirectory(path: string): boolean {
  return isKind(statusOf(path), DIRECTORY);
}

export const glob = builtin(
  'glob(string $pattern, int $flags = 0): array|false',
  (pattern: string, flags: number): PhpArray | false => {
    withoutNullBytes(pattern);
    if (flags & ~GLOB_AVAILABLE_FLAGS) {
      complain('At least one of the passed flags is invalid or not supported on this platform');
      return false;
    }
    const paths = (flags & GLOB_BRACE ? expandBraces(pattern) : [pattern])
      .flatMap((each) => {
        const found = expand(each, !(flags & GLOB_NOESCAPE));
        return found.length === 0 && flags & GLOB_NOCHECK ? [each] : found;
      })
      .filter((path) => !(flags & GLOB_ONLYDIR) || isDirectory(path));
    return listOf(
      paths.map((path) =>
        flags & GLOB_MARK && !path.endsWith('/') && isDirectory(path) ? `${path}/` : path,
      ),
    );
  },
);
