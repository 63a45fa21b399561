import type * as t from '@babel/types';
import type { Facts } from '../analysis/index.js';
import type { Types } from '../analysis/inference.js';
import type { Local, Scope } from '../analysis/scope.js';
import type { StaticType } from '../analysis/static-type.js';
import type { ClassDeclaration, Expression } from '../syntax/tree.js';
import type { Borrower } from './borrowed-references.js';
import type { Lifetimes } from './lifetimes.js';
import type { Helper, ModuleContext } from './module-context.js';
import { assign, id, isAtom, literal, sequence, type Js } from './nodes.js';

/** The class whose body is being lowered. */
export interface ClassContext {
  readonly node: ClassDeclaration;
  readonly name: string;
  readonly tag: string;
  /** The `PhpClass`; in a trait, the class that uses it. */
  readonly self: t.Identifier;
  /** The constants that describe its members, by PHP name; a property's starts with `$`. */
  readonly members: Map<string, t.Identifier>;
}

/** What the magic constants say. */
export interface Whereabouts {
  readonly class?: ClassContext;
  readonly functionName?: string;
  readonly methodName?: string;
  readonly propertyName?: string;
  /** In a constant expression that the runtime evaluates when it is needed. */
  readonly isDeferred?: boolean;
}

/** A loop, a `switch`, or the dispatch loop of a `goto`. */
export interface JumpTarget {
  readonly kind: 'loop' | 'switch' | 'dispatch';
  readonly labels?: ReadonlySet<string>;
  label?: string;
  /** Whether control can leave a loop before its end. */
  isLeftEarly?: boolean;
  /** A `foreach` by reference. */
  readonly bindsElements?: boolean;
  /**
   * A `foreach` by value lets go of its subject after a `return` has ended the frame. The result has no holder by
   * then, so the loop is told of it in this variable, and leaves its references bound.
   */
  readonly survivor?: { readonly name: t.Identifier; isUsed?: true };
}

/** What is taken as given while an expression is lowered a second way. See `speculation.ts`. */
export interface Assumptions {
  /** The operands that are already evaluated. */
  readonly values: ReadonlyMap<Expression, Js>;
  readonly types: Types;
}

/** The helpers that raise nothing and read no frame. Code with no others needs no line and no frame. */
const SILENT_HELPERS: ReadonlySet<Helper> = new Set<Helper>([
  'float',
  'numberOf',
  'hold',
  'retain',
  'letGo',
  'replace',
  'share',
  'created',
  'rebind',
  'unbind',
  'listOf',
  'newList',
  'newRecord',
  'listWith',
  'recordWith',
  'presentEntry',
  'learning',
  'presentElement',
  'elementValue',
  'asIndex',
  'isInt32',
  'isUint32',
  'releasing',
  'releasingCopy',
  'abandoning',
  'abandoningClosure',
  'abandoningCallback',
  'record',
  'isArray',
  'isObject',
  'isInt',
  'isFloat',
  'instanceOf',
  'order',
  'lowWord',
  'remainder',
  'append',
  'grown',
  'unlessLent',
]);

/** The state of lowering one function, top level or constant expression. */
export class Context {
  readonly scope: Scope;
  /** Counts the operations that may raise something. */
  raises = 0;
  /** Whether something that raises nothing still needs the frame, for `$this` and the class scope. */
  readsFrame = false;
  /** The line that the frame is known to hold; 0 when that is not known. */
  line: number;
  readonly jumpTargets: JumpTarget[] = [];
  /** The tests of the `?->` chain that is being lowered. */
  chainGuards: Js[] = [];
  /** The variables that the code so far has mentioned, and those of them that it has declared. */
  readonly mentioned = new Set<Local>();
  readonly declared = new Set<Local>();
  /** The `return` statements, which get their `leave` once the function is known to have a frame. */
  readonly exits: { statement: t.ReturnStatement; released: Js[]; abandoned?: Js }[] = [];
  readonly yields: { node: t.YieldExpression; isUsed: boolean }[] = [];
  /** The temporaries that array literals and closures stay in until their call returns. */
  readonly keptArguments = new Map<Expression, Js>();
  readonly borrowers = new Map<Expression, Borrower>();
  /** The constant parts of a `case` or an arm that PHP has moved to another line. */
  readonly foldedLines = new Map<Expression, number>();
  /** Only in the functions and the top level of a file that counts lifetimes. */
  lifetimes?: Lifetimes;
  /** The call whose result is being dropped, if its callee may object. */
  discardedCall: Expression | undefined;
  /** The call that `??`, `isset` or `empty` is looking into. */
  peekedCall: Expression | undefined;
  isConstantExpression = false;
  /** Whether the code runs only when a guess has failed, and so is best kept short. */
  isFallback = false;
  assumptions: Assumptions | undefined;
  temporaryCount = 0;
  private temporariesInUse = 0;

