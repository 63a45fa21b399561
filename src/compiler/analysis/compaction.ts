import type { Node } from '../syntax/tree.js';
import { calledBuiltin } from './callees.js';
import type { Local, Scope } from './scope.js';

const ORDINARY_NAME = /^(?!this$|GLOBALS$)[a-z]\w*$/i;

/** The variables that `compact('a', 'b')` reads. Since it spells them out, the scope needs no table of names. */
export function compactedLocals(node: Node, scope: Scope): Local[] | undefined {
  if (node.kind !== 'call' || calledBuiltin(node, scope.survey) !== 'compact') return undefined;
  // An arrow function does not capture what it names in a string.
  if ((scope.node?.kind === 'closure' && scope.node.arrow) || scope.survey.countsLifetimes) return undefined;
  const names = new Set<string>();
  for (const { name, spread, value } of node.arguments) {
    if (name === undefined && !spread && value.kind === 'literal' && typeof value.value === 'string')
      if (ORDINARY_NAME.test(value.value)) names.add(value.value);
  }
  const isSpelledOut = names.size > 0 && names.size === node.arguments.length;
  return isSpelledOut ? [...names].map((name) => scope.local(name)) : undefined;
}
