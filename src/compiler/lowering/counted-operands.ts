/** Which expressions make, copy or overwrite something that counted lifetimes must be told of. */
import { calledBuiltin } from '../analysis/callees.js';
import { isCountedVariable, mayHoldObjects } from '../analysis/lifetimes.js';
import { isOrdinaryVariable } from '../analysis/scope.js';
import { declaredType } from '../analysis/static-type.js';
import type { Call, Expression, Node } from '../syntax/tree.js';
import type { Context } from './context.js';
import { ownField } from './fields.js';

const CALLS: ReadonlySet<Expression['kind']> = new Set(['call', 'methodCall', 'staticCall', 'new']);
const INSPECTIONS = /^(?:count|strlen|is_(?:array|bool|float|int|null|object|string))$/;

/** A call, unless it is of a built-in that takes and gives only scalars. */
export function isCountedCall(context: Context, node: Expression): boolean {
  const isScalarBuiltin =
    node.kind === 'call' &&
    calledBuiltin(node, context.module.survey) !== undefined &&
    node.arguments.length > 0 &&
    ![node, ...node.arguments.map(({ value }) => value)].some((part) => mayHoldObjects(context.typeOf(part)));
  return CALLS.has(node.kind) && !isScalarBuiltin;
}

/** `count($list)` and the like, which make no temporary. */
export function isInspection(context: Context, node: Expression): node is Call & { firstClass: false } {
  return (
    node.kind === 'call' &&
    !node.firstClass &&
    INSPECTIONS.test(calledBuiltin(node, context.module.survey) ?? '') &&
    node.arguments.every(({ value }) => isOrdinaryVariable(value))
  );
}

export function writesCounted(context: Context, node: Expression): boolean {
  if (!('target' in node)) return false;
  if (isOrdinaryVariable(node.target)) return isCountedVariable(context.scope.local(node.target.name));
  return node.kind === 'assignReference' || !isScalarField(context, node.target);
}

/** Whether `node` is a property of `$this` whose type admits nothing counted. */
export function isScalarField(context: Context, node: Node): boolean {
  const declared = ownField(context, node);
  return declared?.hooks.length === 0 && !mayHoldObjects(declaredType(declared.type));
}

/** Whether `node` is a variable that holds its value for as long as `outermost` runs. */
export function isSteady({ scope, facts }: Context, node: Expression, outermost: Expression): boolean {
  const local = isOrdinaryVariable(node) ? scope.local(node.name) : undefined;
  if (local?.storage !== 'plain' || local.isLent) return false;
  return local.isAsPassed || !beforeStore(outermost).some((part) => facts.effects.writes(part));
}

/** With no call, and no write but the one that ends it, nothing is freed before the statement ends. */
export function mayFreeMidway({ facts }: Context, outermost: Expression): boolean {
  return beforeStore(outermost).some((part) => facts.effects.hasAny(part));
}

/** All of `node` that runs before the store that ends it, if it has one. */
function beforeStore(node: Expression): Expression[] {
  const isStore = (node.kind === 'assign' || node.kind === 'compoundAssign') && node.target.kind !== 'list';
  return isStore ? [node.target, node.value] : [node];
}

/** In `make()->name`, the object goes as soon as it has been read. */
export function readsFromResult(node: Expression): boolean {
  if (node.kind === 'property') return CALLS.has(node.object.kind);
  return node.kind === 'element' && CALLS.has(node.base.kind);
}

/** The object or closure that `node` calls. */
export function receiverOf(node: Expression): Expression | undefined {
  if (node.kind === 'methodCall') return node.object;
  return node.kind === 'call' && node.callee.kind !== 'name' ? node.callee : undefined;
}

/** The operands whose value is copied and then waits for the others. */
export function copiedOperands(node: Expression): Expression[] {
  switch (node.kind) {
    case 'array':
      return node.items.flatMap((item) => (item === null ? [] : [item.value]));
    case 'assign':
      return node.target.kind === 'list' ? [node.value] : [];
    case 'pipe':
      return [node.value];
    case 'yieldFrom':
      return [node.operand];
    default: {
      const receiver = receiverOf(node);
      return receiver === undefined ? [] : [receiver];
    }
  }
}
