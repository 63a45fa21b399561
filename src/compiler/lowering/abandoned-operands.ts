/** A call lets go of the array literals and the closures that were made for it alone. */
import type { Invocation } from '../analysis/callees.js';
import type { Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import type { Helper } from './module-context.js';
import { assign, type Js } from './nodes.js';
import { spentClosures } from './spent-closures.js';
import { abandonedArguments } from './temporary-arrays.js';

export function abandoningLiterals<Node extends Invocation>(
  context: Context,
  node: Node,
  lowerCall: (context: Context, node: Node) => Js,
): Js {
  const literals: [Expression, Helper][] = spentClosures(context, node);
  for (const argument of abandonedArguments(context, node)) literals.push([argument, 'abandoning']);
  for (const [operand] of literals) context.keptArguments.set(operand, context.temporary());
  return literals.reduce<Js>(
    (call, [operand, helper]) => context.call(helper, call, context.keptArguments.get(operand)!),
    lowerCall(context, node),
  );
}

/** `value`, saved if a call is to let go of it. */
export function keptArgument(context: Context, node: Expression, value: Js): Js {
  const temporary = context.keptArguments.get(node);
  return temporary === undefined ? value : assign(temporary, value);
}
