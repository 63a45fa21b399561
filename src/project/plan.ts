/** What holds for all the files of a program, and how each is compiled in consequence. */
import { Survey } from '../compiler/analysis/survey.js';
import { compile } from '../compiler/index.js';
import { builtinNames } from '../compiler/manifest/index.js';
import type { CompileOptions, CompileResult, LifetimeMode } from '../compiler/options.js';
import { VIRTUAL_ROOT } from '../hosts/bundled/bundle.js';
import { buildFacts } from './build-facts.js';
import { mayFindFunction } from './calls-by-name.js';
import type { Discovery, ProjectFile } from './discovery.js';
import { outlineOf, shadowingFunctions, sharedLifetimes } from './outline.js';
import { HOLE, patternMatcher } from './patterns.js';
import { ProjectError, type Problem } from './problems.js';
import { anyNode } from './tree-queries.js';

export interface Plan {
  readonly options: CompileOptions;
  /** Whether the compiler goes into the bundle. */
  readonly evaluates: boolean;
  /** See `runtime/build-facts.ts`. */
  readonly facts: Readonly<Record<string, boolean>>;
  /** The exports of the library that were asked for by name. */
  readonly links: readonly string[];
}

export interface PlanOptions {
  readonly link?: readonly string[];
  readonly ini?: Readonly<Record<string, string>>;
  readonly lifetimes?: LifetimeMode;
  /** Whether code that is not among the files, in PHP or JS, may run beside them. */
  readonly isOpen?: boolean;
}

export function planProgram(
  discovery: Discovery,
  { link = [], ini = {}, lifetimes, isOpen }: PlanOptions,
): Plan {
  const files = [...discovery.files.values()];
  const outlines = files.map(({ program }) => outlineOf(program));
  const surveys = files.map(({ program }) => new Survey(program, {}));
  const evaluates = files.some(({ references }) => references.evaluates);
  const links = link.flatMap((name) => exportsNamed(name, discovery));
  const isClosed = !isOpen && !evaluates;
  const programs = files.map(({ program }) => program);
  const callsByName = !isClosed || anyNode(programs, mayFindFunction);
  const isAlone = isClosed && files.length === 1 && !surveys[0].loadsCode && links.length === 0;
  const options: CompileOptions = {
    kind: isAlone ? 'program' : 'unit',
    starts: false,
    lifetimes: sharedLifetimes(
      outlines.filter((_, index) => decidesLifetimes(files[index])),
      lifetimes,
    ),
    docComments:
      evaluates ||
      surveys.some(({ mentionsReflection }) => mentionsReflection) ||
      links.some((name) => name.startsWith('Reflection')),
    program: {
      shadowingFunctions: shadowingFunctions(outlines),
      callsByName,
      referenceTakers: isClosed
        ? [...new Set([...surveys.flatMap(({ referenceTakers }) => [...referenceTakers]), ...links])]
        : undefined,
    },
  };
  return { options, evaluates, links, facts: buildFacts(programs, { isClosed, callsByName, ini }) };
}

/** Most packages can reach some destructor, which is no reason for the whole program to pay for counting. */
function decidesLifetimes({ isCertain, virtual }: ProjectFile): boolean {
  return isCertain || (virtual.startsWith(`${VIRTUAL_ROOT}/app/`) && !virtual.includes('/vendor/'));
}

function exportsNamed(name: string, discovery: Discovery): string[] {
  const matcher = patternMatcher(name.replace(/^\\/, '').replaceAll('*', HOLE), 'i');
  const found = builtinNames().filter(([phpName]) => matcher.test(phpName));
  if (found.length === 0 && !discovery.canLoad(matcher))
    throw new ProjectError(`cannot link ${name}: no built-in, function or autoloaded class has that name`);
  return found.map(([, exportName]) => exportName);
}

export type CompiledFile = CompileResult & { readonly problems: Problem[] };

/** An error in a file that may never be loaded is a warning now, and PHP's error if it is loaded. */
export function compileFile(
  { real, virtual, source, isCertain }: Omit<ProjectFile, 'program' | 'references'>,
  options: CompileOptions,
): CompiledFile {
  const result = compile(source, { inlineGuards: true, ...options, filename: virtual });
  const problems = result.diagnostics
    .filter(({ severity }) => isCertain || severity === 'error')
    .map((diagnostic) => ({
      diagnostic: { ...diagnostic, file: real, severity: isCertain ? diagnostic.severity : 'warning' },
      source,
    }));
  return { ...result, map: result.map && { ...result.map, sources: [real] }, problems };
}
