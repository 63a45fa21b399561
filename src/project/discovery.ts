/** Finds the files that a program can reach from its entry, and gives each a path that says nothing of this machine. */
import fs from 'node:fs';
import { delimiter, posix, resolve } from 'node:path';
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { builtinClass } from '../compiler/manifest/index.js';
import type { Program } from '../compiler/syntax/tree.js';
import { VIRTUAL_ROOT } from '../hosts/bundled/bundle.js';
import { portablePath } from '../hosts/node/file-system.js';
import { isAbsolute } from '../runtime/program/paths.js';
import { encodeUtf8, lowerCase } from '../runtime/values/text.js';
import { autoloadFileOf, composerProjectOf, composerRoot, type LoadableClass } from './composer.js';
import { filesMatching, filesUnder, isFile, PHP_EXTENSION, realPath, scanClasses } from './disk.js';
import { parseOrEmpty } from './outline.js';
import { HOLE, patternMatcher, patternsOf, type Pattern } from './patterns.js';
import { parentOf, placeIn, type Place } from './places.js';
import { ProjectError, type Problem } from './problems.js';
import { findReferences, type IncludeSite, type References, type Site } from './references.js';

export interface DiscoveryOptions {
  /** As PHP's `include_path`. `.` by default. */
  readonly includePath?: string;
  /** Files and directories that are only named at run time. */
  readonly include?: readonly string[];
  /** Functions, classes and constants that are only named at run time. `*` stands for any text. */
  readonly link?: readonly string[];
}

export interface ProjectFile extends Place {
  readonly source: Uint8Array;
  readonly program: Program;
  readonly references: References;
  /** Whether the program is sure to load it. Otherwise it may hold errors, as it may under PHP. */
  isCertain: boolean;
}

const COMPOSER_RUNTIME = /\/composer\/(?:ClassLoader|InstalledVersions|autoload_real)\.php$/;

export class Discovery {
  /** By real path, the entry first. */
  readonly files = new Map<string, ProjectFile>();
  /** Other virtual paths of the files. */
  readonly aliases = new Map<string, string>();
  /** The virtual paths of the files that Composer's autoloader requires, by its own. */
  readonly autoloaders = new Map<string, string[]>();
  /** The virtual paths of Composer's classes, by lower-case name. */
  readonly classes = new Map<string, string>();
  /** The real paths of the files to embed as data, by virtual path. */
  readonly data = new Map<string, string>();
  readonly problems: Problem[] = [];
  /** Files that are not bundled, and whose change would change the result. */
  private readonly consulted = new Set<string>();
  readonly workingDirectory: Place;
  /** `include_path` for the built program. */
  readonly includePath: string;
  readonly root: Place;
  /** The virtual path of the autoloader that the entry gets without asking. */
  prelude: string | undefined;
  private readonly searched: Place[];
  private readonly loadable = new Map<string, LoadableClass & { isComposers: boolean }>();
  private readonly constants = new Map<string, Pattern[]>();
  private readonly wanted = new Set<string>();
  private readonly wantedPatterns = new Set<string>();
  private readonly realPaths = new Map<string, string>();

  constructor(
    root: string,
    private readonly options: DiscoveryOptions,
    private readonly onFile?: (count: number) => void,
  ) {
    this.root = { real: realPath(root), virtual: `${VIRTUAL_ROOT}/app` };
    const current = this.placeOf('.');
    this.workingDirectory = current.virtual.startsWith(this.root.virtual)
      ? current
      : { real: current.real, virtual: `${VIRTUAL_ROOT}/cwd` };
    this.searched = (options.includePath ?? '.').split(delimiter).map((path, index) => {
      if (!isAbsolute(path)) return placeIn(this.workingDirectory, path);
      return { real: portablePath(path), virtual: `${VIRTUAL_ROOT}/include/${index}` };
    });
    this.includePath = this.searched
      .map((place) => (place.real === current.real ? '.' : place.virtual))
      .join(':');
  }

  get entry(): ProjectFile {
    return this.files.values().next().value!;
  }

  /** Every file that the result depends on, or would if it existed. */
  get inputs(): string[] {
    return [...this.files.keys(), ...this.data.values(), ...this.consulted];
  }

