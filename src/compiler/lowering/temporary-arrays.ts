/**
 * An array in a temporary one has a holder too many until the temporary is let go, and each write to it then
 * copies it. So `render(['items' => $items]); $items[] = 1;` in a loop would be quadratic.
 */
import { calledBuiltin, type Invocation } from '../analysis/callees.js';
import { isCall, isExpression, isOrdinaryVariable, type Local } from '../analysis/scope.js';
import { ARRAY, mayBe } from '../analysis/static-type.js';
import type { Expression, ListPattern } from '../syntax/tree.js';
import type { Context } from './context.js';
import { literal, type Js } from './nodes.js';
import { isReleased, nameOf } from './variables.js';

/** Whether `node` is storage whose array may be written to. */
function mayBeEdited(context: Context, node: Expression): boolean {
  if (!mayBe(context.typeOf(node), ARRAY)) return false;
  if (isOrdinaryVariable(node)) {
    const { isEdited, isAliased, parameter, type } = context.scope.local(node.name);
    // The caller may go on to edit what it passed.
    return isEdited || isAliased || (parameter?.type !== undefined && type.kinds === ARRAY);
  }
  return node.kind !== 'element' && context.module.survey.isIndexed(node);
}

/** Whether `node` makes a new array that may have such an array, or a reference, in it. */
export function gathersArrays(context: Context, node: Expression): boolean {
  if (node.kind === 'array')
    return node.items.some(
      (item) =>
        item !== null &&
        (item.byReference || mayBeEdited(context, item.value) || gathersArrays(context, item.value)),
    );
  return calledBuiltin(node, context.module.survey) === 'compact';
}

/** A built-in may take over the slots of a temporary, and counted lifetimes free it anyway. */
export function callsCompiledCode(context: Context, node: Expression): boolean {
  return (
    !context.lifetimes &&
    (isCall(node) || node.kind === 'new') &&
    (calledBuiltin(node, context.module.survey) ?? 'call_user_func_array') === 'call_user_func_array'
  );
}

export function abandonedArguments(context: Context, node: Invocation): Expression[] {
  const literals = node.arguments.map(({ value }) => value).filter((value) => gathersArrays(context, value));
  return literals.length > 0 && callsCompiledCode(context, node) ? literals : [];
}

/** What follows `[$list, $count] = f()`, where `source` is the result of the call. */
export function afterDestructuring(
  context: Context,
  pattern: ListPattern,
  value: Expression,
  source: Js,
): Js[] {
  const takesArray = pattern.items.some(
    (item) => item !== null && item.value.kind !== 'list' && mayBeEdited(context, item.value),
  );
  const givesArray =
    'arguments' in value && value.arguments.some((argument) => mayBeEdited(context, argument.value));
  return (takesArray || givesArray) && callsCompiledCode(context, value)
    ? [context.call('abandoning', literal(null), source)]
    : [];
}

/**
 * The variable whose array, once a `return` here has released it, may be all that keeps other arrays shared. Two
 * could hold the same array, which must not be abandoned twice.
 */
export function gatheringVariable(context: Context): Js | undefined {
  const gathers = ({ parameter, definitions }: Local): boolean =>
    parameter?.variadic ?? definitions.some((each) => isExpression(each) && gathersArrays(context, each));
  const local = [...context.mentioned].find(
    (each) => each.storage === 'plain' && isReleased(each) && gathers(each),
  );
  return local && !context.lifetimes ? nameOf(context, local) : undefined;
}
