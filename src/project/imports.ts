/**
 * The modules behind `import … from './file.php'`. The file becomes a facade, with its exports; it, and
 * each file that it reaches, also becomes a unit. Facades that reach the same file share its unit.
 */
import fs from 'node:fs';
import { dirname, posix } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { findExports, isOnlyType } from '../compiler/analysis/exports.js';
import { literal, type Js } from '../compiler/lowering/nodes.js';
import { builtinClass, builtinFunction, isMachineBound } from '../compiler/manifest/index.js';
import type { CompileOptions, SourceMap } from '../compiler/options.js';
import { lowerCase } from '../runtime/values/text.js';
import { Discovery, type DiscoveryOptions, type ProjectFile } from './discovery.js';
import { nearestWith, realPath } from './disk.js';
import { BUNDLE_SUPPORT, bundleExpression, bytes, failureModule } from './linking-modules.js';
import { ModuleBuilder } from './module-builder.js';
import { openTagProblems } from './open-tag.js';
import { outlineOf } from './outline.js';
import { compileFile, planProgram } from './plan.js';
import type { Problem } from './problems.js';

export interface ImportedModule {
  readonly code: string;
  readonly map?: SourceMap | null;
  readonly problems: readonly Problem[];
  /** The files whose change would change it. */
  readonly inputs: readonly string[];
}

export const UNIT_ID = /\.([\w-]+)\.phlower\.js$/;
const IMPORTS = 'phlower/interop/imports';
const IMPORTERS = { function: 'importFunction', class: 'importClass', constant: 'importConstant' };

/** A unit's id says all that is needed to compile it, since bundlers cache modules and load them in any order. */
type UnitRequest = [path: string, virtual: string, isLenient: boolean, options: CompileOptions];

/** The id is in the JS package of the importer, from where `phlower` can be found. */
function unitId(root: string, file: ProjectFile, isLenient: boolean, options: CompileOptions): string {
  const request: UnitRequest = [posix.relative(root, file.real), file.virtual, isLenient, options];
  const name = posix.basename(file.real).replace(/\W/g, '_');
  return `${root}/${name}.${deflateRawSync(JSON.stringify(request)).toString('base64url')}.phlower.js`;
}

export function unitModule(id: string): ImportedModule {
  const request = inflateRawSync(Buffer.from(UNIT_ID.exec(id)![1], 'base64url')).toString();
  const [path, virtual, isLenient, options] = JSON.parse(request) as UnitRequest;
  const real = posix.join(realPath(dirname(id)), path);
  const file = { real, virtual, source: fs.readFileSync(real), isCertain: !isLenient };
  const { code, map, diagnostics, problems } = compileFile(file, { ...options, sourceMap: true });
  return { code: code || failureModule(virtual, diagnostics.at(-1)!), map, problems, inputs: [real] };
}

export function discoverImport(path: string, options: DiscoveryOptions): Discovery {
  const directory = posix.dirname(realPath(path));
  return new Discovery(nearestWith('package.json', directory) ?? directory, options).explore(path, true);
}

/** `specifierOf` gives what to import for the id of a unit. */
export function facadeModule(
  discovery: Discovery,
  options: DiscoveryOptions,
  specifierOf = (id: string): string => id,
): ImportedModule {
  const { entry } = discovery;
  const plan = planProgram(discovery, { ...options, isOpen: true, lifetimes: 'off' });
  const module = new ModuleBuilder();
  const files = [...discovery.files.values()];
  // A file that does not parse has no tree, and may never be loaded.
  const isLenient = (file: ProjectFile): boolean => !file.isCertain && file.program.body.length === 0;
  const scripts = files.map((file) =>
    module.import(
      specifierOf(unitId(discovery.root.real, file, isLenient(file), plan.options)),
      'default',
      'unit',
    ),
  );
  const exports = findExports(entry.program);
  const extras: Record<string, Js | undefined> = {
    prelude: discovery.prelude === undefined ? undefined : bytes(discovery.prelude),
    declares: exports.length === 0 ? undefined : literal(true),
    files:
      plan.evaluates || plan.links.some(isMachineBound) || files.some(usesFiles)
        ? module.import(BUNDLE_SUPPORT, 'bundledFileSystem')
        : undefined,
    evaluation: plan.evaluates ? module.import(`${BUNDLE_SUPPORT}/compiler`, 'evaluation') : undefined,
  };
  module.export(
    'default',
    module.call(IMPORTS, 'importFile', bundleExpression(module, discovery, plan, scripts, extras)),
  );
  for (const { kind, name, shortName } of exports.filter((each) => !isOnlyType(each)))
    module.export(shortName, module.call(IMPORTS, IMPORTERS[kind], literal(name)));
  // Otherwise the bundler would first complain that the exports are missing.
  const syntaxErrors = entry.program.body.length === 0 ? compileFile(entry, plan.options).problems : [];
  return {
    code: module.toString(),
    problems: [...syntaxErrors, ...openTagProblems(entry), ...discovery.problems],
    inputs: discovery.inputs,
  };
}

function usesFiles({ program, references }: ProjectFile): boolean {
  const names = [...outlineOf(program).uses.map(({ names }) => names.at(-1)!), ...references.names];
  return names.some((name) =>
    isMachineBound(builtinFunction(lowerCase(name))?.exportName ?? builtinClass(lowerCase(name)) ?? name),
  );
}
