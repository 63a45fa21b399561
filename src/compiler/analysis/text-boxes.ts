/** Which variables get a `TextBox`: those whose string a loop writes by offset. A wrong guess costs only time. */
import type { Facts } from './index.js';
import { parameterType } from './inference.js';
import { isExpression, type Local } from './scope.js';
import { ARRAY, STRING } from './static-type.js';

/** This comes after the types, which still hold, since nothing else shares such a box. */
export function findTextBoxes(facts: Facts): void {
  if (facts.scope.survey.countsLifetimes) return;
  for (const local of facts.scope.locals.values()) {
    const mayMove = local.storage === 'plain' && !local.capture && !local.isUnset;
    if (!mayMove || !local.isOverwrittenInLoop || !seemsText(facts, local)) continue;
    local.storage = 'boxed';
    local.hasTextBox = true;
  }
}

function seemsText({ types }: Facts, { definitions, parameter, isLikelyString }: Local): boolean {
  const sources = definitions.filter(isExpression).map((each) => types.of(each).kinds);
  if (parameter !== undefined) sources.push(parameterType(parameter).kinds);
  return (isLikelyString || sources.includes(STRING)) && !sources.includes(ARRAY);
}
