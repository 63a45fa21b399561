/** The arrays in which PHP reports the groups of a match. */
import { listOf, PhpArray, record, type KeyTable, type Value } from '../../../runtime/index.js';
import { PREG_OFFSET_CAPTURE, PREG_UNMATCHED_AS_NULL } from '../constants.js';
import type { Match } from './pattern.js';

/** How many groups there are up to the last one that took part. */
export function matchedCount({ groups }: Match): number {
  let count = groups.length;
  while (groups[count - 1] === undefined) count--;
  return count;
}

export function captureValue({ groups, offsets }: Match, group: number, flags: number): Value {
  const text = groups[group] ?? (flags & PREG_UNMATCHED_AS_NULL ? null : '');
  return flags & PREG_OFFSET_CAPTURE ? new PhpArray([text, offsets![group]]) : text;
}

export class CaptureLayout {
  /** By number of groups: the keys, which all such arrays share. */
  private readonly tables: (KeyTable | null | undefined)[] = [];
  private readonly sharesNames: boolean;

  constructor(
    readonly groupCount: number,
    readonly names: (string | undefined)[],
  ) {
    this.sharesNames = names.some((name, group) => names.indexOf(name) < group);
  }

  arrayOf(match: Match, flags: number): PhpArray {
    const count = flags & PREG_UNMATCHED_AS_NULL ? this.groupCount : matchedCount(match);
    const values = match.groups.slice(0, count) as Value[];
    for (let group = 0; group < count; group++)
      if (flags !== 0 || values[group] === undefined) values[group] = captureValue(match, group, flags);
    if (flags === 0 && this.names.length === 0 && match.mark === undefined) return new PhpArray(values);
    const array = this.keyed(values, match);
    if (match.mark !== undefined) array.set('MARK', match.mark);
    return array;
  }

  /** One value for each group, under its name as well as its number. */
  keyed(values: Value[], match?: Match): PhpArray {
    const { names } = this;
    if (names.length === 0) return listOf(values);
    const table = this.tables[values.length];
    if (table) {
      const entries: Value[] = [];
      for (let group = 0; group < values.length; group++) {
        if (names[group] !== undefined) entries.push(values[group]);
        entries.push(values[group]);
      }
      const array = record(table, entries);
      array.nextKey = values.length;
      return array;
    }
    const array = new PhpArray();
    values.forEach((value, group) => {
      const name = names[group];
      // Of the groups that share a name, one that took part wins.
      if (name !== undefined && !(match && match.groups[group] === undefined && array.has(name)))
        array.set(name, value);
      array.set(group, value);
    });
    if (array.table !== null && !this.sharesNames) (this.tables[values.length] = array.table).shared = true;
    return array;
  }
}
