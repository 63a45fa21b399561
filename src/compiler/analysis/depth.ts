/** Where code is too deep for the compiler's stack. */
import type { Span } from '../diagnostics/diagnostic.js';
import type { Node, Program } from '../syntax/tree.js';
import { traverse } from '../syntax/walk.js';

/** The most deeply nested node, and how many levels lead down to it. */
export function deepestCode(program: Program): { span: Span; depth: number } {
  let deepest = { span: program.span, depth: 0 };
  let depth = 0;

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

/** Each alternative becomes a test that lies inside the one before it. */
function levels(node: Node): number {
  if (node.kind === 'match') return node.arms.length;
  if (node.kind === 'matchArm') return node.conditions?.length ?? 1;
  return node.kind === 'isset' ? node.operands.length : 1;
}
