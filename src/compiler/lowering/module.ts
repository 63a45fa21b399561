/** Lowers a file: its imports, constants, declarations, and the script that is its top-level code. */
import type * as t from '@babel/types';
import { analyze } from '../analysis/index.js';
import { Scope } from '../analysis/scope.js';
import { errorLevelOf } from '../diagnostics/levels.js';
import { builtinConstant, isMachineBound } from '../manifest/index.js';
import type { Program } from '../syntax/tree.js';
import { Context } from './context.js';
import { lifetimesHeader, lifetimesOf } from './lifetimes.js';
import type { ModuleContext } from './module-context.js';
import {
  array,
  arrow,
  declare,
  field,
  id,
  literal,
  object,
  returning,
  statements,
  type Js,
  type JsStatement,
} from './nodes.js';
import { lowerBody } from './statements.js';
import { nameTable, remainingDeclarations, workingVariables } from './variables.js';

/** The version of the runtime's contract that this compiler writes. */
const FORMAT = 5;

export function lowerModule(module: ModuleContext, program: Program): t.Program {
  const { options, survey, reporter } = module;
  const isFactory = options.format === 'factory';
  const main = lowerMain(module, program);
  const script = module.call('script', module.file, scriptHeader(module), main);
  const imports: JsStatement[] = [];
  let ending: JsStatement[] = [
    isFactory ? returning(script) : { type: 'ExportDefaultDeclaration', declaration: script },
  ];
  if (!isFactory && options.kind !== 'unit' && options.starts !== false) {
    const host = module.names.fresh('host');
    imports.push(importFrom(hostSpecifier(module), new Map([['host', host]])));
    ending = statements(module.call('start', script, id(host)));
  }
  const setup = [
    declare('const', [
      module.file,
      module.call('sourceFile', literal(reporter.file), ...(survey.strict ? [literal(true)] : [])),
    ]),
    ...(module.methodKeys.size === 0
      ? []
      : statements(module.call('methodKeys', ...[...module.methodKeys].map(literal)))),
  ];
  for (const [source, names] of [
    ['stdlib', module.stdlibImports],
    ['runtime', module.runtimeImports],
  ] as const) {
    if (names.size > 0)
      imports.unshift(isFactory ? takeFrom(`$${source}`, names) : importFrom(`phlower/${source}`, names));
  }
  const directives: t.Directive[] = isFactory
    ? [{ type: 'Directive', value: { type: 'DirectiveLiteral', value: 'use strict' } }]
    : [];
  return {
    type: 'Program',
    sourceType: 'module',
    directives,
    body: [...imports, ...setup, ...module.constants, ...module.declarations, ...ending],
  };
}

/** The smallest host that has all that the program can reach. */
function hostSpecifier({ survey, stdlibImports }: ModuleContext): string {
  if (survey.loadsCode) return 'phlower/host/compiling';
  return [...stdlibImports.keys()].some(isMachineBound) ? 'phlower/host/files' : 'phlower/host';
}

function lowerMain(module: ModuleContext, program: Program): Js {
  const context = new Context(module, analyze(new Scope(module.survey), program.body, true), {}, 0);
  context.lifetimes = lifetimesOf(context);
  const body = lowerBody(context, program.body);
  const isUnit = module.options.kind === 'unit';
  const table =
    !isUnit && context.scope.isDynamic
      ? [declare('const', [nameTable(context), module.call('globals')])]
      : [];
  const setup = [
    ...module.hoisted,
    ...table,
    // A unit may be the entry, whose scope gets these two when the globals are first asked for.
    ...(isUnit && ['argv', 'argc'].some((name) => module.survey.variableNames.has(name))
      ? statements(module.call('globals'))
      : []),
    ...workingVariables(context),
    ...remainingDeclarations(context),
  ];
  return arrow(
    isUnit ? [nameTable(context)] : [],
    context.lifetimes?.enclose(setup, body) ?? [...setup, ...body],
  );
}

function scriptHeader(module: ModuleContext): Js {
  const warnings = module.reporter.diagnostics.map(({ code, message, span }) =>
    array([literal(errorLevelOf(code)), literal(message), literal(span.line)]),
  );
  return object({
    format: literal(FORMAT),
    // A host that compiles at run time has the whole library.
    links: module.options.format === 'factory' ? undefined : links(module),
    lifetimes: lifetimesHeader(module),
    assumesAbsent:
      module.assumedAbsent.size === 0 ? undefined : array([...module.assumedAbsent].map(literal)),
    warnings: warnings.length === 0 ? undefined : array(warnings),
  });
}

function links(module: ModuleContext): Js | undefined {
  for (const name of module.survey.strings) {
    if (module.options.program?.callsByName !== false) module.linkFunction(name);
    module.linkClass(name);
    if (builtinConstant(name) !== undefined) module.links.add(name);
  }
  return module.links.size === 0
    ? undefined
    : object(Object.fromEntries([...module.links].map((name) => [name, module.builtin(name)])));
}

function sorted(names: Map<string, string>): [string, string][] {
  return [...names].sort(([a], [b]) => (a < b ? -1 : 1));
}

function importFrom(source: string, names: Map<string, string>): JsStatement {
  const specifiers = sorted(names).map(([imported, local]): t.ImportSpecifier => ({
    type: 'ImportSpecifier',
    imported: id(imported),
    local: id(local),
  }));
  return { type: 'ImportDeclaration', specifiers, source: literal(source) as t.StringLiteral };
}

function takeFrom(namespace: string, names: Map<string, string>): JsStatement {
  return declare('const', [
    { type: 'ObjectPattern', properties: sorted(names).map(([name, local]) => field(name, id(local))) },
    id(namespace),
  ]);
}
