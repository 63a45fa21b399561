/** From a pattern to a graph of instructions for the backtracking matcher. */
import { canBeEmpty, firstCharacters, isAnchored, leadingRuns } from '../syntax/analysis.js';
import { tableOf, type CharacterSet } from '../syntax/character-set.js';
import {
  contains,
  type Lookaround,
  type Node,
  type Reference,
  type Repeat,
  type Tree,
  type Verb,
} from '../syntax/tree.js';
import { CAPTURES, Instruction, type Operation } from './instruction.js';

/** Where the verbs lead from some place in the pattern. */
interface Exits {
  readonly accept: Instruction;
  /** What `(*THEN)` does when it is backtracked into. */
  readonly then: Instruction | null;
  /** Inside an assertion or a call, the other verbs make only that fail. */
  readonly abort: Instruction | null;
}

export class Program {
  readonly instructions: Instruction[] = [];
  readonly start: Instruction;
  /** The entry of each group that is called. */
  readonly subroutines = new Map<number, Instruction>();
  readonly markNames: string[] = [];
  readonly anchored: boolean;
  /** Which characters below 256 a match can start with; null if it may be empty. */
  readonly firstTable: Uint8Array | null;
  /** The run with which every match begins, if it is one of `leadingRuns`. */
  readonly leadingRun: Instruction | null;
  registerCount: number;
  private readonly markRegisters = new Map<string, number>();
  private readonly tables = new Map<bigint, Uint8Array>();
  private readonly failure: Instruction;
  private readonly hasVerbs: boolean;

  constructor(readonly tree: Tree) {
    const [root] = tree.groups;
    this.registerCount = CAPTURES + 2 * tree.groups.length;
    this.hasVerbs = contains(root, (node) => node.kind === 'verb' && node.verb !== 'MARK');
    this.failure = this.add('fail', null!);
    const accept = this.add('accept', this.failure);
    this.start = this.compile(root, accept, { accept, then: null, abort: null });
    this.anchored = tree.anchored || isAnchored(root);
    let first = this.start;
    while (first.operation === 'save') first = first.next;
    this.leadingRun = first.table !== null && leadingRuns(root).length > 0 ? first : null;
    const mayEndEarly = contains(root, (node) => node.kind === 'verb' && node.verb === 'ACCEPT');
    this.firstTable = mayEndEarly || canBeEmpty(root) ? null : this.table(firstCharacters(root, 0n));
  }

  private add(
    operation: Operation,
    next: Instruction,
    register = 0,
    fields?: Partial<Instruction>,
  ): Instruction {
    const instruction = Object.assign(
      new Instruction(this.instructions.length, operation, next, register),
      fields,
    );
    this.instructions.push(instruction);
    this.setGuard(instruction);
    return instruction;
  }

  /** Only passes over operations that leave no trace when what follows them fails. */
  private setGuard(instruction: Instruction): void {
    const { operation, table, min, next, other } = instruction;
    if (table !== null)
      instruction.guard = operation === 'character' || min > 0 ? table : this.either(table, next.guard);
    else if (operation === 'fork') instruction.guard = this.either(next.guard, other.guard);
    else if (operation === 'call') instruction.guard = other.guard;
    else if (['save', 'capture', 'fence', 'anchor'].includes(operation)) instruction.guard = next.guard;
  }

  private either(one: Uint8Array | null, other: Uint8Array | null): Uint8Array | null {
    return one === other ? one : one && other && one.map((flag, code) => flag | other[code]);
  }

  private newRegisters(count: number): number {
    return (this.registerCount += count) - count;
  }

  private table(mask: bigint): Uint8Array {
    if (!this.tables.has(mask)) this.tables.set(mask, tableOf(mask));
    return this.tables.get(mask)!;
  }

  private fork(first: Instruction, other: Instruction): Instruction {
    return this.add('fork', first, 0, { other });
  }

  private cutAndFail(fence: number): Instruction {
    return this.add('cut', this.failure, fence);
  }

  /** The entry of code that matches `node` and goes on to `next`. */
  private compile(node: Node, next: Instruction, exits: Exits): Instruction {
    switch (node.kind) {
      case 'set':
        return this.add('character', next, 0, this.members(node));
      case 'anchor':
        return this.add('anchor', next, 0, { narrow: node.narrow, wide: node.wide });
      case 'searchStart':
        return this.add('searchStart', next);
      case 'keep':
        return this.add('save', next, CAPTURES);
      case 'sequence':
        return node.items.reduceRight((rest, item) => this.compile(item, rest, exits), next);
      case 'alternation':
        return node.branches.reduceRight((rest: Instruction | null, branch) => {
          const entry = this.branch(branch, next, exits);
          return rest === null ? entry : this.fork(entry, rest);
        }, null)!;
      case 'capture': {
        const start = this.newRegisters(1);
        const close = (rest: Instruction): Instruction =>
          this.add('capture', rest, start, { min: node.group });
        const inner = this.hasVerbs ? { ...exits, accept: close(exits.accept) } : exits;
        return this.add('save', this.compile(node.body, close(next), inner), start);
      }
      case 'atomic': {
        const { body } = node;
        if (body.kind === 'repeat' && body.body.kind === 'set' && !body.lazy)
          return this.run('possessive', body, body.body, next);
        const fence = this.newRegisters(2);
        return this.add('fence', this.compile(body, this.add('cut', next, fence), exits), fence);
      }
      case 'repeat':
        return this.repeat(node, next, exits);
      case 'lookaround':
        return this.test(node, next, this.failure);
      case 'conditional':
        return this.test(
          node.condition,
          this.compile(node.yes, next, exits),
          this.compile(node.no, next, exits),
        );
      case 'call':
        return this.call(node.groups[0], next);
      case 'verb':
        return this.verb(node, next, exits);
      default:
        return this.add('backreference', next, 0, { reference: node });
    }
  }

