/** Definite assignment: finds the reads that may meet an unset variable, so that only they test for it. */
import type { Call, Closure, Expression, Node } from '../syntax/tree.js';
import { forEachChild } from '../syntax/walk.js';
import { passingOf } from './callees.js';
import { compactedLocals } from './compaction.js';
import { isOrdinaryVariable, rootOf, type Local, type Scope } from './scope.js';

/** A bit for each variable that is certainly set. Unreachable code has them all. */
type Assigned = bigint;
const UNREACHABLE = -1n;

export function findUnsureReads(scope: Scope, body: readonly Node[]): void {
  new AssignmentTracker(scope).sequence(body);
}

class AssignmentTracker {
  private assigned: Assigned = 0n;

  constructor(private readonly scope: Scope) {
    for (const local of scope.locals.values()) if (isSetOnEntry(local)) this.mark(local);
  }

  sequence(nodes: readonly Node[]): void {
    nodes.forEach(this.visit);
  }

  private isSet(local: Local): boolean {
    if (local.isUnset || local.storage === 'table' || local.storage === 'global') return false;
    return this.scope.hasGoto ? isSetOnEntry(local) : ((this.assigned >> BigInt(local.index)) & 1n) === 1n;
  }

  private mark(local: Local): void {
    this.assigned |= bitOf(local);
  }

  /** Follows code that may not run, and returns what is set at its end. */
  private block(nodes: readonly Node[], start = this.assigned): Assigned {
    const before = this.assigned;
    this.assigned = start;
    this.sequence(nodes);
    const after = this.assigned;
    this.assigned = before;
    return after;
  }

  private branch(node: Node | undefined, start?: Assigned): Assigned {
    return this.block(node === undefined ? [] : [node], start);
  }

  /** Follows a test, and returns what is set when it holds and when it does not. */
  private condition(node: Expression): [whenTrue: Assigned, whenFalse: Assigned] {
    if (node.kind === 'unary' && node.operator === '!') {
      const [whenTrue, whenFalse] = this.condition(node.operand);
      return [whenFalse, whenTrue];
    }
    if (node.kind !== 'logical') {
      this.visit(node);
      const operands = node.kind === 'isset' ? node.operands : [];
      return [operands.reduce((bits, each) => bits | this.rootBit(each), this.assigned), this.assigned];
    }
    const [leftTrue, leftFalse] = this.condition(node.left);
    this.assigned = node.operator === '&&' ? leftTrue : leftFalse;
    const [rightTrue, rightFalse] = this.condition(node.right);
    this.assigned = leftTrue & leftFalse;
    return node.operator === '&&' ? [rightTrue, leftFalse & rightFalse] : [leftTrue & rightTrue, rightFalse];
  }

  /** The variable that must exist for `isset` to find `node`. */
  private rootBit(node: Expression): Assigned {
    const root = rootOf(node);
    return isOrdinaryVariable(root) ? bitOf(this.scope.local(root.name)) : 0n;
  }

  private target(node: Expression): void {
    if (isOrdinaryVariable(node)) this.mark(this.scope.local(node.name));
    else if (node.kind === 'list') {
      for (const item of node.items) {
        if (item?.key) this.visit(item.key);
        if (item) this.target(item.value);
      }
    } else if (node.kind === 'element') {
      // A key that is a variable is read after those that are computed, so none counts on another.
      const afterKey = this.branch(node.key);
      const root = isOrdinaryVariable(node.base) ? this.scope.local(node.base.name) : undefined;
      if (root && !this.isSet(root)) root.isEditedWhileUnset = true;
      this.target(node.base);
      this.assigned |= afterKey;
    } else this.visit(node);
  }

