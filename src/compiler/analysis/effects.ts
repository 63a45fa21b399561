/** What evaluating an expression may change, which decides when an earlier operand must be saved. */
import type { Expression, Node } from '../syntax/tree.js';
import { forEachChild } from '../syntax/walk.js';
import { isOrdinaryVariable, type Scope } from './scope.js';

const CALLS = 1;
const WRITES = 2;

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

export class Effects {
  private readonly cache = new Map<Node, number>();

  constructor(private readonly scope: Scope) {}

  hasAny(node: Expression): boolean {
    return this.of(node) !== 0;
  }

  writes(node: Expression): boolean {
    return (this.of(node) & WRITES) !== 0;
  }

  /** Whether evaluating `node` may change what `operand` has just read. */
  mayChange(node: Expression, operand: Expression): boolean {
    const effects = this.of(node);
    if (effects === 0) return false;
    if (operand.kind === 'element') return this.mayChange(node, operand.base);
    if (!isOrdinaryVariable(operand))
      return (
        operand.kind === 'property' || operand.kind === 'staticProperty' || operand.kind === 'dynamicVariable'
      );
    const { storage, isLent, name } = this.scope.local(operand.name);
    if (storage !== 'plain') return true;
    return (isLent || (effects & WRITES) !== 0) && mentions(node, name);
  }

  private of(node: Node): number {
    if (node.kind === 'variable' || node.kind === 'closure' || node.kind === 'class') return 0;
    const cached = this.cache.get(node);
    if (cached !== undefined) return cached;
    let effects = OWN_EFFECT[node.kind] ?? 0;
    forEachChild(node, (child) => void (effects |= this.of(child)));
    this.cache.set(node, effects);
    return effects;
  }
}

function mentions(node: Node, name: string): boolean {
  let found = node.kind === 'variable' && node.name === name;
  if (node.kind !== 'closure') forEachChild(node, (child) => void (found ||= mentions(child, name)));
  return found;
}
