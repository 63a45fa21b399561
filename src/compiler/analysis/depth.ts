/** Where code is too deep for the compiler's stack. */
import type { Span } from '../diagnostics/diagnostic.js';
import type { Node, Program } from '../syntax/tree.js';
import { traverse } from '../syntax/walk.js';

/** The most deeply nested node, and how many levels lead down to it. */
export function deepestCode(program: Program): { span: Span; depth: number } {
  let deepest = { span: program.span, depth: 0 };
  let depth = 0;
  // Each arm of a `match` lies inside the one before it.
  const levels = (node: Node): number => (node.kind === 'match' ? node.arms.length : 1);
  traverse(
    program,
    (node) => {
      depth += levels(node);
      if (depth > deepest.depth) deepest = { span: node.span, depth };
    },
    (node) => void (depth -= levels(node)),
  );
  return deepest;
}
