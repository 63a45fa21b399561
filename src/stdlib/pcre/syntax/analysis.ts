/** Facts about what a part of a pattern can match. */
import { ALL_BYTES, range } from './character-set.js';
import { childrenOf, contains, type Node } from './tree.js';

/** In a mask of first characters, stands for the sets that have no member below 256. */
const WIDE = 0x10000000000000000000000000000000000000000000000000000000000000000n;

/** In characters; NaN if it varies. */
export function fixedLength(node: Node, groups: Node[], calls: number[] = []): number {
  const measure = (child: Node): number => fixedLength(child, groups, calls);
  const common = (branches: Node[]): number =>
    branches.map(measure).reduce((one, other) => (one === other ? one : NaN));
  switch (node.kind) {
    case 'set':
      return 1;
    case 'alternation':
      return common(node.branches);
    case 'conditional':
      return common([node.yes, node.no]);
    case 'repeat':
      return node.min === node.max || node.body.kind === 'lookaround' ? node.min * measure(node.body) : NaN;
    case 'call':
    case 'backreference': {
      const [group] = node.groups;
      return group === undefined || calls.includes(group)
        ? NaN
        : fixedLength(groups[group], groups, [...calls, group]);
    }
    case 'lookaround':
      return 0;
    default:
      return childrenOf(node).reduce((sum, child) => sum + measure(child), 0);
  }
}

/** False only if it is certain to take a character. */
export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'set':
      return false;
    case 'alternation':
      return node.branches.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    case 'conditional':
    case 'lookaround':
      return true;
    default:
      return childrenOf(node).every(canBeEmpty);
  }
}

/** A mask of the characters that a match can begin with, when `following` can come after it. */
export function firstCharacters(node: Node, following: bigint): bigint {
  switch (node.kind) {
    case 'set':
      return node.mask || WIDE;
    case 'alternation':
      return node.branches.reduce((mask, branch) => mask | firstCharacters(branch, following), 0n);
    case 'repeat':
      return firstCharacters(node.body, following) | (node.min === 0 ? following : 0n);
    case 'conditional':
    case 'backreference':
    case 'call':
      return ALL_BYTES;
    case 'verb':
      return node.verb === 'ACCEPT' ? ALL_BYTES : following;
    case 'lookaround':
      return following;
    default:
      return childrenOf(node).reduceRight((mask, child) => firstCharacters(child, mask), following);
  }
}

/** Whether every match starts at the start of the subject or of the search. */
export function isAnchored(node: Node): boolean {
  if (node.kind === 'alternation') return node.branches.every(isAnchored);
  if (node.kind === 'sequence') return node.items.length > 0 && isAnchored(node.items[0]);
  if (node.kind === 'capture' || node.kind === 'atomic') return isAnchored(node.body);
  return node.kind === 'searchStart' || (node.kind === 'anchor' && node.narrow === '^');
}

/**
 * The runs, such as `.*` or `\s+`, with which a match can begin. A match that starts inside such a run would also have
 * started a character earlier, so a search may skip those places. One that tries them all takes quadratic time.
 */
export function leadingRuns(root: Node): Node[] {
  const dependsOnStart = contains(root, ({ kind }) => kind === 'backreference' || kind === 'verb');
  return dependsOnStart ? [] : runsAtStart(root, false);
}

/** A run with nothing after it never fails once it has begun. */
function runsAtStart(node: Node, isFollowed: boolean): Node[] {
  if (node.kind === 'alternation') return node.branches.flatMap((branch) => runsAtStart(branch, isFollowed));
  if (node.kind === 'sequence') return node.items.length > 0 ? runsAtStart(node.items[0], true) : [];
  if (node.kind === 'capture' || (node.kind === 'atomic' && node.body.kind === 'repeat' && !node.body.lazy))
    return runsAtStart(node.body, isFollowed);
  return isFollowed && node.kind === 'repeat' && node.body.kind === 'set' && node.max === Infinity
    ? [node]
    : [];
}

/** The last single character that every match contains. */
export function requiredCharacter(node: Node): string | undefined {
  if (node.kind === 'set') {
    const code = node.mask.toString(2).length - 1;
    const only = range(code);
    return node.mask === only.mask && node.source === only.source ? String.fromCharCode(code) : undefined;
  }
  const isMandatory = node.kind === 'repeat' ? node.min > 0 : 'body' in node || 'items' in node;
  return isMandatory ? childrenOf(node).map(requiredCharacter).findLast(Boolean) : undefined;
}

/**
 * Whether a loop may be able to match the same text in two ways, so that a failure takes exponential
 * time. `following` is what can come next within the enclosing loops, or null outside any.
 */
export function canRunAway(node: Node, following: bigint | null = null): boolean {
  switch (node.kind) {
    case 'sequence':
      return node.items.reduceRight((found: boolean, item) => {
        found ||= canRunAway(item, following);
        if (following !== null) following = firstCharacters(item, following);
        return found;
      }, false);
    case 'alternation':
      return node.branches.some(
        (branch, index) =>
          canRunAway(branch, following) ||
          (following !== null &&
            node.branches.slice(0, index).some((other) => canStartAlike(branch, other, following!))),
      );
    case 'repeat': {
      const first = firstCharacters(node.body, 0n);
      if (following !== null && node.min < node.max && (first & following) !== 0n) return true;
      return canRunAway(node.body, node.max > 8 ? first | (following ?? 0n) : following);
    }
    case 'atomic':
      // Nothing can fail after a possessive loop and come back into it.
      return canRunAway(node.body.kind === 'repeat' && node.body.min < 2 ? node.body.body : node.body);
    case 'capture':
      return canRunAway(node.body, following);
    case 'set':
      return false;
    default:
      return childrenOf(node).some((child) => canRunAway(child));
  }
}

function canStartAlike(one: Node, other: Node, following: bigint): boolean {
  const [left, right] = [one, other].map((node) => (node.kind === 'sequence' ? node.items : [node]));
  for (let index = 0; ; index++) {
    const rest = (items: Node[]): bigint =>
      firstCharacters({ kind: 'sequence', items: items.slice(index) }, following);
    if ((rest(left) & rest(right)) === 0n) return false;
    if (left[index]?.kind !== 'set' || right[index]?.kind !== 'set') return true;
  }
}

/** True only if it can never take a character. */
export function isZeroWidth(node: Node): boolean {
  if (node.kind === 'sequence') return node.items.every(isZeroWidth);
  if (node.kind === 'alternation') return node.branches.every(isZeroWidth);
  return node.kind === 'anchor' || node.kind === 'lookaround';
}
