/** From a pattern to the source of a `RegExp`, where the two mean the same. */
import { canBeEmpty, canRunAway } from '../syntax/analysis.js';
import { narrowSource } from '../syntax/character-set.js';
import { contains, type Lookaround, type Node, type Repeat, type Tree } from '../syntax/tree.js';

export interface Translation {
  readonly source: string;
  readonly sticky: boolean;
  /** The JS group of each PCRE group; null when they are numbered alike. */
  readonly groups: number[] | null;
  /** JS groups that a loop may have cleared. PCRE keeps their text from an earlier turn. */
  readonly forgetful: number[];
}

/**
 * Null when the pattern needs the backtracking matcher. A `wide` translation needs the `u` flag. No match starts inside
 * one of `skippedRuns`.
 */
export function translate(tree: Tree, wide: boolean, skippedRuns: Node[] = []): Translation | null {
  const [root] = tree.groups;
  const items = root.kind === 'sequence' ? root.items : [root];
  const startsAtSearch = items[0]?.kind === 'searchStart';
  const translator = new Translator(wide, skippedRuns);
  const source = translator.write({ kind: 'sequence', items: items.slice(+startsAtSearch) });
  // A RegExp has no limit on backtracking, and cannot be interrupted.
  if (!translator.isFaithful || canRunAway(root)) return null;
  const { groups, groupCount, forgetful } = translator;
  return {
    source,
    sticky: tree.anchored || startsAtSearch,
    groups: groupCount > groups.length ? groups : null,
    forgetful,
  };
}

class Translator {
  isFaithful = true;
  groupCount = 1;
  readonly groups = [0];
  readonly forgetful: number[] = [];
  /** The PCRE groups that are certain to be set at this point. */
  private assigned: number[] = [];
  /** JS matches a lookbehind from right to left. */
  private backwards = false;

  constructor(
    private readonly wide: boolean,
    private readonly skippedRuns: Node[],
  ) {}

  write(node: Node): string {
    switch (node.kind) {
      case 'set':
        return this.wide ? node.source : narrowSource(node);
      case 'anchor':
        return this.wide ? node.wide : node.narrow;
      case 'sequence':
        return this.sequence(node.items);
      case 'alternation':
        return `(?:${this.branches(node.branches)})`;
      case 'capture': {
        this.require(this.groups[node.group] === undefined);
        this.groups[node.group] = this.groupCount++;
        const body = this.write(node.body);
        this.assigned.push(node.group);
        return `(${body})`;
      }
      case 'repeat':
        return (this.skippedRuns.includes(node) ? `(?<!${this.write(node.body)})` : '') + this.repeat(node);
      case 'atomic':
        return this.atomic(node.body);
      case 'lookaround':
        return this.lookaround(node);
      case 'backreference': {
        // A reference to an unset group fails in PCRE, and matches nothing in JS.
        const [group, ...others] = node.groups;
        this.require(
          this.assigned.includes(group) && others.length === 0 && !node.caseless && !this.backwards,
        );
        return `(?:\\${this.groups[group]})`;
      }
      default:
        this.isFaithful = false;
        return '';
    }
  }

  private require(condition: boolean): void {
    this.isFaithful &&= condition;
  }

  /** A run of one set becomes a counted one, which is far cheaper to compile. */
  private sequence(items: Node[]): string {
    let source = '';
    for (let start = 0, end = 0; start < items.length; start = end) {
      while (items[end] === items[start] && (end === start || items[end].kind === 'set')) end++;
      source += this.write(items[start]) + (end - start > 1 ? `{${end - start}}` : '');
    }
    return source;
  }

  private branches(branches: Node[]): string {
    return branches
      .map((branch) => (branches.length > 1 ? this.optional(branch) : this.write(branch)))
      .join('|');
  }

  private optional(node: Node): string {
    const { length } = this.assigned;
    const source = this.write(node);
    this.assigned.length = length;
    return source;
  }

  private repeat({ body, min, max, lazy }: Repeat): string {
    const [firstGroup, assignedBefore] = [this.groups.length, this.assigned.length];
    const source = this.write(body);
    for (let group = firstGroup; max > 1 && group < this.groups.length; group++) {
      this.require(!this.backwards);
      if (!this.assigned.includes(group)) this.forgetful.push(this.groups[group]);
    }
    if (min === 0) this.assigned.length = assignedBefore;
    if (min < max && canBeEmpty(body)) {
      // JS rejects an optional turn that matches nothing; PCRE takes it and leaves the loop.
      this.require(max === 1);
      return lazy ? `(?:|${source})` : `(?:${source}|)`;
    }
    return `${body.kind === 'set' ? source : `(?:${source})`}{${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }

  private atomic(body: Node): string {
    // In a lookbehind all the ways to match have one length, so nothing is gained by going back.
    if (this.backwards) return this.write(body);
    if (body.kind === 'repeat' && body.body.kind === 'set' && body.max === Infinity && !body.lazy)
      return `${this.write(body)}(?!${this.write(body.body)})`;
    // A lookahead is atomic, and the reference then takes what it matched.
    const group = this.groupCount++;
    return `(?:(?=(${this.write(body)}))\\${group})`;
  }

  private lookaround(node: Lookaround): string {
    const { backwards, assigned } = this;
    const { length } = assigned;
    this.backwards = node.lengths !== null;
    // Read backwards, the first way to match may set other groups than PCRE's does.
    if (this.backwards)
      this.require(
        !contains(node, (inner) => inner.kind === 'capture') ||
          !contains(node, (inner) => inner.kind === 'alternation'),
      );
    const source = `(?${this.backwards ? '<' : ''}${node.negated ? '!' : '='}${this.branches(node.branches)})`;
    this.backwards = backwards;
    if (node.negated) assigned.length = length;
    return source;
  }
}