  /** With `autoloads`, the entry gets Composer's classes without asking for them. */
  explore(entry: string, autoloads = false): this {
    const place = this.placeOf(entry);
    this.add(place, true);
    const root = autoloads ? composerRoot(posix.dirname(place.real)) : undefined;
    const autoloader = root === undefined ? undefined : autoloadFileOf(this.placeOf(root));
    if (autoloader && this.addComposer(autoloader, false)) this.prelude = autoloader.virtual;
    for (const path of this.options.include ?? []) {
      if (!fs.existsSync(path)) throw new ProjectError(`cannot include ${path}: no such file or directory`);
      for (const each of filesUnder(this.placeOf(path))) {
        if (PHP_EXTENSION.test(each.real)) this.add(each, false);
        else this.data.set(each.virtual, each.real);
      }
    }
    for (const name of this.options.link ?? []) this.wantedPatterns.add(name.replaceAll('*', HOLE));
    for (let known = 0; known < this.files.size; this.addWantedClasses()) known = this.files.size;
    return this;
  }

  /** Whether the program has a function, or an autoloader has a class, that matches. */
  canLoad(matcher: RegExp): boolean {
    const functions = [...this.files.values()].flatMap(({ references }) => [
      ...references.namesInFunctions.keys(),
    ]);
    return [...this.loadable.keys(), ...functions].some((name) => matcher.test(name));
  }

  private placeOf(path: string): Place {
    const real = realPath(resolve(path));
    const inside = posix.relative(this.root.real, real);
    const library = this.searched?.find(
      (each) => inside.startsWith('../') && real.startsWith(`${each.real}/`),
    );
    return library ? placeIn(library, posix.relative(library.real, real)) : placeIn(this.root, inside);
  }

  /** Includes are followed at once, so that a file sees the constants of those that ran before it. */
  private add({ real: path, virtual }: Place, isCertain: boolean): void {
    const real = realPath(path);
    const rival = this.realPaths.get(virtual) ?? real;
    if (rival !== real) throw new ProjectError(`${real} and ${rival} would both be ${virtual} in the bundle`);
    this.realPaths.set(virtual, real);
    const known = this.files.get(real);
    if (known !== undefined) {
      known.isCertain ||= isCertain;
      if (known.virtual !== virtual) this.aliases.set(virtual, known.virtual);
      return;
    }
    const source = fs.readFileSync(real);
    const program = parseOrEmpty(source);
    const references = findReferences(program);
    const file = { real, virtual, source, program, references, isCertain };
    this.files.set(real, file);
    this.onFile?.(this.files.size);

    for (const [key, values] of references.bindings) {
      if (/^\w/.test(key) && values[0] !== null && !this.constants.has(key))
        this.constants.set(key, this.patterns(file, { value: values[0], namespace: '' }));
    }
    for (const site of references.includePaths) this.extendIncludePath(this.patterns(file, site));
    for (const site of references.includes) this.follow(file, site);
    for (const pattern of references.reads.flatMap((site) => this.patterns(file, site))) {
      // Only a path from `__DIR__` differs in the two views. Any other is for the machine that runs the program.
      if (pattern.real !== pattern.virtual && /^[^\0]*(?:\0.*\.\w+)?$/.test(pattern.real))
        for (const place of filesMatching(pattern)) this.data.set(place.virtual, place.real);
    }
    for (const name of references.names) this.wanted.add(lowerCase(name));
    for (const { real: name } of references.computedStrings.flatMap((site) => this.patterns(file, site))) {
      if (!name.includes(HOLE)) this.wanted.add(lowerCase(encodeUtf8(name)).replace(/^\\/, ''));
      else if (/^\\?\w+[\\_][\w\\\0]*$/.test(name)) this.wantedPatterns.add(name);
    }
  }

  private patterns(file: ProjectFile, { value, namespace }: Site): Pattern[] {
    const { bindings } = file.references;
    return patternsOf(value, {
      place: file,
      namespace,
      bindings,
      constant: (key) => this.constants.get(key),
    });
  }

  private extendIncludePath(patterns: readonly Pattern[]): void {
    for (const { real, virtual } of patterns) {
      const [reals, virtuals] = [real, virtual].map((path) => path.split(/:(?!\/\/)(?<!\b\w:)/));
      reals.forEach((path, index) => {
        if (isAbsolute(path) && !path.includes(HOLE))
          this.searched.push({ real: path, virtual: virtuals[index] });
      });
    }
  }

  /** Where PHP would look, in order. */
  private candidates(file: ProjectFile, pattern: Pattern): Pattern[] {
    if (isAbsolute(pattern.real)) return [{ real: pattern.real, virtual: pattern.virtual }];
    if (pattern.real[0] === HOLE) return [];
    const directories = /^\.\.?\//.test(pattern.real)
      ? [this.workingDirectory]
      : [...this.searched, parentOf(file)];
    return directories.map((directory) => placeIn(directory, pattern.real));
  }

