/** A compiled pattern: a native `RegExp` where one is faithful, and the backtracking matcher otherwise. */
import { complain } from '../../../runtime/index.js';
import { bytesOf } from '../../mbstring/utf8.js';
import { PREG_BAD_UTF8_ERROR, PREG_BAD_UTF8_OFFSET_ERROR, PREG_INTERNAL_ERROR } from '../constants.js';
import { failWith } from '../last-error.js';
import { canBeEmpty, isAnchored, isZeroWidth, leadingRuns, requiredCharacter } from '../syntax/analysis.js';
import { parseDelimited } from '../syntax/delimiters.js';
import { PatternError } from '../syntax/reader.js';
import type { Node, Tree } from '../syntax/tree.js';
import { Backtracker } from './backtracker.js';
import { CaptureLayout } from './captures.js';
import { CAPTURES, MARK } from './instruction.js';
import { Program } from './program.js';
import { nextCharacter, splitsCharacter, splitsPair, Subject, utf8Subject } from './subject.js';
import { translate, type Translation } from './translation.js';

export interface Match {
  /** Positions in the subject's text. */
  readonly start: number;
  readonly end: number;
  /** The bytes of each group. */
  readonly groups: readonly (string | undefined)[];
  /** The byte offset of each group, or -1. Present when it was asked for. */
  readonly offsets: number[] | undefined;
  readonly mark: string | undefined;
}

/** A match, null for none, or false after an error, which `preg_last_error` then has. */
export type Outcome = Match | null | false;

interface Native extends Translation {
  readonly expression: RegExp;
  /** Where `expression` skips runs: one that does not, for the place where a search starts. */
  readonly atStart: RegExp | undefined;
}

/** In a shorter subject, avoiding a search, or a part of one, saves less than it costs. */
const LONG = 100;

export class Pattern {
  readonly layout: CaptureLayout;
  /** By whether it skips runs, the subject is wide, and the offsets of groups are wanted. */
  private readonly natives = new Array<Native | null | undefined>(8).fill(undefined);
  private readonly leadingRuns: Node[];
  private backtracker: Backtracker | undefined;
  private readonly required: string | undefined;
  private readonly anchored: boolean;
  private readonly canBeEmpty: boolean;
  private readonly isZeroWidth: boolean;

  constructor(
    readonly regex: string,
    private readonly tree: Tree,
  ) {
    this.layout = new CaptureLayout(tree.groups.length, tree.names);
    this.anchored = tree.anchored || isAnchored(tree.groups[0]);
    this.required = requiredCharacter(tree.groups[0]);
    this.leadingRuns = this.anchored ? [] : leadingRuns(tree.groups[0]);
    this.canBeEmpty = canBeEmpty(tree.groups[0]);
    this.isZeroWidth = isZeroWidth(tree.groups[0]);
  }

  /** False if the pattern wants UTF-8 and the bytes from `offset` on are not. */
  subject(bytes: string, offset = 0): Subject | false {
    if (!this.tree.utf) return new Subject(bytes);
    if (splitsCharacter(bytes, offset)) return failWith(PREG_BAD_UTF8_OFFSET_ERROR);
    return utf8Subject(bytes, offset) ?? failWith(PREG_BAD_UTF8_ERROR);
  }

  find(subject: Subject, from: number, withOffsets: boolean): Outcome {
    const native = this.native(subject, withOffsets && this.tree.groups.length > 1);
    if (native === null) return this.backtrack(subject, from, false);
    if (this.isHopeless(subject, from)) return null;
    const { expression, atStart, forgetful, groups } = native;
    const { text, wide } = subject;
    let found: RegExpExecArray | null = null;
    try {
      if (atStart !== undefined && from > 0) found = execute(atStart, text, from);
      found ??= execute(expression, text, from);
    } catch {
      // The expression is too large for the engine, or has filled its stack.
      return this.backtrack(subject, from, false);
    }
    if (found === null) return null;
    const start = found.index;
    // V8 can find an empty match between the halves of a surrogate pair.
    if (wide && splitsPair(text, start)) return this.find(subject, start + 1, withOffsets);
    for (let index = 0; index < forgetful.length; index++)
      if (found[forgetful[index]] === undefined) return this.backtrack(subject, from, false, start);
    let texts: (string | undefined)[] = groups === null ? found : groups.map((group) => found[group]);
    if (wide) texts = texts.map((group) => group && bytesOf(group));
    const offsets = withOffsets ? nativeOffsets(subject, found, groups) : undefined;
    return { start, end: start + found[0].length, groups: texts, offsets, mark: undefined };
  }

  /** Whether there is a match, which is quicker to learn than its groups. */
  test(subject: Subject, from: number): Outcome | true {
    const native = subject.wide ? null : this.native(subject, false);
    try {
      if (native !== null && (from === 0 || native.atStart === undefined)) {
        native.expression.lastIndex = from;
        return (!this.isHopeless(subject, from) && native.expression.test(subject.text)) || null;
      }
    } catch {
      // `find` deals with a RegExp that fails.
    }
    return this.find(subject, from, false);
  }

