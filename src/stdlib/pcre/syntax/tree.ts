/** A parsed pattern. Options are already applied: a caseless letter is a set, and `$` is an anchor. */
import type { CharacterSet } from './character-set.js';

export interface Repeat {
  kind: 'repeat';
  body: Node;
  min: number;
  max: number;
  lazy: boolean;
}

export interface Lookaround {
  kind: 'lookaround';
  /** A lookbehind tries each branch from `lengths[branch]` characters back. */
  branches: Node[];
  lengths: number[] | null;
  negated: boolean;
}

/** A test of the position alone, as JS source for subjects of bytes and for those with wider characters. */
export interface Anchor {
  kind: 'anchor';
  narrow: string;
  wide: string;
}

/** `groups` has several members when they share a name. */
export interface Reference {
  kind: 'backreference' | 'call' | 'isSet' | 'isRecursing';
  groups: number[];
  caseless: boolean;
}

export interface Verb {
  kind: 'verb';
  verb: 'ACCEPT' | 'COMMIT' | 'PRUNE' | 'SKIP' | 'THEN' | 'MARK';
  name: string | undefined;
}

export type Node =
  | CharacterSet
  | Anchor
  | Repeat
  | Lookaround
  | Reference
  | Verb
  | { kind: 'sequence'; items: Node[] }
  | { kind: 'alternation'; branches: Node[] }
  | { kind: 'capture'; group: number; body: Node }
  | { kind: 'atomic'; body: Node }
  | { kind: 'conditional'; condition: Lookaround | Reference; yes: Node; no: Node }
  /** `\K` and `\G`. */
  | { kind: 'keep' }
  | { kind: 'searchStart' };

export interface Tree {
  /** The body of each group; the first is the whole pattern. */
  readonly groups: Node[];
  /** By group number. */
  readonly names: (string | undefined)[];
  readonly utf: boolean;
  readonly anchored: boolean;
}

export function sequence(items: Node[]): Node {
  return items.length === 1 ? items[0] : { kind: 'sequence', items };
}

export function alternation(branches: Node[]): Node {
  return branches.length === 1 ? branches[0] : { kind: 'alternation', branches };
}

export function anchor(narrow: string, wide = narrow): Anchor {
  return { kind: 'anchor', narrow, wide };
}

export function childrenOf(node: Node): Node[] {
  if (node.kind === 'conditional') return [node.condition, node.yes, node.no];
  return 'body' in node
    ? [node.body]
    : 'items' in node
      ? node.items
      : node.kind === 'alternation'
        ? node.branches
        : [];
}

export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}
