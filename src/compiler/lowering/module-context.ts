import type * as t from '@babel/types';
import type * as runtime from '../../runtime/entry.js';
import { lowerCase } from '../../runtime/values/text.js';
import type { Survey } from '../analysis/survey.js';
import type { Reporter } from '../diagnostics/diagnostic.js';
import { builtinClass, builtinFunction } from '../manifest/index.js';
import type { CompileOptions } from '../options.js';
import type { FunctionDeclaration } from '../syntax/tree.js';
import { Identifiers } from './identifiers.js';
import { call, declare, id, literal, type Js, type JsStatement } from './nodes.js';

export type Helper = keyof typeof runtime;

/** What the lowering of one file accumulates. */
export class ModuleContext {
  readonly names: Identifiers;
  /** From exported to local names. */
  readonly runtimeImports = new Map<string, string>();
  readonly stdlibImports = new Map<string, string>();
  /** Constants of the module: links, descriptions and literals. */
  readonly constants: JsStatement[] = [];
  /** Its functions and classes. */
  readonly declarations: JsStatement[] = [];
  /** The exports of the library that it must be able to find by name. */
  readonly links = new Set<string>();
  readonly methodKeys = new Set<string>();
  readonly assumedAbsent = new Set<string>();
  /** What runs before the first statement. */
  readonly hoisted: JsStatement[] = [];
  readonly file: t.Identifier;
  namespace = '';
  /** The interval of the `declare(ticks)` in force; 0 for none. */
  ticks = 0;
  anonymousClasses = 0;
  private readonly declaredNames = new Map<FunctionDeclaration, string>();
  private readonly withdrawnImports = new Map<string, string>();
  private readonly memoized = new Map<string, t.Identifier>();

  constructor(
    readonly source: string,
    readonly survey: Survey,
    readonly reporter: Reporter,
    readonly options: CompileOptions,
  ) {
    this.names = new Identifiers(survey.variableNames);
    for (const declaration of survey.hoistedFunctions.values()) this.functionName(declaration);
    this.file = id(this.names.fresh('file'));
  }

  /** Whether to keep what only reflection reads. */
  get keepsReflection(): boolean {
    return this.options.docComments ?? (!this.survey.isWholeProgram || this.survey.mentionsReflection);
  }

  get inlinesGuards(): boolean {
    return this.options.inlineGuards ?? this.options.format === 'factory';
  }

  /** Whether to emit even the fast paths that take the most bytes. */
  get spendsBytes(): boolean {
    return this.inlinesGuards && !this.options.compact;
  }

  functionName(declaration: FunctionDeclaration): t.Identifier {
    if (!this.declaredNames.has(declaration))
      this.declaredNames.set(declaration, this.names.fresh(declaration.name));
    return id(this.declaredNames.get(declaration)!);
  }

  helper(name: Helper): t.Identifier {
    return this.imported(this.runtimeImports, name);
  }

  call(name: Helper, ...values: Js[]): t.CallExpression {
    return call(this.helper(name), values);
  }

  /** Keeps the first `count` helpers that were asked for. */
  withdrawHelpers(count: number): void {
    if (this.runtimeImports.size === count) return;
    for (const [name, local] of [...this.runtimeImports].slice(count)) {
      this.runtimeImports.delete(name);
      this.withdrawnImports.set(name, local);
    }
  }

  builtin(exportName: string): t.Identifier {
    return this.imported(this.stdlibImports, exportName);
  }

  constant(name: string, value: Js, suffix = ''): t.Identifier {
    const identifier = id(this.names.fresh(name, suffix));
    this.constants.push(declare('const', [identifier, value]));
    return identifier;
  }

  /** One constant for each `key`. */
  memoize(key: string, name: string, build: () => Js, suffix = ''): t.Identifier {
    if (!this.memoized.has(key)) this.memoized.set(key, this.constant(name, build(), suffix));
    return { ...this.memoized.get(key)! };
  }

  /** A function that gives the class. */
  classLink(name: string): t.Identifier {
    const exportName = builtinClass(lowerCase(name));
    if (exportName !== undefined) return this.builtin(exportName);
    return this.memoize(`class ${name}`, name, () => this.call('classNamed', literal(name)));
  }

  /** For a class that the runtime will look up by name. */
  linkClass(name: string): void {
    const exportName = builtinClass(lowerCase(name));
    if (exportName !== undefined) this.links.add(exportName);
  }

  linkFunction(name: string): void {
    const builtin = builtinFunction(lowerCase(name));
    if (builtin !== undefined) this.links.add(builtin.exportName);
  }

  private imported(imports: Map<string, string>, name: string): t.Identifier {
    let local = imports.get(name);
    if (local === undefined) {
      const withdrawn = imports === this.runtimeImports ? this.withdrawnImports.get(name) : undefined;
      imports.set(name, (local = withdrawn ?? this.names.fresh(name)));
    }
    return id(local);
  }
}
