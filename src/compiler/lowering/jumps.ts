/**
 * `break`, `continue` and `goto`. A list of statements with a label in it becomes a loop around a
 * `switch` on the pending label, and each `if` on the way down to a label lets the jump through.
 */
import type * as t from '@babel/types';
import type { Break, Continue, Goto, If, Statement } from '../syntax/tree.js';
import type { Context, JumpTarget } from './context.js';
import {
  assign,
  binary,
  block,
  conditional,
  jump,
  labeled,
  literal,
  logical,
  statements,
  UNDEFINED,
  type Js,
  type JsStatement,
} from './nodes.js';
import { lowerStatement } from './statements.js';

/** Lowers a construct that can be jumped out of, and labels it if a jump needs that. */
export function withJumpTarget(context: Context, target: JumpTarget, lower: () => JsStatement): JsStatement {
  context.jumpTargets.push(target);
  const lowered = lower();
  context.jumpTargets.pop();
  return target.label === undefined ? lowered : labeled(target.label, lowered);
}

function jumpTo(context: Context, kind: 'break' | 'continue', target: JumpTarget): JsStatement {
  const { jumpTargets } = context;
  const depth = jumpTargets.indexOf(target);
  for (const left of jumpTargets.slice(kind === 'break' ? depth : depth + 1)) left.isLeftEarly = true;
  return jump(
    kind,
    target === jumpTargets.at(-1) ? undefined : (target.label ??= `${target.kind}${depth + 1}`),
  );
}

export function lowerBreak(context: Context, node: Break | Continue): JsStatement[] {
  const target = context.jumpTargets.filter(({ kind }) => kind !== 'dispatch').at(-node.depth)!;
  return [jumpTo(context, target.kind === 'switch' ? 'break' : node.kind, target)];
}

export function pendingLabel(context: Context): t.Identifier {
  return context.named('pendingLabel');
}

export function lowerGoto(context: Context, node: Goto): JsStatement[] {
  const target = context.jumpTargets.findLast(({ labels }) => labels?.has(node.label))!;
  return [
    ...statements(assign(pendingLabel(context), literal(node.label))),
    jumpTo(context, 'continue', target),
  ];
}

export function lowerLabel(context: Context): JsStatement[] {
  context.line = 0;
  return context.scope.hasGoto ? statements(assign(pendingLabel(context), UNDEFINED)) : [];
}

/** The labels that a jump from beside these statements can reach. */
export function labelsIn(context: Context, nodes: readonly Statement[] = []): string[] {
  if (!context.scope.hasGoto) return [];
  return nodes.flatMap((node) => {
    if (node.kind === 'label') return [node.name];
    if (node.kind === 'if') return [...labelsIn(context, node.then), ...labelsIn(context, node.otherwise)];
    if (node.kind === 'try') return [node, ...node.catches].flatMap(({ body }) => labelsIn(context, body));
    return node.kind === 'block' || node.kind === 'declare' || node.kind === 'namespace'
      ? labelsIn(context, node.body)
      : [];
  });
}

export function isPending(context: Context, labels: string[]): Js {
  return labels
    .map((label) => binary(pendingLabel(context), '===', literal(label)))
    .reduce((a, b) => logical(a, '||', b), literal(false));
}

export function enteringBranch(context: Context, node: If, test: Js): Js {
  return labelsIn(context, [node]).length === 0
    ? test
    : conditional(pendingLabel(context), isPending(context, labelsIn(context, node.then)), test);
}

/** A loop that a `goto` to one of `labels` continues. */
export function dispatchLoop(context: Context, labels: string[], lower: () => JsStatement): JsStatement {
  return withJumpTarget(context, { kind: 'dispatch', labels: new Set(labels) }, () => ({
    type: 'ForStatement',
    body: block([lower(), jump('break')]),
  }));
}

/** The statements as a dispatch loop, if they hold a label. */
export function dispatchOnLabels(context: Context, nodes: readonly Statement[]): JsStatement[] | undefined {
  const labels = labelsIn(context, nodes);
  if (labels.length === 0) return undefined;
  const lowerSwitch = (): JsStatement => {
    const cases: t.SwitchCase[] = [{ type: 'SwitchCase', test: null, consequent: [] }];
    for (const node of nodes) {
      for (const label of labelsIn(context, [node]))
        cases.push({ type: 'SwitchCase', test: literal(label), consequent: [] });
      cases.at(-1)!.consequent.push(...lowerStatement(context, node));
    }
    return { type: 'SwitchStatement', discriminant: pendingLabel(context), cases };
  };
  return [dispatchLoop(context, labels, lowerSwitch)];
}