  /** Replaces every match by JS's rules for `template`; `undefined` where JS would find other matches than PHP. */
  replaceNatively(subject: Subject, template: string): string | undefined {
    const native = subject.wide || this.canBeEmpty ? null : this.native(subject, false);
    if (
      native === null ||
      native.sticky ||
      native.atStart !== undefined ||
      native.groups !== null ||
      native.forgetful.length > 0
    )
      return undefined;
    try {
      return this.isHopeless(subject, 0) ? subject.text : subject.text.replace(native.expression, template);
    } catch {
      return undefined;
    }
  }

  /** After an empty match PHP looks for a longer one at the same place, and only then moves on. */
  findAfter(subject: Subject, { start, end }: Match, withOffsets: boolean): Outcome {
    if (end > start) return this.find(subject, end, withOffsets);
    if (end >= subject.text.length) return null;
    const longer = this.isZeroWidth ? null : this.backtrack(subject, end, true);
    return longer ?? this.find(subject, nextCharacter(subject.text, end), withOffsets);
  }

  private native({ text, wide }: Subject, withIndices: boolean): Native | null {
    const skips = text.length > LONG && this.leadingRuns.length > 0;
    const variant = (skips ? 4 : 0) + (wide ? 2 : 0) + (withIndices ? 1 : 0);
    const known = this.natives[variant];
    if (known !== undefined) return known;
    const translation = translate(this.tree, wide, skips ? this.leadingRuns : []);
    const flags = (wide ? 'u' : '') + (withIndices ? 'd' : '');
    return (this.natives[variant] = translation && {
      expression: new RegExp(translation.source, flags + (translation.sticky ? 'y' : 'g')),
      atStart: skips ? new RegExp(translate(this.tree, wide)!.source, flags + 'y') : undefined,
      ...translation,
    });
  }

  private backtrack(subject: Subject, from: number, retry: boolean, firstStart = from): Outcome {
    const backtracker = (this.backtracker ??= new Backtracker(new Program(this.tree)));
    const outcome = backtracker.search(subject, from, retry, firstStart);
    if (backtracker.isBloated) this.backtracker = new Backtracker(backtracker.program);
    if (outcome !== true)
      return outcome === false || this.isRuledOut(subject, from) ? null : failWith(outcome);
    const { registers, program } = backtracker;
    const groups: (string | undefined)[] = [];
    const offsets: number[] = [];
    for (let group = 0; group < this.tree.groups.length; group++) {
      const start = registers[CAPTURES + 2 * group];
      offsets.push(start < 0 ? -1 : subject.offsetAt(start));
      groups.push(start < 0 ? undefined : subject.slice(start, registers[CAPTURES + 2 * group + 1]));
    }
    const mark = registers[MARK] < 0 ? undefined : program.markNames[registers[MARK]];
    return { start: registers[CAPTURES], end: registers[CAPTURES + 1], groups, offsets, mark };
  }

  /** Looking for one character is many times quicker than a search. An anchored one might have ended sooner. */
  private isHopeless(subject: Subject, from: number): boolean {
    return !this.anchored && subject.text.length - from > LONG && this.isRuledOut(subject, from);
  }

  /** PCRE never starts on a subject that lacks a character which the pattern needs, so it meets no limit. */
  private isRuledOut({ text }: Subject, from: number): boolean {
    return this.required !== undefined && !text.includes(this.required, from);
  }
}

function execute(expression: RegExp, text: string, from: number): RegExpExecArray | null {
  expression.lastIndex = from;
  return expression.exec(text);
}

function nativeOffsets(
  subject: Subject,
  { index, indices }: RegExpExecArray,
  groups: number[] | null,
): number[] {
  if (indices === undefined) return [subject.offsetAt(index)];
  return (groups?.map((group) => indices[group]) ?? indices).map((span) =>
    span ? subject.offsetAt(span[0]) : -1,
  );
}

const CACHE_LIMIT = 4096;
const cache = new Map<string, Pattern>();
/** Programs often put a pattern together for each call, and V8 compares two strings far faster than it hashes one. */
const lastByLength: (Pattern | undefined)[] = [];

/** False, after a warning, if it does not compile. */
export function compilePattern(regex: string): Pattern | false {
  const slot = regex.length & 511;
  let pattern = lastByLength[slot];
  if (pattern?.regex === regex) return pattern;
  pattern = cache.get(regex);
  if (pattern === undefined) {
    try {
      pattern = new Pattern(regex, parseDelimited(regex));
    } catch (thrown) {
      if (!(thrown instanceof PatternError)) throw thrown;
      complain(thrown.message);
      return failWith(PREG_INTERNAL_ERROR);
    }
    if (cache.size >= CACHE_LIMIT) cache.clear();
    cache.set(regex, pattern);
  }
  return (lastByLength[slot] = pattern);
}
