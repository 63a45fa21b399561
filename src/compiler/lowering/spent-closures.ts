/**
 * A closure holds the arrays that it captures, and nothing sees it die. So the next write to such an array copies it,
 * and `$seen[] = $x; array_filter($others, fn($y) => isset($seen[$y]));` in a loop would be quadratic. Either the
 * closure is not counted at all, or the call that it was made for takes its counts back.
 */
import type { Invocation } from '../analysis/callees.js';
import type { Local } from '../analysis/scope.js';
import { ARRAY, mayBe } from '../analysis/static-type.js';
import type { Closure, Variable } from '../syntax/tree.js';
import type { Context } from './context.js';
import type { Helper } from './module-context.js';
import { callsCompiledCode } from './temporary-arrays.js';

function mayKeepItself({ scope }: Context, closure: Closure): boolean {
  const { isGenerator, takesItself } = scope.closures.get(closure)!;
  return isGenerator || takesItself;
}

/** Whether `local` keeps its value for as long as the closure lives, so that its own count serves for both. */
export function outlivesClosure(context: Context, local: Local, closure: Closure): boolean {
  if (mayKeepItself(context, closure) || local.storage !== 'plain' || local.isLent) return false;
  const { runsAfter, keptIn } = context.scope.closures.get(closure)!;
  const variable: Variable = { kind: 'variable', name: local.name, span: closure.span };
  return (
    runsAfter?.every((later) => !context.facts.effects.mayChange(later.value, variable)) ??
    (keptIn?.isConfined === true && local.isFixed && !context.scope.hasGoto)
  );
}

function holdsLikelyArray(context: Context, closure: Closure): boolean {
  return context.scope.closures.get(closure)!.captures.some((inner) => {
    const local = context.scope.local(inner.name);
    const isLikelyArray = mayBe(local.type, ARRAY) && (local.isUsedAsArray || inner.isUsedAsArray);
    return inner.capture === 'value' && isLikelyArray && !outlivesClosure(context, local, closure);
  });
}

/** The closures that are written in a call and may die with it, each with the helper that lets go of it. */
export function spentClosures(context: Context, node: Invocation): [Closure, Helper][] {
  if (context.lifetimes || context.scope.closures.size === 0) return [];
  const operands = [
    ...(node.kind === 'call' ? [node.callee] : []),
    ...node.arguments.map(({ value }) => value),
  ];
  return operands.flatMap((operand): [Closure, Helper][] => {
    if (operand.kind !== 'closure' || mayKeepItself(context, operand) || !holdsLikelyArray(context, operand))
      return [];
    if (context.scope.closures.get(operand)!.runsAfter) return [[operand, 'abandoningClosure']];
    return callsCompiledCode(context, node) ? [[operand, 'abandoningCallback']] : [];
  });
}
