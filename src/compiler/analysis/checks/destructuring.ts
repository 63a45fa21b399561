/** `list()`, and the targets of `foreach`. */
import type { Expression, ListPattern } from '../../syntax/tree.js';
import type { Checks, Context } from './context.js';
import { assignTo, isCall, isVariable, isWritable, takeReference } from './writes.js';

function bindsReference(target: Expression): boolean {
  return (
    target.kind === 'list' &&
    target.items.some((item) => item && (item.byReference || bindsReference(item.value)))
  );
}

function checkPattern(node: ListPattern, context: Context): void {
  const first = node.items.find((item) => item !== null);
  if (!first) context.fail('Cannot use empty list', node);
  for (const item of node.items) {
    if (!item) {
      if (first.key) context.fail('Cannot use empty array entries in keyed array assignment', first);
      continue;
    }
    const { value } = item;
    if (item.spread) context.fail('Spread operator is not supported in assignments', first);
    if (!item.key !== !first.key)
      context.fail('Cannot mix keyed and unkeyed array entries in assignments', first);
    if (value.kind === 'array') context.fail('Cannot assign to array(), use [] instead', first);
    if (value.kind === 'list' && value.short !== node.short) context.fail('Cannot mix [] and list()', first);
    if (value.kind !== 'list' && !isWritable(value))
      context.fail('Assignments can only happen to writable values', first);
    assignTo(value, context);
  }
}

export const destructuringChecks: Checks = {
  list(node, context) {
    if (!context.accesses.has(node)) context.fail('Cannot use list() as standalone expression', node);
    checkPattern(node, context);
  },

  assign({ target, value }, context) {
    if (!bindsReference(target)) return;
    if (!isVariable(value) && !isCall(value))
      context.fail('Cannot assign reference to non referenceable value', target);
    takeReference(value, context);
  },

  foreach({ subject, key, value, byReference }, context) {
    if (key?.kind === 'list') context.fail('Cannot use list as key element', subject);
    if ((byReference || bindsReference(value)) && isWritable(subject)) context.accesses.set(subject, 'write');
    assignTo(value, context);
    if (key) assignTo(key, context);
  },
};
