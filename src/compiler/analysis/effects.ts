/** What evaluating an expression may change, which decides when an earlier operand must be saved. */
import type { Expression, Node } from '../syntax/tree.js';
import { forEachChild, traverse } from '../syntax/walk.js';
import { builtinFunction } from '../manifest/index.js';
import { calledBuiltin } from './callees.js';
import { isCall, isOrdinaryVariable, type Scope } from './scope.js';

const CALLS = 1;
const WRITES = 2;
/** A write to anything but a plain variable, which other names may reach. */
const SHARED_WRITES = 4;
const INERT_CALLS = 8;
/** `+=`, which edits an array in place. */
const UNITES = 16;

const OWN_EFFECT: Partial<Record<Node['kind'], number>> = {
  call: CALLS,
  methodCall: CALLS,
  staticCall: CALLS,
  new: CALLS,
  pipe: CALLS,
  clone: CALLS,
  include: CALLS,
  eval: CALLS,
  yield: CALLS,
  yieldFrom: CALLS,
  assign: WRITES,
  assignReference: WRITES,
  compoundAssign: WRITES,
  coalesceAssign: WRITES,
  update: WRITES,
};

const SHARED_SOURCES: ReadonlySet<Expression['kind']> = new Set([
  'property',
  'staticProperty',
  'dynamicVariable',
  'methodCall',
  'staticCall',
  'pipe',
]);

/** What a built-in's name and parameters show when it may write to something, or run PHP code. */
const ACTIVE_BUILTIN = /&|callback|iterator|autoload|serialize|\.\.\.rest|^(?:extract|ob_|trigger_)/;

export class Effects {
  private readonly cache = new Map<Node, number>();

  constructor(private readonly scope: Scope) {}

  hasAny(node: Expression): boolean {
    return this.of(node) !== 0;
  }

  writes(node: Expression): boolean {
    return (this.of(node) & WRITES) !== 0;
  }

  /** Whether evaluating `node` may change what `operand` has just read, or the array that it has just given. */
  mayChange(node: Expression, operand: Expression): boolean {
    return this.of(node) !== 0 && this.sourcesOf(operand).some((source) => this.reaches(node, source));
  }

  /** The variables, properties and calls that the value of `node` may come from as it is, with no copy. */
  sourcesOf(node: Expression): Expression[] {
    const all = (nodes: Expression[]): Expression[] => nodes.flatMap((inner) => this.sourcesOf(inner));
    switch (node.kind) {
      case 'element':
        return this.sourcesOf(node.base);
      case 'coalesce':
        return all([node.left, node.right]);
      case 'conditional':
        return all([node.then ?? node.test, node.otherwise]);
      case 'match':
        return all(node.arms.map(({ result }) => result));
      case 'cast':
      case 'silence':
        return this.sourcesOf(node.operand);
      case 'assign':
        return all([node.target, node.value]);
      case 'assignReference':
      case 'compoundAssign':
      case 'coalesceAssign':
        return this.sourcesOf(node.target);
      case 'call':
        // A built-in may give back its argument, or one of that argument's elements.
        return this.isInert(node) ? all(node.arguments.map(({ value }) => value)) : [node];
      default:
        return (node.kind === 'variable' && node.name !== 'this') || SHARED_SOURCES.has(node.kind)
          ? [node]
          : [];
    }
  }

  private reaches(node: Expression, source: Expression): boolean {
    const effects = this.of(node);
    const local = isOrdinaryVariable(source) ? this.scope.local(source.name) : undefined;
    if (local?.storage === 'plain') {
      // A callee may have kept a reference to it.
      const mayBeShared = local.lentFrom < (this.scope.hasGoto ? Infinity : node.span.end);
      if (mayBeShared && effects & (CALLS | SHARED_WRITES)) return true;
      return (effects & WRITES) !== 0 && mentions(node, local.name);
    }
    // A call may have given back the array of a plain variable.
    if (effects & (CALLS | SHARED_WRITES) || (effects & UNITES && (isCall(source) || source.kind === 'pipe')))
      return true;
    return source.kind === 'property' && this.mayChange(node, source.object);
  }

  private isInert(node: Expression): boolean {
    const name = calledBuiltin(node, this.scope.survey);
    return (
      name !== undefined && !ACTIVE_BUILTIN.test(`${name} ${builtinFunction(name)!.parameters.join(' ')}`)
    );
  }

  private of(node: Node): number {
    if (node.kind === 'variable' || node.kind === 'closure' || node.kind === 'class') return 0;
    const cached = this.cache.get(node);
    if (cached !== undefined) return cached;
    let effects = node.kind === 'call' && this.isInert(node) ? INERT_CALLS : (OWN_EFFECT[node.kind] ?? 0);
    if (effects === WRITES && !this.isPlain((node as { target: Expression }).target))
      effects |= SHARED_WRITES;
    if (node.kind === 'compoundAssign' && node.operator === '+') effects |= UNITES;
    if (node.kind === 'element' && this.scope.referencedElements.has(node))
      effects = this.sourcesOf(node).every((source) => this.isPlain(source))
        ? WRITES
        : WRITES | SHARED_WRITES;
    forEachChild(node, (child) => void (effects |= this.of(child)));
    this.cache.set(node, effects);
    return effects;
  }

  private isPlain(target: Expression): boolean {
    return isOrdinaryVariable(target) && this.scope.local(target.name).storage === 'plain';
  }
}

export function mentions(node: Node, name: string): boolean {
  let found = node.kind === 'variable' && node.name === name;
  if (node.kind !== 'closure') forEachChild(node, (child) => void (found ||= mentions(child, name)));
  return found;
}

/** The same, with the closures in `node`. Their own variables count too. */
export function mentionsOrCaptures(node: Node, name: string): boolean {
  let found = false;
  traverse(node, (inner) => {
    found ||= (inner.kind === 'variable' || inner.kind === 'capture') && inner.name === name;
  });
  return found;
}
