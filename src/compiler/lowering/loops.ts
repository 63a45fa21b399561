import type * as t from '@babel/types';
import { patternTakesReferences } from '../analysis/scope.js';
import { MIXED } from '../analysis/static-type.js';
import type { DoWhile, Expression, For, Foreach, Statement, While } from '../syntax/tree.js';
import { assignTo, bindTo } from './assignments.js';
import { lowerCondition } from './coercions.js';
import type { Context, JumpTarget } from './context.js';
import { lowerExpression, lowerForEffect } from './expressions.js';
import { withJumpTarget } from './jumps.js';
import {
  block,
  declare,
  leadingUpTo,
  literal,
  member,
  method,
  sequence,
  statements,
  tryCatch,
  type Js,
  type JsStatement,
} from './nodes.js';
import { afterWarning, lowerReference } from './places.js';
import { lowerStatements } from './statements.js';

/**
 * `lower` calls `rejoin` before each part that control reaches from more than one place. A loop on one
 * line notes that line once, ahead of itself.
 */
function lowerLoop(
  context: Context,
  node: Statement,
  lower: (rejoin: () => void) => JsStatement,
  target: JumpTarget = { kind: 'loop' },
): JsStatement[] {
  const { line, endLine } = node.span;
  const [known, raises] = [context.line, context.raises];
  const rejoin = (): void => void (context.line = line === endLine ? line : 0);
  if (line === endLine) rejoin();
  const loop = withJumpTarget(context, target, () => lower(rejoin));
  context.line = context.raises === raises ? known : line === endLine ? line : 0;
  return context.line === line && known !== line
    ? [...statements(context.call('at', literal(line))), loop]
    : [loop];
}

export function lowerWhile(context: Context, node: While): JsStatement[] {
  return lowerLoop(context, node, (rejoin) => {
    rejoin();
    return {
      type: 'WhileStatement',
      test: lowerCondition(context, node.test),
      body: block(lowerStatements(context, node.body)),
    };
  });
}

export function lowerDoWhile(context: Context, node: DoWhile): JsStatement[] {
  return lowerLoop(context, node, (rejoin) => {
    rejoin();
    const body = block(lowerStatements(context, node.body));
    rejoin();
    return { type: 'DoWhileStatement', body, test: lowerCondition(context, node.test) };
  });
}

export function lowerFor(context: Context, node: For): JsStatement[] {
  const effects = (nodes: Expression[]): Js[] => nodes.map((item) => lowerForEffect(context, item));
  const joined = (parts: Js[]): Js | null => (parts.length === 0 ? null : sequence(parts));
  return lowerLoop(context, node, (rejoin) => {
    const init = joined(effects(node.initial));
    rejoin();
    const test = joined([
      ...effects(node.tests.slice(0, -1)),
      ...node.tests.slice(-1).map((last) => lowerCondition(context, last)),
    ]);
    const body = block(lowerStatements(context, node.body));
    rejoin();
    return { type: 'ForStatement', init, test, update: joined(effects(node.steps)), body };
  });
}

export function lowerForeach(context: Context, node: Foreach): JsStatement[] {
  const byReference = node.byReference || patternTakesReferences(node.value);
  const subject = (value: Js): Js => context.lifetimes?.loopSubject(node, value) ?? value;
  const start = context.atLine(node.span.line, () =>
    byReference
      ? context.call(
          'iterateReferences',
          subject(afterWarning(context, node.subject, lowerReference(context, node.subject))),
        )
      : context.call('iterate', subject(lowerExpression(context, node.subject))),
  );
  const depth = context.jumpTargets.length;
  const cursor: t.Identifier = context.named(depth === 0 ? 'cursor' : `cursor${depth + 1}`);
  const target: JumpTarget = { kind: 'loop' };
  const loop = lowerLoop(
    context,
    node,
    (rejoin) => {
      rejoin();
      const test = context.atLine(node.span.line, () => (context.raises++, method(cursor, 'next')));
      const item = member(cursor, 'value');
      const steps = [
        byReference ? bindTo(context, node.value, item) : assignTo(context, node.value, item, MIXED),
      ];
      if (node.key !== undefined) steps.push(assignTo(context, node.key, method(cursor, 'key'), MIXED));
      return {
        type: 'WhileStatement',
        test,
        body: block([...statements(sequence(steps)), ...lowerStatements(context, node.body)]),
      };
    },
    target,
  );
  const [only] = loop;
  if (loop.length === 1 && only.type === 'WhileStatement' && !target.isLeftEarly)
    return leadingUpTo(start, (last) => ({
      type: 'ForStatement',
      init: declare('const', [cursor, last]),
      test: only.test,
      body: only.body,
    }));
  const guarded = target.isLeftEarly
    ? [tryCatch(loop, undefined, statements(method(cursor, 'close')))]
    : loop;
  return leadingUpTo(start, (last) => block([declare('const', [cursor, last]), ...guarded]));
}
