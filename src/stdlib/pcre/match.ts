import {
  argumentError,
  builtin,
  dereference,
  listOf,
  PhpArray,
  toString,
  type Ref,
} from '../../runtime/index.js';
import { PREG_GREP_INVERT, PREG_INTERNAL_ERROR, PREG_OFFSET_CAPTURE, PREG_SET_ORDER } from './constants.js';
import { clearError, failWith } from './last-error.js';
import { captureValue, type CaptureLayout } from './matching/captures.js';
import { compilePattern, type Match, type Outcome, type Pattern } from './matching/pattern.js';
import type { Subject } from './matching/subject.js';

const ORDER_FLAGS = 0xff;

/** A negative offset counts from the end. */
function startOffset(bytes: string, offset: number): number {
  if (offset <= -(2 ** 63)) throw argumentError(4, 'must be greater than -9223372036854775808');
  return offset < 0 ? Math.max(bytes.length + offset, 0) : offset;
}

function openSubject(pattern: Pattern, bytes: string, offset: number): Subject | false {
  clearError();
  return offset > bytes.length ? failWith(PREG_INTERNAL_ERROR) : pattern.subject(bytes, offset);
}

function checkOrder(flags: number, highest: number): void {
  if ((flags & ORDER_FLAGS) > highest) throw argumentError(3, 'must be a PREG_* constant');
}

function countOf(outcome: Outcome | true): number | false {
  return outcome === false ? false : outcome === null ? 0 : 1;
}

export const preg_match = builtin(
  'preg_match(string $pattern, string $subject, &$matches = null, int $flags = 0, int $offset = 0): int|false',
  (regex: string, bytes: string, matches: Ref | undefined, flags: number, offset: number): number | false => {
    const pattern = compilePattern(regex);
    if (!pattern) return false;
    checkOrder(flags, 0);
    offset = startOffset(bytes, offset);
    const subject = openSubject(pattern, bytes, offset);
    if (matches === undefined) return countOf(subject && pattern.test(subject, subject.positionAt(offset)));
    const match =
      subject && pattern.find(subject, subject.positionAt(offset), (flags & PREG_OFFSET_CAPTURE) !== 0);
    matches.value = match ? pattern.layout.arrayOf(match, flags) : new PhpArray();
    return countOf(match);
  },
);

export const preg_match_all = builtin(
  'preg_match_all(string $pattern, string $subject, &$matches = null, int $flags = 0, int $offset = 0): int|false',
  (regex: string, bytes: string, matches: Ref | undefined, flags: number, offset: number): number | false => {
    const pattern = compilePattern(regex);
    if (!pattern) return false;
    checkOrder(flags, PREG_SET_ORDER);
    offset = startOffset(bytes, offset);
    const subject = openSubject(pattern, bytes, offset);
    const withOffsets = (flags & PREG_OFFSET_CAPTURE) !== 0;
    const bySet = (flags & PREG_SET_ORDER) !== 0 || offset > bytes.length;
    const { layout } = pattern;
    const sets: PhpArray[] = [];
    const columns = new Columns(matches === undefined || bySet ? 0 : layout.groupCount);
    let count = 0;
    let match = subject && pattern.find(subject, subject.positionAt(offset), withOffsets);
    for (; match; match = pattern.findAfter(subject as Subject, match, withOffsets), count++) {
      if (matches === undefined) continue;
      if (bySet) sets.push(layout.arrayOf(match, flags));
      else columns.add(match, flags);
    }
    if (matches !== undefined) matches.value = bySet ? listOf(sets) : columns.toArray(layout);
    return match ?? count;
  },
);

/** The matches by group. It keeps no `Match`, so that the collector can take each one young. */
class Columns {
  private readonly groups: PhpArray[] = [];
  private readonly marks = new PhpArray();

  constructor(groupCount: number) {
    while (this.groups.length < groupCount) this.groups.push(new PhpArray());
  }

  add(match: Match, flags: number): void {
    const { groups } = this;
    if (match.mark !== undefined) this.marks.set(groups[0].size, match.mark);
    for (let group = 0; group < groups.length; group++) groups[group].push(captureValue(match, group, flags));
  }

  toArray(layout: CaptureLayout): PhpArray {
    const array = layout.keyed(this.groups);
    if (this.marks.size > 0) array.set('MARK', this.marks);
    return array;
  }
}

export const preg_grep = builtin(
  'preg_grep(string $pattern, array $array, int $flags = 0): array|false',
  (regex: string, array: PhpArray, flags: number): PhpArray | false => {
    const pattern = compilePattern(regex);
    if (!pattern) return false;
    clearError();
    const kept = new PhpArray();
    let match: Outcome | true = null;
    array.forEachSlot((slot, key) => {
      if (match === false) return;
      const subject = pattern.subject(toString(dereference(slot)));
      match = subject && pattern.test(subject, 0);
      if (flags & PREG_GREP_INVERT ? match === null : match) kept.copyIn(key, slot);
    });
    return kept;
  },
);
