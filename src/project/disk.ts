/** Finding files on the machine that builds. */
import fs from 'node:fs';
import { posix } from 'node:path';
import { decodeSource } from '../compiler/syntax/source.js';
import { portablePath } from '../hosts/node/file-system.js';
import { HOLE, patternMatcher, type Pattern } from './patterns.js';
import { mapPlace, placeIn, type Place } from './places.js';

export const PHP_EXTENSION = /\.(?:php|phtml|inc)$/i;

function statusOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statusOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statusOf(path)?.isDirectory() ?? false;
}

export function realPath(path: string): string {
  return portablePath(fs.realpathSync.native(path));
}

/** The nearest directory, from `start` up, that has a file of this name. */
export function nearestWith(name: string, start: string): string | undefined {
  if (isFile(posix.join(start, name))) return start;
  return posix.dirname(start) === start ? undefined : nearestWith(name, posix.dirname(start));
}

/** The file itself, or every file under a directory, leaving out hidden ones and `node_modules`. */
export function filesUnder(place: Place, visited = new Set<string>()): Place[] {
  if (!isFolder(place.real)) return isFile(place.real) ? [place] : [];
  // Links may lead round in a circle.
  const identity = realPath(place.real);
  if (visited.has(identity)) return [];
  visited.add(identity);
  return fs
    .readdirSync(place.real)
    .filter((name) => name[0] !== '.' && name !== 'node_modules')
    .sort()
    .flatMap((name) => filesUnder(placeIn(place, name), visited));
}

export function phpFilesUnder(place: Place): Place[] {
  return filesUnder(place).filter(({ real }) => PHP_EXTENSION.test(real));
}

/** The files that an absolute pattern may name. A hole stands for any text, slashes included. */
export function filesMatching(pattern: Pattern): Place[] {
  if (!pattern.real.includes(HOLE)) return isFile(pattern.real) ? [mapPlace(pattern, posix.normalize)] : [];
  const fixed = (path: string): string => path.slice(0, path.indexOf(HOLE));
  // In `__DIR__ . $name`, the slash is in the hole.
  const isWhole = isFolder(fixed(pattern.real));
  const start = mapPlace(pattern, (path) => (isWhole ? fixed(path) : posix.dirname(fixed(path))));
  if (posix.dirname(start.real) === start.real) return [];
  const matcher = patternMatcher(posix.normalize(pattern.real));
  return filesUnder(start).filter(({ real }) => matcher.test(real));
}

/** The classes that a file seems to declare. It reads text, not a tree, since a pool may hold thousands of files. */
export function scanClasses(path: string): string[] {
  const declarations =
    /\/\*[^]*?\*\/|\/\/.*|\bnamespace(?:\s+([\w\\\x80-\xff]+))?\s*[;{]|(?<![\w$:>])(?:class|interface|trait|enum)\s+([\w\x80-\xff]+)\s*(?:[{:#]|\/[*/]|extends\b|implements\b)/gi;
  const names: string[] = [];
  let prefix = '';
  for (const [match, namespace, name] of decodeSource(fs.readFileSync(path)).matchAll(declarations)) {
    if (name !== undefined) names.push(prefix + name);
    else if (match[0] !== '/') prefix = namespace === undefined ? '' : `${namespace}\\`;
  }
  return names;
}
