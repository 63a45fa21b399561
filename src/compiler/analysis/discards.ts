/** Which calls may drop the result of a `#[\NoDiscard]` callee. Only those ask their callee. */
import type { Expression } from '../syntax/tree.js';
import { calledBuiltin } from './callees.js';
import { isCall } from './scope.js';
import { Survey } from './survey.js';

const DATE_CHANGES = /^(?:modify|add|sub|set(?:timezone|time|date|isodate|timestamp|microsecond))$/i;

export function mayRefuseDiscard(node: Expression, survey: Survey): boolean {
  if (!isCall(node)) return false;
  if (survey.usesNoDiscard) return calledBuiltin(node, survey)?.startsWith('call_user_func') ?? true;
  return (
    survey.mentionsImmutableDates &&
    node.kind === 'methodCall' &&
    typeof node.name === 'string' &&
    DATE_CHANGES.test(node.name)
  );
}
