import type {
  Argument,
  ClassDeclaration,
  Expression,
  FunctionNode,
  Node,
  Parameter,
  StaticVariable,
  Variable,
} from '../syntax/tree.js';
import type { Surroundings } from './callees.js';
import { NEVER, type StaticType } from './static-type.js';
import type { Survey } from './survey.js';

export type Storage =
  /** A JS variable. */
  | 'plain'
  /** A JS variable that holds a `Ref`. */
  | 'boxed'
  /** An entry of the scope's name table. */
  | 'table'
  /** An entry of the global table. */
  | 'global';

export const SUPERGLOBALS: ReadonlySet<string> = new Set([
  '_GET',
  '_POST',
  '_COOKIE',
  '_FILES',
  '_SERVER',
  '_ENV',
  '_REQUEST',
  '_SESSION',
]);

/** One source of a variable's values: an expression, a known type, or a write to one of its elements. */
export type Definition = Expression | StaticType | 'element';

export function isExpression(definition: Definition | undefined): definition is Expression {
  return typeof definition === 'object' && 'kind' in definition;
}

/** A variable of one scope. */
export class Local {
  storage: Storage = 'plain';
  parameter?: Parameter;
  capture?: 'value' | 'reference';
  readonly definitions: Definition[] = [];
  type: StaticType = NEVER;
  /** Something else may share its storage. */
  isAliased = false;
  isCapturedByReference = false;
  /** From this offset in the source on, it has been given to a callee that may turn out to take it by reference. */
  lentFrom = Infinity;
  /** Compiled code may be given a reference to it, and may keep that. */
  mayBeKept = false;
  /** The name is moved to another box, or its box is bound into a container. */
  isRebound = false;
  isUnset = false;
  isUsedAsArray = false;
  /** It is given to `strlen`. */
  isLikelyString = false;
  /** It is an operand of arithmetic. */
  isCalculatedWith = false;
  /** It is an argument of something other than a built-in function. */
  isPassed = false;
  isPassedInLoop = false;
  /** It is called, or given to a built-in that calls it. */
  isCalled = false;
  isAssignedInLoop = false;
  /** How many of its mentions do more than call it, lend it to something that only calls it, or assign it a closure. */
  escapes = 0;
  /** See `holders.ts`. */
  releasesArray = false;
  /** It is appended to, or one of its elements is written. */
  isEdited = false;
  /** A loop writes one of its elements by key. */
  isOverwrittenInLoop = false;
  /** See `text-boxes.ts`. */
  hasTextBox = false;
  isReadWhileUnset = false;
  /** A write to one of its elements may create it. */
  isEditedWhileUnset = false;
  /** For a capture: the outer variable may be unset when the closure is made. */
  isCapturedWhileUnset = false;

  constructor(
    readonly name: string,
    readonly index: number,
  ) {}

  get isLent(): boolean {
    return this.lentFrom < Infinity;
  }

  /** Whether a closure that is assigned to it is gone when the function returns. */
  get isConfined(): boolean {
    return this.escapes === 0 && this.storage === 'plain' && this.parameter === undefined;
  }

  /** Whether it gets one value and keeps it, unless its function has a `goto`. */
  get isFixed(): boolean {
    const values = this.definitions.length + (this.parameter || this.capture ? 1 : 0);
    return (
      values === 1 && this.storage === 'plain' && !this.isUnset && !this.isAssignedInLoop && !this.isEdited
    );
  }

  /** Whether it is a parameter that keeps the value that it was given. */
  get isAsPassed(): boolean {
    return (
      this.parameter !== undefined &&
      this.storage === 'plain' &&
      this.definitions.length === 0 &&
      !this.isUnset
    );
  }
}

/** Whether PHP deprecates that depends on whether the variable has become a reference, which only a box remembers. */
export function turnsFalseIntoArray(...aliases: Local[]): boolean {
  const definitions = aliases.flatMap((local) => local.definitions);
  const isFalse = (each: Definition): boolean =>
    isExpression(each) && each.kind === 'literal' && each.value === false;
  return definitions.includes('element') && definitions.some(isFalse);
}

