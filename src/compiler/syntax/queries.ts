/** Questions that the tree alone answers. */
import type { FunctionNode, Modifier, Node } from './tree.js';
import { traverse } from './walk.js';

export function isPublic({ modifiers }: { modifiers: readonly Modifier[] }): boolean {
  return !modifiers.includes('private') && !modifiers.includes('protected');
}

/** Whether a node of the function passes `test`, leaving out the functions inside it. */
export function hasOwnNode(routine: FunctionNode, test: (node: Node) => boolean): boolean {
  let found = false;
  traverse(routine, (node) => {
    found ||= test(node);
    return !found && (node === routine || !('parameters' in node));
  });
  return found;
}
