/**
 * Whether a program must count lifetimes for the sake of a file that it includes. This is decided at each
 * start, before anything is compiled, so it reads text and not trees. A false match only costs speed.
 */
import type { LifetimeMode } from '../compiler/options.js';
import {
  absolutePath,
  bytesToString,
  directoryOf,
  encodeUtf8,
  isKind,
  readWholeFile,
  REGULAR_FILE,
  type FileSystem,
  type Host,
} from '../runtime/index.js';

const OBSERVES_LIFETIMES = /\bfunction\s+__destruct\s*\(|\bnew\s+\\?WeakMap\b|\bWeakReference::create\b/i;
const FIXED_INCLUDE =
  /\b(?:include|require)(?:_once)?[\s(]*(__DIR__\s*\.\s*|dirname\(__(?:FILE|DIR)__\)\s*\.\s*)?(['"])([^'"$\n]+)\2\s*[);]/gi;

/** The mode in which to compile an entry file. */
export function lifetimesFor(
  { fileSystem, workingDirectory = '/', ini }: Pick<Host, 'fileSystem' | 'workingDirectory' | 'ini'>,
  source: Uint8Array,
  filename: string,
  mode: LifetimeMode,
): LifetimeMode {
  if (mode !== 'auto' || fileSystem === undefined) return mode;
  const entry = {
    path: absolutePath(encodeUtf8(filename), workingDirectory),
    text: narrowed(bytesToString(source)),
  };
  const directories = (ini?.include_path ?? '.')
    .split(':')
    .map((each) => absolutePath(each, workingDirectory));
  return includesObserveLifetimes(fileSystem, entry, directories) ? 'counted' : mode;
}

/** `directories` are searched for a relative path, before that of the file that names it. */
function includesObserveLifetimes(
  files: FileSystem,
  entry: { path: string; text: string },
  directories: readonly string[],
): boolean {
  const seen = new Set([entry.path]);
  const waiting = [entry];
  for (const { path, text } of waiting) {
    const own = directoryOf(path);
    for (const [, prefix, , name] of text.matchAll(FIXED_INCLUDE)) {
      const candidates =
        prefix === undefined
          ? [...directories, own].map((directory) => absolutePath(name, directory))
          : [absolutePath(`./${name}`, /^dirname\(__DIR/i.test(prefix) ? directoryOf(own) : own)];
      const found = candidates.map((candidate) => files.realPath(candidate)).find(Boolean);
      if (found === undefined || seen.has(found)) continue;
      seen.add(found);
      const included = textOf(files, found);
      if (OBSERVES_LIFETIMES.test(included) || yieldsBeforeFinally(included)) return true;
      waiting.push({ path: found, text: included });
    }
  }
  return false;
}

/** Whether one function has `try`, `yield` and `finally`, in that order. */
function yieldsBeforeFinally(text: string): boolean {
  if (!/\bfinally\b/i.test(text)) return false;
  return text.split(/\bfunction\s+&?\w/i).some((code) => {
    const afterTry = code.slice(code.search(/\btry\s*\{|$/i));
    return /\bfinally\s*\{/i.test(afterTry.slice(afterTry.search(/\byield\b|$/i)));
  });
}

/** The include itself will report a file that cannot be read. A device or a pipe must not be read twice. */
function textOf(files: FileSystem, path: string): string {
  try {
    return isKind(files.status(path, true), REGULAR_FILE) ? narrowed(readWholeFile(files, path)) : '';
  } catch {
    return '';
  }
}

/** UTF-16 without its zeros is near enough to ASCII for these patterns. */
function narrowed(text: string): string {
  return text.replaceAll('\0', '');
}
