/** A bundle that is not yet minified, as a tree. */
import { parse, type AnyNode } from 'acorn';

export function topLevel(code: string): AnyNode[] {
  return parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter(isNode);
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** The nodes must not overlap. */
export function replacing(code: string, nodes: AnyNode[], text: string): string {
  const sorted = nodes.toSorted((a, b) => a.start - b.start);
  return [...sorted, undefined]
    .map((node, index) => code.slice(sorted[index - 1]?.end, node?.start))
    .join(text);
}