  private members({ mask, source }: CharacterSet): Partial<Instruction> {
    return { table: this.table(mask), wide: source };
  }

  private branch(node: Node, next: Instruction, exits: Exits): Instruction {
    if (!this.hasVerbs) return this.compile(node, next, exits);
    const fence = this.newRegisters(2);
    return this.add('fence', this.compile(node, next, { ...exits, then: this.cutAndFail(fence) }), fence);
  }

  private run(operation: Operation, { min, max }: Repeat, set: CharacterSet, next: Instruction): Instruction {
    const fields = { ...this.members(set), min, max: Math.min(max, 0x3fffffff) };
    const other = this.add(operation === 'lazy' ? 'takeMore' : 'giveBack', next, 0, fields);
    return this.add(operation, next, 0, { ...fields, other });
  }

  /** As in PCRE, a counted group is written out once for each turn. */
  private repeat(node: Repeat, next: Instruction, exits: Exits): Instruction {
    const { body, max, lazy } = node;
    if (body.kind === 'set') return this.run(lazy ? 'lazy' : 'greedy', node, body, next);
    const choose = (turn: Instruction): Instruction => (lazy ? this.fork(next, turn) : this.fork(turn, next));
    let { min } = node;
    let entry = next;
    if (max === Infinity) {
      // The turn is not known yet, so the fork starts out with no guard.
      const again = choose(this.failure);
      let turn: Instruction;
      if (canBeEmpty(body)) {
        const start = this.newRegisters(1);
        turn = this.add(
          'save',
          this.compile(body, this.add('progress', again, start, { other: next }), exits),
          start,
        );
      } else turn = this.compile(body, again, exits);
      again[lazy ? 'other' : 'next'] = turn;
      this.setGuard(again);
      entry = min-- > 0 ? turn : again;
    } else for (let count = min; count < max; count++) entry = choose(this.compile(body, entry, exits));
    for (let count = 0; count < min; count++) entry = this.compile(body, entry, exits);
    return entry;
  }

  private test(condition: Lookaround | Reference, yes: Instruction, no: Instruction): Instruction {
    if (condition.kind !== 'lookaround')
      return this.add(condition.kind === 'isSet' ? 'isSet' : 'isRecursing', yes, 0, {
        other: no,
        reference: condition,
      });
    const { branches, lengths, negated } = condition;
    const fence = this.newRegisters(2);
    const accept = this.add('rewind', negated ? no : yes, fence);
    const unmatched = negated ? yes : no;
    const inner = this.newRegisters(2);
    const abort = this.cutAndFail(inner);
    const entry = branches.reduceRight((rest, branch, index) => {
      const body = this.branch(branch, accept, { accept, then: abort, abort });
      return this.fork(
        lengths === null ? body : this.add('stepBack', body, 0, { min: lengths[index] }),
        rest,
      );
    }, this.failure);
    return this.add('fence', this.fork(this.add('fence', entry, inner), unmatched), fence);
  }

  private call(group: number, next: Instruction): Instruction {
    let entry = this.subroutines.get(group);
    if (entry === undefined) {
      entry = this.add('fence', this.failure, this.newRegisters(2));
      this.subroutines.set(group, entry);
      const accept = this.add('return', this.failure);
      const abort = this.cutAndFail(entry.register);
      entry.next = this.compile(this.tree.groups[group], accept, { accept, then: abort, abort });
      this.setGuard(entry);
    }
    return this.add('call', next, 0, { other: entry, min: group });
  }

  private verb({ verb, name }: Verb, next: Instruction, exits: Exits): Instruction {
    if (verb === 'SKIP') {
      const place = name === undefined ? this.newRegisters(1) : this.markRegister(name);
      const choice = this.fork(next, exits.abort ?? this.add('skip', this.failure, place));
      return name === undefined ? this.add('save', choice, place) : choice;
    }
    if (verb === 'ACCEPT') next = exits.accept;
    else if (verb === 'MARK') next = this.add('save', next, this.markRegister(name!));
    else {
      const local = verb === 'THEN' ? exits.then : exits.abort;
      next = this.fork(next, local ?? this.add(verb === 'COMMIT' ? 'commit' : 'prune', this.failure));
    }
    return name === undefined ? next : this.add('mark', next, 0, { min: this.markNames.push(name) - 1 });
  }

  private markRegister(name: string): number {
    if (!this.markRegisters.has(name)) this.markRegisters.set(name, this.newRegisters(1));
    return this.markRegisters.get(name)!;
  }
}
