/** Dates in the forms that `strtotime` reads. */
import { isValidDate } from '../calendar.js';
import type { Moment } from '../moment.js';
import type { Action } from './actions.js';
import { grammar } from './grammar.js';
import { ParsedTime } from './parsed-time.js';
import { Reader } from './reader.js';

export function parseFreeForm(source: string): ParsedTime {
  // Some forms must be followed by a space or by the end, for which a NUL stands.
  const text = (/[^ \t-\r](?:.*[^ \t-\r])?/s.exec(source)?.[0] ?? source.slice(-1)) + '\0';
  const time = new ParsedTime(text);
  if (source === '') time.fail('Empty string');
  while (time.position < text.length) {
    let end = time.position;
    let chosen: Action | undefined;
    for (const { pattern, action } of grammar()) {
      pattern.lastIndex = time.position;
      if (pattern.test(text) && pattern.lastIndex > end) [end, chosen] = [pattern.lastIndex, action];
    }
    chosen!(time, new Reader(text.slice(time.position, end)));
    time.position = end;
  }
  const { counts, year = 1, month = 0, day = year === time.year ? 1 : 0 } = time;
  if (counts.time > 0 && (time.hour! > 23 || time.hour! < 0 || time.second! > 59))
    time.warn('The parsed time was invalid');
  if (counts.date > 0 && !isValidDate(year, month, day)) time.warn('The parsed date was invalid');
  return time;
}

/** A date with no time is at midnight, and any absolute part drops the present's microseconds. */
export function resolveFreeForm(time: ParsedTime, now: Moment): Moment {
  if (time.counts.date > 0 && time.counts.time === 0) time.setMidnight();
  if (time.year !== undefined) time.microsecond ??= 0;
  return time.resolve(now);
}