  private readonly visit = (node: Node): void => {
    switch (node.kind) {
      case 'variable': {
        const local = this.scope.locals.get(node.name);
        if (local === undefined || this.isSet(local)) return;
        this.scope.unsureReads.add(node);
        local.isReadWhileUnset = true;
        return;
      }
      case 'function':
      case 'class':
        return;
      case 'closure':
        return this.closure(node);
      case 'assign': {
        // The operands of the target may run before or after the value, so neither counts on the other.
        const afterValue = this.branch(node.value);
        this.target(node.target);
        this.assigned |= afterValue;
        return;
      }
      case 'assignReference': {
        // The keys of each side run before the other side is created.
        const before = this.assigned;
        this.target(node.source);
        const afterSource = this.assigned;
        this.assigned = before;
        this.target(node.target);
        this.assigned |= afterSource;
        return;
      }
      case 'compoundAssign':
      case 'coalesceAssign':
      case 'update':
        this.visit(node.target);
        if (node.kind !== 'update') this.branch(node.value);
        return this.target(node.target);
      case 'global':
        return node.variables.forEach((variable) => this.target(variable));
      case 'static':
        this.branch(node.initial);
        return this.target(node.variable);
      case 'logical':
        return void this.condition(node);
      case 'coalesce':
        this.visit(node.left);
        this.branch(node.right);
        return;
      case 'conditional': {
        const [whenTrue, whenFalse] = this.condition(node.test);
        this.assigned = this.branch(node.then, whenTrue) & this.branch(node.otherwise, whenFalse);
        return;
      }
      case 'call':
        for (const local of compactedLocals(node, this.scope) ?? [])
          local.isReadWhileUnset ||= !this.isSet(local);
        return this.call(node);
      // A `?->` or an early answer can skip the operands of these.
      case 'methodCall':
      case 'staticCall':
      case 'staticProperty':
      case 'property':
      case 'element':
      case 'isset':
      case 'match':
      case 'matchArm':
        return forEachChild(node, (child) => void this.branch(child));
      case 'if': {
        const [whenTrue, whenFalse] = this.condition(node.test);
        this.assigned = this.block(node.then, whenTrue) & this.block(node.otherwise ?? [], whenFalse);
        return;
      }
      case 'while':
        this.block(node.body, this.condition(node.test)[0]);
        return;
      case 'doWhile':
        this.block(node.body);
        this.branch(node.test);
        return;
      case 'for':
        this.sequence([...node.initial, ...node.tests]);
        this.block(node.body);
        this.block(node.steps);
        return;
      case 'foreach':
      case 'catch': {
        if (node.kind === 'foreach') this.visit(node.subject);
        const before = this.assigned;
        for (const target of node.kind === 'foreach' ? [node.value, node.key] : [node.variable])
          if (target) this.target(target);
        this.sequence(node.body);
        if (node.kind === 'foreach') this.assigned = before;
        return;
      }
      case 'switch':
        this.visit(node.subject);
        for (const { test, body } of node.cases) {
          this.branch(test);
          this.block(body);
        }
        return;
      case 'try': {
        const after = node.catches.reduce(
          (common, clause) => common & this.branch(clause),
          this.block(node.body),
        );
        this.assigned = after | this.block(node.finally ?? []);
        return;
      }
      case 'return':
      case 'throw':
      case 'break':
      case 'continue':
        forEachChild(node, this.visit);
        this.assigned = UNREACHABLE;
        return;
      default:
        forEachChild(node, this.visit);
    }
  };

  private call(node: Call): void {
    if (node.callee.kind !== 'name') this.visit(node.callee);
    const passing = passingOf(node, this.scope);
    const bound = node.arguments.filter(
      ({ spread }, position) => passing[position] === 'reference' && !spread,
    );
    for (const argument of node.arguments) if (!bound.includes(argument)) this.branch(argument.value);
    // It is the callee that creates a variable, after all of the arguments.
    for (const { value } of bound) this.target(value);
  }

  private closure(node: Closure): void {
    for (const inner of this.scope.closures.get(node)!.captures) {
      const outer = this.scope.local(inner.name);
      inner.isCapturedWhileUnset ||= !this.isSet(outer);
      if (inner.capture === 'reference') this.mark(outer);
      else outer.isReadWhileUnset ||= inner.isCapturedWhileUnset;
      // An arrow function takes an unset variable silently, and warns when it reads it.
      if (node.arrow && inner.isCapturedWhileUnset) inner.isUnset = true;
    }
  }
}

function bitOf({ index }: Local): Assigned {
  return 1n << BigInt(index);
}

function isSetOnEntry(local: Local): boolean {
  return local.parameter !== undefined || local.capture !== undefined;
}
