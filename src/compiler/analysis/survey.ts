/** One walk over a file, for the facts that hold across its functions. */
import { lowerCase } from '../../runtime/values/text.js';
import { builtinFunction, isBuiltinReferenceMethod } from '../manifest/index.js';
import type { CompileOptions } from '../options.js';
import type {
  Call,
  ClassDeclaration,
  Expression,
  FunctionDeclaration,
  Node,
  Program,
  Statement,
} from '../syntax/tree.js';
import { forEachChild } from '../syntax/walk.js';
import { findLeadingConstants } from './constants.js';
import { Heat } from './heat.js';
import { isDestructor, observesLifetimes } from './lifetimes.js';

/** Built-ins that read their first argument, a string, by offset. */
export const OFFSET_READERS: ReadonlySet<string> = new Set([
  'substr',
  'str_starts_with',
  'str_ends_with',
  'strncmp',
  'strncasecmp',
  'substr_compare',
  'strrpos',
  'rtrim',
]);

const DEEPEST_PLACE = 4;

export class Survey {
  strict = false;
  /** Whether it has `include` or `eval`. */
  loadsCode = false;
  usesGlobalsArray = false;
  mentionsReflection = false;
  declaresDestructor = false;
  private observesLifetimes = false;
  /** Whether it asks for a trace, which shows every argument that a call was given. */
  readsTraces = false;
  /** Whether it writes `&` where that can make an element a reference. */
  bindsElements = false;
  usesNoDiscard = false;
  clones = false;
  mentionsImmutableDates = false;
  mentionsFloats = false;
  /** Whether it names a function that makes whole floats, which programs then use as ints. */
  roundsNumbers = false;
  haltOffset: number | undefined;
  /** What PHP declares before the file runs, by lower-case name. */
  readonly hoistedFunctions = new Map<string, FunctionDeclaration>();
  /** Declarations outside any function or control structure. */
  readonly topLevel = new Set<Statement>();
  /** All of them, conditional ones too, in lower case. */
  readonly functionNames = new Set<string>();
  readonly classes = new Map<string, ClassDeclaration>();
  /** The short names of the namespaced constants that it declares. */
  readonly declaredConstants = new Set<string>();
  readonly leadingConstants: ReadonlyMap<string, Expression>;
  /** The properties and elements that are read by offset somewhere, by `placeName`. */
  private readonly indexedPlaces = new Set<string>();
  readonly variableNames = new Set<string>();
  /** The names in `global` statements. */
  readonly globalNames = new Set<string>();
  /** String literals that could name a function, a class or a constant. */
  readonly strings = new Set<string>();
  /** The lower-case names of functions and methods that take a reference; `{closure}` for a closure. */
  readonly referenceTakers: Set<string>;
  readonly heat = new Heat();

  constructor(
    program: Program,
    private readonly options: CompileOptions,
  ) {
    this.referenceTakers = new Set(options.program?.referenceTakers);
    this.leadingConstants = findLeadingConstants(program.body);
    this.findTopLevel(program.body);
    this.visit(program);
    if (!options.compact) this.heat.spread();
  }

  /** Whether no other PHP code can run beside this file. */
  get isWholeProgram(): boolean {
    return this.options.kind !== 'unit' && !this.loadsCode;
  }

  get countsLifetimes(): boolean {
    const { lifetimes = 'auto' } = this.options;
    return lifetimes === 'auto' ? this.observesLifetimes : lifetimes === 'counted';
  }

  get knowsReferenceTakers(): boolean {
    return this.isWholeProgram || this.options.program?.referenceTakers !== undefined;
  }

  /** Whether a callee of this name, or with none of any name, may take a reference. */
  mayTakeReferences(name?: string): boolean {
    if (!this.knowsReferenceTakers) return true;
    if (name === undefined || name === '__invoke') return this.referenceTakers.size > 0;
    return this.referenceTakers.has(name) || isBuiltinReferenceMethod(name);
  }

  /** Whether a namespaced function is known to hide the built-in of the same short name. */
  isShadowing(name: string): boolean {
    return (
      this.functionNames.has(name) || (this.options.program?.shadowingFunctions?.includes(name) ?? false)
    );
  }

  /** Whether a property or an element that looks like `node` is read by offset. */
  isIndexed(node: Expression): boolean {
    return this.indexedPlaces.has(placeName(node) ?? '');
  }

