/** What a file declares, and what it needs that PHP or another file must supply. */
import { observesLifetimes } from '../compiler/analysis/lifetimes.js';
import { resolveNames } from '../compiler/analysis/names.js';
import { isSpecialClassName } from '../compiler/analysis/reserved-names.js';
import { CompilationStopped, Reporter, type Span } from '../compiler/diagnostics/diagnostic.js';
import { builtinFunction } from '../compiler/manifest/index.js';
import type { LifetimeMode } from '../compiler/options.js';
import { parse } from '../compiler/syntax/parse.js';
import { decodeSource } from '../compiler/syntax/source.js';
import type { Call, Name, Node, Program } from '../compiler/syntax/tree.js';
import { traverse } from '../compiler/syntax/walk.js';
import { lowerCase } from '../runtime/values/text.js';
import { calledName } from './tree-queries.js';

export type SymbolKind = 'function' | 'class' | 'constant';

export interface SymbolUse {
  readonly kind: SymbolKind;
  /** The full name, then the global one that it falls back to. */
  readonly names: readonly string[];
  readonly span: Span;
}

/** The sets hold `symbolKey`s. Names have one byte per character. */
export interface Outline {
  readonly declared: Set<string>;
  /** What the file asks about, with `function_exists` and its kin. */
  readonly probed: Set<string>;
  /** The lower-case names that it gives to `extension_loaded`. */
  readonly probedExtensions: Set<string>;
  /** Fibers, whose class exists but cannot be instantiated. */
  readonly fibers: Span[];
  /** A class that is only a type, or only tested with `instanceof` or `catch`, need not exist and is not here. */
  readonly uses: SymbolUse[];
  includes: boolean;
  /** The first place that can tell when an object is freed. */
  observesLifetimes?: Span;
}

/** Built-ins that are given a symbol's name: its kind, its position, and the set that it joins. */
const NAMING_CALLS = new Map<string, [SymbolKind, number, 'declared' | 'probed']>([
  ['define', ['constant', 0, 'declared']],
  ['class_alias', ['class', 1, 'declared']],
  ['defined', ['constant', 0, 'probed']],
  ['function_exists', ['function', 0, 'probed']],
  ['is_callable', ['function', 0, 'probed']],
  ['class_exists', ['class', 0, 'probed']],
  ['interface_exists', ['class', 0, 'probed']],
  ['trait_exists', ['class', 0, 'probed']],
  ['enum_exists', ['class', 0, 'probed']],
]);

/** Only the last part of a constant's name keeps its letter case. */
export function symbolKey(kind: SymbolKind, name: string): string {
  const end = kind === 'constant' ? name.lastIndexOf('\\') + 1 : name.length;
  return `${kind} ${lowerCase(name.slice(0, end))}${name.slice(end)}`;
}

/** A file's tree, with its names resolved. Compiling it will say what is wrong with one that does not parse. */
export function parseOrEmpty(source: Uint8Array): Program {
  try {
    const reporter = new Reporter('');
    const program = parse(decodeSource(source), reporter, { snippet: false });
    resolveNames(program, reporter);
    return program;
  } catch (thrown) {
    if (!(thrown instanceof CompilationStopped || thrown instanceof RangeError)) throw thrown;
    return { kind: 'program', body: [], span: { start: 0, end: 0, line: 1, column: 0, endLine: 1 } };
  }
}

export function outline(source: Uint8Array): Outline {
  return outlineOf(parseOrEmpty(source));
}

export function outlineOf(program: Program): Outline {
  const found: Outline = {
    declared: new Set(),
    probed: new Set(),
    probedExtensions: new Set(),
    fibers: [],
    uses: [],
    includes: false,
  };
  traverse(program, (node) => note(node, found));
  return found;
}

/** The namespaced functions among these files that hide a built-in. */
export function shadowingFunctions(outlines: readonly Outline[]): string[] {
  return outlines
    .flatMap(({ declared }) => [...declared])
    .filter((key) => key.startsWith('function ') && builtinFunction(key.slice(key.lastIndexOf('\\') + 1)))
    .map((key) => key.slice('function '.length));
}

/** The mode for all the files of one program. */
export function sharedLifetimes(outlines: readonly Outline[], mode: LifetimeMode = 'auto'): LifetimeMode {
  return mode === 'auto' && outlines.some(({ observesLifetimes }) => observesLifetimes) ? 'counted' : mode;
}

function note(node: Node, found: Outline): void {
  if (observesLifetimes(node)) found.observesLifetimes ??= node.span;
  const use = (kind: SymbolKind, name: Node | undefined): void => {
    if (name?.kind === 'name' && !(kind === 'class' && isSpecialClassName(name.resolved)))
      found.uses.push({ kind, names: candidates(name), span: name.span });
  };
  switch (node.kind) {
    case 'function':
      return void found.declared.add(symbolKey('function', node.name));
    case 'const':
      return void found.declared.add(symbolKey('constant', node.name));
    case 'haltCompiler':
      return void found.declared.add(symbolKey('constant', '__COMPILER_HALT_OFFSET__'));
    case 'class':
      if (node.name !== undefined) found.declared.add(symbolKey('class', node.name));
      return [node.parent, ...node.interfaces].forEach((name) => use('class', name));
    case 'traitUse':
      return node.traits.forEach((name) => use('class', name));
    case 'new':
      if (node.class.kind === 'name' && lowerCase(node.class.resolved) === 'fiber')
        found.fibers.push(node.span);
      return use('class', node.class);
    case 'staticCall':
    case 'staticProperty':
    case 'classConstant':
      return use('class', node.class);
    case 'constant':
      return use('constant', node.name);
    case 'call':
      noteNamedSymbol(node, found);
      return use('function', node.callee);
    case 'include':
      found.includes = true;
  }
}

function candidates({ resolved, fallback }: Name): string[] {
  return fallback === undefined ? [resolved] : [resolved, fallback];
}

function noteNamedSymbol(call: Call, found: Outline): void {
  const called = calledName(call);
  if (called === undefined) return;
  const first = call.arguments.at(0)?.value;
  if (called === 'extension_loaded' && first?.kind === 'literal' && typeof first.value === 'string')
    found.probedExtensions.add(lowerCase(first.value));
  const rule = NAMING_CALLS.get(called);
  if (!rule) return;
  const [kind, position, set] = rule;
  const value = call.arguments.at(position)?.value;
  if (value?.kind === 'literal' && typeof value.value === 'string')
    found[set].add(symbolKey(kind, value.value.replace(/^\\/, '')));
  else if (value?.kind === 'className' && value.class.kind === 'name')
    found[set].add(symbolKey(kind, value.class.resolved));
}
