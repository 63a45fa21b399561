/** Code that is flat in PHP's text and deep as a tree, which the later phases walk by recursion. */
import type { Reporter, Span } from '../diagnostics/diagnostic.js';
import type { Node, Program } from '../syntax/tree.js';
import { traverse } from '../syntax/walk.js';

interface Limit {
  readonly count: number;
  readonly of: string;
}

// Each is a little less than what fits in Node's default stack.
const OPERATORS: Limit = { count: 500, of: 'operators in a chain' };
const CALLS: Limit = { count: 350, of: 'calls in a chain' };
const BRANCHES: Limit = { count: 750, of: 'elseif branches' };
const ALTERNATIVES: Limit = { count: 1500, of: 'arms, conditions or operands in a match or an isset' };

/** What continues the chain that `node` is a link of. */
function nextLink(node: Node): Node | undefined {
  switch (node.kind) {
    case 'binary':
    case 'logical':
      return node.left;
    case 'coalesce':
      return node.right;
    case 'conditional':
      return node.test;
    case 'element':
      return node.base;
    case 'property':
    case 'methodCall':
      return node.object;
    case 'staticProperty':
    case 'classConstant':
    case 'staticCall':
      return node.class;
    case 'call':
      return node.callee;
    case 'pipe':
    case 'instanceof':
      return node.value;
    case 'if':
      return node.otherwise?.length === 1 && node.otherwise[0].kind === 'if' ? node.otherwise[0] : undefined;
    default:
      return undefined;
  }
}

function limitOf({ kind }: Node): Limit {
  if (kind === 'if') return BRANCHES;
  return kind === 'call' || kind === 'methodCall' || kind === 'staticCall' || kind === 'pipe'
    ? CALLS
    : OPERATORS;
}

/** Each of them becomes a test that lies inside the one before it. */
function alternativesOf(node: Node): number {
  if (node.kind === 'match') return node.arms.length;
  if (node.kind === 'matchArm') return node.conditions?.length ?? 0;
  return node.kind === 'isset' ? node.operands.length : 0;
}

/** Refuses a chain by its length, so that the answer does not depend on the stack that is left. */
export function checkChainLength(node: Node, parent: Node | undefined, reporter: Reporter): void {
  if (alternativesOf(node) > ALTERNATIVES.count) refuse(ALTERNATIVES, node, reporter);
  let next = nextLink(node);
  if (next === undefined || (parent !== undefined && nextLink(parent) === node)) return;
  // A chain of several kinds of link has the lowest of their limits.
  let limit = limitOf(node);
  for (let length = 1, link = node; next !== undefined; length++, link = next, next = nextLink(link)) {
    if (limitOf(link).count < limit.count) limit = limitOf(link);
    if (length > limit.count) refuse(limit, node, reporter);
  }
}

function refuse({ count, of }: Limit, { span }: Node, reporter: Reporter): never {
  reporter.stop('limit-exceeded', `More than ${count} ${of}`, span, 'Split it into several statements.');
}

/** For a stack that runs out within the limits: the most deeply nested node, and how many levels lead down to it. */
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
