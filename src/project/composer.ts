/** What Composer's autoloader would load, from `composer.json` and the record of installed packages. */
import fs from 'node:fs';
import { posix } from 'node:path';
import { encodeUtf8 } from '../runtime/values/text.js';
import { isFile, nearestWith, phpFilesUnder, scanClasses } from './disk.js';
import { parentOf, placeIn, type Place } from './places.js';
import { ProjectError } from './problems.js';

interface AutoloadRules {
  'psr-4'?: Record<string, string | string[]>;
  'psr-0'?: Record<string, string | string[]>;
  classmap?: string[];
  files?: string[];
}

interface Manifest {
  name?: string;
  require?: Record<string, string>;
  autoload?: AutoloadRules;
  'autoload-dev'?: AutoloadRules;
  'install-path'?: string;
  config?: { 'vendor-dir'?: string };
}

/** A class that an autoloader can find. The name has one byte per character. */
export interface LoadableClass {
  readonly name: string;
  readonly place: Place;
  /** The package, or the autoloader, that it belongs to. */
  readonly group: string;
}

export interface ComposerProject {
  /** The first class of a name counts. */
  readonly classes: readonly LoadableClass[];
  /** What it requires at once, in order. */
  readonly files: readonly Place[];
  readonly manifests: readonly string[];
}

function readJson<Content>(path: string): Content | undefined {
  if (!isFile(path)) return undefined;
  try {
    return JSON.parse(fs.readFileSync(path, 'utf8')) as Content;
  } catch (thrown) {
    throw new ProjectError(`cannot read ${path}: ${(thrown as Error).message}`);
  }
}

/** The nearest directory, from `start` up, that has a `composer.json`. */
export function composerRoot(start: string): string | undefined {
  return nearestWith('composer.json', start);
}

export function autoloadFileOf(root: Place): Place {
  const manifest = readJson<Manifest>(placeIn(root, 'composer.json').real);
  return placeIn(root, `${manifest?.config?.['vendor-dir'] ?? 'vendor'}/autoload.php`);
}

/** The project whose `vendor/autoload.php` this is, if it is one. */
export function composerProjectOf(autoloadFile: Place): ComposerProject | undefined {
  if (posix.basename(autoloadFile.real) !== 'autoload.php') return undefined;
  const vendor = parentOf(autoloadFile);
  const rootPath = composerRoot(posix.dirname(vendor.real));
  if (rootPath === undefined) return undefined;
  const root = placeIn(vendor, posix.relative(vendor.real, rootPath));
  if (autoloadFileOf(root).real !== autoloadFile.real) return undefined;

  const manifests = [placeIn(root, 'composer.json').real, placeIn(vendor, 'composer/installed.json').real];
  const own = readJson<Manifest>(manifests[0])!;
  const record = readJson<{ packages: Manifest[]; dev?: boolean } | Manifest[]>(manifests[1]) ?? [];
  const { packages, dev } = Array.isArray(record) ? { packages: record, dev: true } : record;
  const rules: [Place, AutoloadRules | undefined][] = [
    ...inDependencyOrder(packages).map((each): [Place, AutoloadRules | undefined] => [
      placeIn(vendor, each['install-path'] ? `composer/${each['install-path']}` : each.name!),
      each.autoload,
    ]),
    [root, own.autoload],
    [root, dev === false ? undefined : own['autoload-dev']],
    [vendor, { classmap: ['composer/InstalledVersions.php'] }],
  ];
  return {
    classes: rules.toReversed().flatMap(([directory, each]) => classesOf(directory, each ?? {})),
    files: rules.flatMap(([directory, each]) => (each?.files ?? []).map((path) => placeIn(directory, path))),
    manifests,
  };
}

function inDependencyOrder(packages: readonly Manifest[]): Manifest[] {
  const waiting = new Map(packages.map((each) => [each.name, each]));
  function take(name: string | undefined): Manifest[] {
    const found = waiting.get(name);
    waiting.delete(name);
    return found === undefined ? [] : [...Object.keys(found.require ?? {}).flatMap(take), found];
  }
  return packages.flatMap(({ name }) => take(name));
}

function classesOf(directory: Place, rules: AutoloadRules): LoadableClass[] {
  const group = directory.real;
  const scanned = [...(rules.classmap ?? []), ...Object.values(rules['psr-0'] ?? {}).flat()]
    .flatMap((path) => phpFilesUnder(placeIn(directory, path.replace(/\*.*/, ''))))
    .flatMap((place) => scanClasses(place.real).map((name) => ({ name, place, group })));
  const derived = Object.entries(rules['psr-4'] ?? {}).flatMap(([prefix, paths]) =>
    [paths].flat().flatMap((path) => {
      const base = placeIn(directory, path);
      return phpFilesUnder(base).map((place) => {
        const rest = posix.relative(base.real, place.real).replace(/\.php$/, '');
        return { name: encodeUtf8(prefix + rest.replaceAll('/', '\\')), place, group };
      });
    }),
  );
  return [...scanned, ...derived];
}
