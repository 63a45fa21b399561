import type { Call, Node, Program } from '../compiler/syntax/tree.js';
import { traverse } from '../compiler/syntax/walk.js';
import { lowerCase } from '../runtime/values/text.js';

export function anyNode(programs: readonly Program[], test: (node: Node) => boolean): boolean {
  let found = false;
  for (const program of programs) traverse(program, (node) => !(found ||= test(node)));
  return found;
}

/** The lower-case global name of the function that a node calls. */
export function calledName(node: Node): string | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'name') return undefined;
  return lowerCase(node.callee.fallback ?? node.callee.resolved);
}

/** Whether the text of a call shows which argument each parameter gets. */
export function isPositional({ firstClass, arguments: given }: Call): boolean {
  return !firstClass && given.every(({ name, spread }) => !spread && name === undefined);
}
