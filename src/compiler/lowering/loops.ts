import type { DoWhile, Expression, For, Statement, While } from '../syntax/tree.js';
import { lowerCondition } from './coercions.js';
import type { Context, JumpTarget } from './context.js';
import { lowerForEffect } from './expressions.js';
import { withJumpTarget } from './jumps.js';
import { block, literal, sequence, statements, type Js, type JsStatement } from './nodes.js';
import { lowerStatements } from './statements.js';

/**
 * `lower` calls `rejoin` before each part that control reaches from more than one place. A loop on one
 * line notes that line once, ahead of itself.
 */
export function lowerLoop(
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