  private findTopLevel(statements: Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === 'namespace' || statement.kind === 'block') this.findTopLevel(statement.body);
      else if (statement.kind === 'function' || statement.kind === 'class') this.topLevel.add(statement);
      if (statement.kind === 'function' && !this.hoistedFunctions.has(lowerCase(statement.name))) {
        this.hoistedFunctions.set(lowerCase(statement.name), statement);
      } else if (statement.kind === 'class' && !this.classes.has(lowerCase(statement.name!)))
        this.classes.set(lowerCase(statement.name!), statement);
    }
  }

  private readonly visit = (node: Node): void => {
    this.declaresDestructor ||= isDestructor(node);
    this.observesLifetimes ||= observesLifetimes(node);
    this.bindsElements ||= bindsElement(node);
    switch (node.kind) {
      case 'variable':
      case 'parameter':
      case 'capture':
        this.variableNames.add(node.name);
        this.usesGlobalsArray ||= node.name === 'GLOBALS';
        break;
      case 'element':
        this.noteIndexed(node.base);
        break;
      case 'literal':
        if (typeof node.value === 'string' && node.value.length < 80) this.noteString(node.value);
        break;
      case 'name':
        this.mentionsImmutableDates ||= /^date(?:timeimmutable|_create_immutable)/i.test(node.text);
        this.mentionsReflection ||= /^reflection/i.test(node.resolved);
        this.roundsNumbers ||= /^\\?(?:floor|ceil|round)$/i.test(node.text);
        break;
      case 'clone':
        this.clones = true;
        break;
      case 'float':
        this.mentionsFloats = true;
        break;
      case 'keywordType':
        this.mentionsFloats ||= node.name === 'float';
        break;
      case 'attribute':
        this.usesNoDiscard ||= lowerCase(node.name.resolved) === 'nodiscard';
        break;
      case 'methodCall':
        if (typeof node.name === 'string') this.readsTraces ||= /^getTrace/i.test(node.name);
        break;
      case 'include':
      case 'eval':
        this.loadsCode = true;
        break;
      case 'global':
        for (const variable of node.variables) {
          if (variable.kind === 'variable') this.globalNames.add(variable.name);
          else this.usesGlobalsArray = true;
        }
        break;
      case 'directive':
        if (lowerCase(node.name) === 'strict_types')
          this.strict = node.value.kind === 'int' && node.value.value === 1;
        break;
      case 'const':
        this.declaredConstants.add(node.name.slice(node.name.lastIndexOf('\\') + 1));
        break;
      case 'haltCompiler':
        this.haltOffset = node.offset;
        break;
      case 'function':
      case 'method':
      case 'closure': {
        const name = node.kind === 'closure' ? '{closure}' : lowerCase(node.name);
        if (node.kind === 'function') this.functionNames.add(name);
        if (node.parameters.some(({ byReference }) => byReference)) this.referenceTakers.add(name);
        break;
      }
      case 'traitAlias':
        // The method that it renames may be declared further down.
        if (node.alias !== undefined) this.referenceTakers.add(lowerCase(node.alias));
        break;
      case 'call':
        this.notePartialRead(node);
        if (node.callee.kind === 'name')
          this.noteCall(lowerCase(node.callee.fallback ?? node.callee.resolved), node.firstClass);
        break;
    }
    const outer = this.heat.enter(node);
    forEachChild(node, this.visit);
    this.heat.leave(outer);
  };

  private notePartialRead({ callee, arguments: [first] }: Call): void {
    const isPartial = callee.kind === 'name' && OFFSET_READERS.has(lowerCase(callee.text));
    if (isPartial && first !== undefined) this.noteIndexed(first.value);
  }

  private noteIndexed(node: Expression): void {
    const name = placeName(node);
    if (name !== undefined) this.indexedPlaces.add(name);
  }

  private noteString(text: string): void {
    const name = /^\\?([\w\\]+)(?:::\w+)?$/.exec(text)?.[1];
    if (name === undefined) return;
    this.strings.add(name);
    this.mentionsReflection ||= /^reflection/i.test(name);
    this.noteCall(lowerCase(name), true);
  }

  private noteCall(name: string, asValue: boolean): void {
    this.readsTraces ||= name === 'debug_backtrace' || name === 'debug_print_backtrace';
    // The default autoloader includes files.
    this.loadsCode ||= name === 'spl_autoload';
    if (asValue && builtinFunction(name)?.parameters.some((parameter) => parameter[0] === '&'))
      this.referenceTakers.add(name);
  }
}

/** The same for the properties of one name, and for the elements at one depth of those or of a variable. */
function placeName(node: Expression): string | undefined {
  let [owner, depth] = [node, 0];
  for (; owner.kind === 'element' && depth < DEEPEST_PLACE; depth++) owner = owner.base;
  const isNamed =
    owner.kind === 'property' || owner.kind === 'staticProperty' || (owner.kind === 'variable' && depth > 0);
  const name = isNamed && 'name' in owner ? owner.name : undefined;
  return typeof name === 'string' ? name + '[]'.repeat(depth) : undefined;
}

export function bindsElement(node: Node): boolean {
  switch (node.kind) {
    case 'foreach':
      return node.byReference;
    case 'assignReference':
      return node.target.kind === 'element' || node.source.kind === 'element';
    case 'array':
    case 'list':
      return node.items.some((item) => item?.byReference);
    default:
      return false;
  }
}
