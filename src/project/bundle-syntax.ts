/** A bundle that is not yet minified, as a tree. */
import { parse, type AnyNode } from 'acorn';

export function topLevel(code: string): AnyNode[] {
  return parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter(isNode);
}

/** Goes no deeper where `visit` returns true. */
export function walk(roots: AnyNode[], visit: (node: AnyNode) => boolean): void {
  const pending = [...roots];
  for (let node; (node = pending.pop());)
    if (!visit(node)) for (const child of childrenOf(node)) pending.push(child);
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** An edit inside another one is lost with the rest of that node. */
export function replacing(code: string, edits: { node: AnyNode; text: string }[]): string {
  let [result, end] = ['', 0];
  for (const { node, text } of edits.toSorted((a, b) => a.node.start - b.node.start)) {
    if (node.start < end) continue;
    result += code.slice(end, node.start) + text;
    end = node.end;
  }
  return result + code.slice(end);
}