  private follow(file: ProjectFile, site: IncludeSite): void {
    const patterns = this.patterns(file, site);
    const isFixed = patterns.length === 1 && !patterns[0].real.includes(HOLE);
    const isAutoloading = site.isInFunction && file.references.registersAutoloader;
    const isCertain = isFixed && site.isCertain && file.isCertain;
    const found = patterns.flatMap((pattern) => {
      const candidates = this.candidates(file, pattern);
      const matches = candidates.map(filesMatching).find((each) => each.length > 0) ?? [];
      if (pattern.real.endsWith(HOLE)) return matches.filter(({ real }) => PHP_EXTENSION.test(real));
      if (isFixed && matches.length === 0) candidates.forEach(({ real }) => this.consulted.add(real));
      return matches;
    });
    for (const place of found) {
      if (isAutoloading && !isFixed) this.offer(place, file.real);
      else if (this.addComposer(place, site.isResultUsed)) continue;
      else this.add(place, isCertain);
    }
    // What Composer's own files include is known from its manifests.
    if (found.length > 0 || COMPOSER_RUNTIME.test(file.real)) return;
    if (!isFixed) {
      const note = 'if it is needed, add it with the "include" option';
      this.report(file, site, 'warning', 'The file that this includes is only known at run time', note);
    } else if (site.form.startsWith('require')) {
      const note = 'check the path, and "include_path" if it is relative';
      const message = `Cannot find '${patterns[0].real}'`;
      this.report(file, site, isCertain ? 'error' : 'warning', message, note);
    }
  }

  private report(
    { real, source }: ProjectFile,
    { span }: IncludeSite,
    severity: Diagnostic['severity'],
    message: string,
    note: string,
  ): void {
    const diagnostic = { code: 'unresolved-include', severity, message, note, file: real, span } as const;
    this.problems.push({ diagnostic, source });
  }

  /** A file that the program's own autoloader can load is bundled once one of its classes is wanted. */
  private offer(place: Place, group: string): void {
    for (const name of scanClasses(place.real)) this.offerClass({ name, place, group }, false);
  }

  private offerClass(found: LoadableClass, isComposers: boolean): void {
    const key = lowerCase(found.name);
    if (!this.loadable.has(key) && builtinClass(key) === undefined)
      this.loadable.set(key, { ...found, isComposers });
  }

  /** Composer's own loader is bundled only for a program that takes it, to add rules of its own. */
  private addComposer(place: Place, isLoaderUsed: boolean): boolean {
    if (this.autoloaders.has(place.virtual) && !isLoaderUsed) return true;
    const project = composerProjectOf(place);
    if (project === undefined) return false;
    const files = project.files.filter(({ real }) => isFile(real));
    const paths = files.map(({ virtual }) => virtual);
    if (isLoaderUsed) this.autoloaders.delete(place.virtual);
    else if (!this.realPaths.has(place.virtual)) this.autoloaders.set(place.virtual, paths);
    for (const path of project.manifests) this.consulted.add(path);
    for (const each of project.classes) this.offerClass(each, true);
    for (const each of files) this.add(each, false);
    if (isLoaderUsed) this.add(place, false);
    return true;
  }

  /** Packages declare helper functions for every program, and those that it never names load nothing. */
  private wantNamesInFunctions(mayBeCalled: (name: string) => boolean): void {
    for (let known = -1; known < this.wanted.size;) {
      known = this.wanted.size;
      for (const file of this.files.values()) {
        for (const [name, names] of file.references.namesInFunctions) {
          if (file === this.entry || this.wanted.has(name) || mayBeCalled(name))
            for (const each of names) this.wanted.add(lowerCase(each));
        }
      }
    }
  }

  private addWantedClasses(): void {
    const matchers = [...this.wantedPatterns].map((name) => patternMatcher(name.replace(/^\\/, ''), 'i'));
    // Code that a library makes for `eval` may name any of its classes.
    const evaluating = new Set([...this.files.values()].filter((file) => file.references.evaluates));
    const evaluatingPaths = new Set([...evaluating].map(({ virtual }) => virtual));
    const openGroups = new Set(
      [...this.loadable.values()]
        .filter(({ place }) => evaluatingPaths.has(place.virtual))
        .map(({ group }) => group),
    );
    this.wantNamesInFunctions((name) => evaluating.size > 0 || matchers.some((each) => each.test(name)));
    for (const [key, { place, group, isComposers }] of this.loadable) {
      if (!this.wanted.has(key) && !openGroups.has(group) && !matchers.some((each) => each.test(key)))
        continue;
      if (isComposers) this.classes.set(key, place.virtual);
      if (!this.realPaths.has(place.virtual)) this.add(place, false);
    }
  }
}
