import type { Reporter } from '../../diagnostics/diagnostic.js';
import type * as Tree from '../../syntax/tree.js';
import type { ConstantValue } from './folding.js';
import type { DeclaredType } from './types.js';

export interface ClassScope {
  readonly node: Tree.ClassDeclaration;
  /** As messages show it. */
  readonly name: string;
  /** The methods in lower case with `()`, the properties with `$`, and the constants. */
  readonly members: Set<string>;
  readonly constants: Map<string, ConstantValue>;
  /** The property whose hooks come next. */
  property?: { name: string; type: DeclaredType | undefined };
}

/** A loop, a `switch` or a `finally` block: what a jump may not cross freely. */
export interface Region {
  readonly kind: 'loop' | 'switch' | 'finally';
  readonly outer: Region | undefined;
}

/** A function of any kind, or the code outside of all functions. */
export class RoutineScope {
  returnType?: DeclaredType;
  isGenerator = false;
  region?: Region;
  assignsResponseHeader = false;
  readonly parameterTypes = new Map<string, DeclaredType | undefined>();
  readonly staticVariables = new Set<string>();
  readonly labels = new Map<string, Region | undefined>();
  readonly gotos: { node: Tree.Goto; region: Region | undefined }[] = [];
  readonly lastRequiredParameter: Tree.Parameter | undefined;

  constructor(
    readonly node?: Tree.FunctionNode,
    readonly name = '',
  ) {
    this.lastRequiredParameter = node?.parameters.findLast(
      (parameter) => !parameter.default && !parameter.variadic,
    );
  }

  /** PHP starts a notice about a signature with the function's name. */
  notice(message: string): string {
    return `${this.name.split('\0', 1)[0]}(): ${message}`;
  }
}

/** How a variable is used. An `argument` is read or written, as the function that gets it decides. */
export type Access = 'write' | 'unset' | 'argument';

export interface ConstantRules {
  /** Those of properties and class constants may not make objects. */
  readonly allowsObjects: boolean;
  /** What the expression belongs to, on whose line PHP reports its faults. */
  readonly declaration: Tree.Node;
}

/** Where the checks are in the tree, and what nodes have noted about their children. */
export class Context {
  class?: ClassScope;
  routine = new RoutineScope();
  readonly accesses = new Map<Tree.Node, Access>();
  readonly constantExpressions = new Map<Tree.Node, ConstantRules>();

  /** The functions declared so far at the top level, by lower-case name. */
  readonly functions = new Map<string, Tree.FunctionDeclaration>();
  private readonly outerScopes: [ClassScope | undefined, RoutineScope][] = [];

  constructor(
    readonly program: Tree.Program,
    readonly reporter: Reporter,
  ) {}

  fail(message: string, node: Tree.Node): never {
    this.reporter.error(message, node.span);
  }

  enterScope(classScope: ClassScope | undefined, routine: RoutineScope): void {
    this.outerScopes.push([this.class, this.routine]);
    this.class = classScope;
    this.routine = routine;
  }

  leaveScope(): void {
    const outer = this.outerScopes.pop();
    if (outer) [this.class, this.routine] = outer;
  }

  /** The class of the member that is being checked. */
  get owner(): ClassScope {
    if (!this.class) throw new Error('A member stands outside of a class');
    return this.class;
  }

  /** Whether `self` is settled: a closure can be rebound, a trait used and a file included anywhere. */
  get knowsClass(): boolean {
    if (this.routine.node?.kind === 'closure') return false;
    return this.class ? this.class.node.form !== 'trait' : this.routine.node !== undefined;
  }

  /** What messages call the current function. */
  get routineNoun(): string {
    return this.class ? 'method' : 'function';
  }
}

/** The checks of one family, by the kind of node that they look at. */
export type Checks = {
  readonly [Kind in Tree.Node['kind']]?: (
    node: Tree.NodeOfKind<Kind>,
    context: Context,
    parent: Tree.Node | undefined,
  ) => void;
};

/** The same check for each kind of function. */
export function forEveryRoutine(check: (node: Tree.FunctionNode, context: Context) => void): Checks {
  return { closure: check, function: check, method: check, hook: check };
}
