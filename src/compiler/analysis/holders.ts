/**
 * Which plain variables give back their count on an array, when they are overwritten and when their function
 * returns. One that does not makes the array's next write a copy; but giving back costs a test each time, so it
 * is kept for the variables that are likely to hold an array that lives on elsewhere.
 */
import type { Expression } from '../syntax/tree.js';
import type { Facts } from './index.js';
import { isExpression, isOrdinaryVariable, type Local } from './scope.js';
import { ARRAY, declaredType, mayBe } from './static-type.js';

export function findHolders(facts: Facts): void {
  for (const local of facts.scope.locals.values())
    local.releasesArray =
      local.storage === 'plain' && mayBe(local.type, ARRAY) && isWorthReleasing(facts, local);
}

function isWorthReleasing(facts: Facts, local: Local): boolean {
  const { parameter, definitions } = local;
  if (isLikelyScalar(facts, local)) return false;
  // A closure's edited copy of a capture shares the references of the original until it is given back.
  if (local.capture)
    return facts.scope.survey.bindsElements && !facts.scope.isGenerator && definitions.includes('element');
  if (parameter?.variadic)
    return !parameter.byReference && definitions.length === 0 && mayBe(declaredType(parameter.type), ARRAY);
  const isShared = definitions.some(
    (each) => isExpression(each) && (mayShare(facts, each, local) || mayBind(facts, each)),
  );
  // A parameter is counted by its frame. A second count would make an edit copy an array that nothing else has.
  return parameter ? isShared && !local.isEdited : isShared || local.isUsedAsArray;
}

function isLikelyScalar({ scope }: Facts, { isCalculatedWith, isUsedAsArray, type }: Local): boolean {
  return isCalculatedWith && !isUsedAsArray && type.kinds !== ARRAY && !scope.survey.bindsElements;
}

/** Whether `node` makes an array that may have references in it. They stay bound until it is given back. */
function mayBind({ scope, types }: Facts, node: Expression): boolean {
  return scope.bindsElements && types.of(node).kinds === ARRAY;
}

/** Whether the value of `node` is likely to be the array of a variable or a property, if it is an array at all. */
function mayShare(facts: Facts, node: Expression, local: Local): boolean {
  if (!mayBe(facts.types.of(node), ARRAY)) return false;
  const any = (...nodes: Expression[]): boolean => nodes.some((inner) => mayShare(facts, inner, local));
  switch (node.kind) {
    case 'property':
    case 'staticProperty':
      return true;
    case 'coalesce':
      return any(node.left, node.right);
    case 'conditional':
      return any(node.then ?? node.test, node.otherwise);
    case 'cast':
      return any(node.operand);
    case 'methodCall':
      // A getter.
      return node.arguments.length === 0 && local.isPassed;
    default:
      return isOrdinaryVariable(node) && !isLikelyScalar(facts, facts.scope.local(node.name));
  }
}