  constructor(
    readonly module: ModuleContext,
    readonly facts: Facts,
    readonly where: Whereabouts,
    line: number,
  ) {
    this.scope = facts.scope;
    this.line = line;
  }

  /** The class that the code certainly runs in, which a closure does not have. */
  get class(): ClassContext | undefined {
    return this.scope.owner && this.where.class;
  }

  /** Whether the JS `this` is the object or the called class. */
  get isMethod(): boolean {
    const kind = this.scope.node?.kind;
    return kind === 'method' || kind === 'hook';
  }

  /** Whether the JS `this` is `$this`. */
  get hasThis(): boolean {
    const { node } = this.scope;
    return node?.kind === 'hook' || (node?.kind === 'method' && !node.modifiers.includes('static'));
  }

  /** Code in a loop, or in a function that runs often, is worth a fast path of its own, at some cost in length. */
  get isHot(): boolean {
    if (this.isFallback) return false;
    return (
      (this.scope.runsOften && this.module.inlinesGuards) ||
      this.jumpTargets.some(({ kind }) => kind === 'loop')
    );
  }

  /** Whether a test goes in place, where it has type feedback of its own, and not in a helper. */
  get writesGuardsOut(): boolean {
    return this.module.inlinesGuards && this.isHot;
  }

  typeOf(node: Expression): StaticType {
    return (this.assumptions ?? this.facts).types.of(node);
  }

  call(name: Helper, ...values: Js[]): t.CallExpression {
    if (!SILENT_HELPERS.has(name)) this.raises++;
    return this.module.call(name, ...values);
  }

  isCallOf(name: Helper, node: Js): node is t.CallExpression & { arguments: Js[] } {
    return (
      node.type === 'CallExpression' &&
      node.callee.type === 'Identifier' &&
      node.callee.name === this.module.runtimeImports.get(name)
    );
  }

  /** An identifier that every function may declare for itself. */
  named(name: string): t.Identifier {
    return id(this.module.names.local(name));
  }

  temporary(): t.Identifier {
    this.temporaryCount = Math.max(this.temporaryCount, ++this.temporariesInUse);
    return id(`$${this.temporariesInUse}`);
  }

  /** Lowers a statement, after which its temporaries are free again. */
  withTemporaries<Result>(lower: () => Result): Result {
    const inUse = this.temporariesInUse;
    const result = lower();
    this.temporariesInUse = inUse;
    return result;
  }

  assuming<Result>(assumptions: Assumptions, lower: () => Result): Result {
    const outer = this.assumptions;
    this.assumptions = assumptions;
    const result = lower();
    this.assumptions = outer;
    return result;
  }

  asFallback<Result>(isFallback: boolean, lower: () => Result): Result {
    const outer = this.isFallback;
    this.isFallback ||= isFallback;
    const result = lower();
    this.isFallback = outer;
    return result;
  }

  /** Lowers code that may come to nothing, and then leaves no import and no temporary behind. */
  tentatively<Result>(lower: () => Result | undefined): Result | undefined {
    const { temporaryCount, temporariesInUse, module } = this;
    const [helpers, constants] = [module.runtimeImports.size, module.constants.length];
    const result = lower();
    if (result !== undefined) return result;
    this.temporaryCount = temporaryCount;
    this.temporariesInUse = temporariesInUse;
    // A constant stays, and needs its helpers.
    if (module.constants.length === constants) module.withdrawHelpers(helpers);
    return undefined;
  }

  /** Something that can be evaluated again and again, after what it adds to `setup`. */
  reusable(value: Js, setup: Js[]): Js {
    return isAtom(value) ? value : this.saved(value, setup);
  }

  saved(value: Js, setup: Js[]): Js {
    const temporary = this.temporary();
    setup.push(assign(temporary, value));
    return temporary;
  }

  /** A value's first use, which evaluates it, and its later ones. */
  twice(value: Js): [first: Js, again: Js] {
    if (isAtom(value)) return [value, value];
    const temporary = this.temporary();
    return [assign(temporary, value), temporary];
  }

  /** Lowers code of `line`, and notes the line first if the code can raise something. */
  atLine(line: number, lower: () => Js): Js {
    if (line === this.line) return lower();
    const [known, raises] = [this.line, this.raises];
    this.line = line;
    const lowered = lower();
    if (this.raises !== raises) return sequence([this.call('at', literal(line)), lowered]);
    this.line = known;
    return lowered;
  }

  /** Lowers code that may not run. */
  maybe<Result>(lower: () => Result): Result {
    const known = this.line;
    const result = lower();
    if (this.line !== known) this.line = 0;
    return result;
  }
}