/** The variables of a function, of a file's top level or of a constant expression. */
export class Scope implements Surroundings {
  readonly locals = new Map<string, Local>();
  /** The reads that may find their variable unset. */
  readonly unsureReads = new Set<Variable>();
  /** The elements that a reference may be taken to, which creates them. */
  readonly referencedElements = new Set<Node>();
  /** The expressions whose value is used as the name of a method, directly or through a variable. */
  readonly methodNames = new Set<Definition>();
  readonly statics: StaticVariable[] = [];
  /** The scopes of the closures that it creates. */
  readonly closures = new Map<FunctionNode, Scope>();
  /** Its variables can be reached by name. */
  isDynamic = false;
  isGenerator = false;
  /** Whether `Heat` says so, or it calls something of its own name or a variable that it captures by reference. */
  runsOften = false;
  /** For a closure that is called and then forgotten: the arguments that are evaluated in between. */
  runsAfter?: readonly Argument[];
  /** For a closure that a statement assigns: the variable. */
  keptIn?: Local;
  /** Whether it calls `Closure::getCurrent()`, and so may keep itself. */
  takesItself = false;
  /** As in `Survey`, for its own code. */
  bindsElements = false;
  /** Whether it has a mask for unsigned 32-bit words. */
  masksWords = false;
  usesThis = false;
  usesArguments = false;
  hasThrow = false;
  hasGoto = false;
  hasFinally = false;

  constructor(
    readonly survey: Survey,
    readonly node?: FunctionNode,
    readonly owner?: ClassDeclaration,
  ) {}

  local(name: string): Local {
    let local = this.locals.get(name);
    if (local === undefined) this.locals.set(name, (local = new Local(name, this.locals.size)));
    return local;
  }

  isLikelyNumber(node: Expression): boolean {
    return isOrdinaryVariable(node) && this.local(node.name).isCalculatedWith;
  }

  get captures(): Local[] {
    return [...this.locals.values()].filter(({ capture }) => capture !== undefined);
  }
}

/** `$this` and `$GLOBALS` look like variables and are not. */
export function isOrdinaryVariable(node: Expression): node is Variable {
  return node.kind === 'variable' && node.name !== 'this' && node.name !== 'GLOBALS';
}

export function rootOf(node: Expression): Expression {
  return node.kind === 'element' ? rootOf(node.base) : node;
}

export function isPlace(node: Expression): boolean {
  if (node.kind === 'element')
    return (
      !isNullsafeChain(node) && (isPlace(node.base) || isCall(node.base) || node.base.kind === 'variable')
    );
  if (node.kind === 'property') return !isNullsafeChain(node);
  return isOrdinaryVariable(node) || node.kind === 'dynamicVariable' || node.kind === 'staticProperty';
}

export function isCall(node: Expression): boolean {
  return (
    (node.kind === 'call' || node.kind === 'methodCall' || node.kind === 'staticCall') && !node.firstClass
  );
}

/** Whether a `?->` further left can cut the expression short. */
export function isNullsafeChain(node: Expression): boolean {
  if (node.kind === 'property' || node.kind === 'methodCall')
    return node.nullsafe || isNullsafeChain(node.object);
  if (node.kind === 'element') return isNullsafeChain(node.base);
  return (
    (node.kind === 'staticProperty' || node.kind === 'staticCall') &&
    node.class.kind !== 'name' &&
    isNullsafeChain(node.class)
  );
}

export function patternTakesReferences(node: Expression): boolean {
  return (
    node.kind === 'list' &&
    node.items.some((item) => item !== null && (item.byReference || patternTakesReferences(item.value)))
  );
}

/** The pairs of `[$a, $b] = [x, y]`, which needs no array. */
export function parallelAssignment(
  target: Expression,
  value: Expression,
): [Expression, Expression][] | undefined {
  if (target.kind !== 'list' || value.kind !== 'array' || target.items.length !== value.items.length)
    return undefined;
  const isSimple = [...target.items, ...value.items].every(
    (item) => item !== null && !item.key && !item.byReference && !item.spread,
  );
  return isSimple ? target.items.map((item, index) => [item!.value, value.items[index].value]) : undefined;
}
