/** Dates in the forms that `strtotime` reads. */
import { isValidDate } from '../calendar.js';
import type { Moment } from '../moment.js';
import type { Action } from './actions.js';
import { grammar } from './grammar.js';
import { ParsedTime } from './parsed-time.js';
import { Reader } from './reader.js';

const CACHE_LIMIT = 256;
const cache = new Map<string, ParsedTime>();

/** The result is shared, and must not be changed. */
export function parseFreeForm(source: string): ParsedTime {
  let time = parseSqlForm(source) ?? cache.get(source);
  if (time === undefined) {
    if (cache.size >= CACHE_LIMIT) cache.clear();
    cache.set(source, (time = parseByGrammar(source)));
  }
  return time;
}

/** A short cut for `2024-02-29` and `2024-02-29 13:05:00`, which come in too many values for a cache. */
function parseSqlForm(source: string): ParsedTime | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)(?:[ T]([01]\d|2[0-3]):([0-5]\d):([0-5]\d))?$/.exec(source);
  if (match === null || !isValidDate(+match[1], +match[2], +match[3])) return undefined;
  const time = new ParsedTime(source);
  time.year = +match[1];
  time.month = +match[2];
  time.day = +match[3];
  time.counts.date = 1;
  if (match[4] === undefined) return time;
  time.hour = +match[4];
  time.minute = +match[5];
  time.second = +match[6];
  time.microsecond = 0;
  time.counts.time = 1;
  return time;
}

function parseByGrammar(source: string): ParsedTime {
  // Some forms must be followed by a space or by the end, for which a NUL stands.
  const text = (/[^ \t-\r](?:.*[^ \t-\r])?/s.exec(source)?.[0] ?? source.slice(-1)) + '\0';
  const time = new ParsedTime(text);
  if (source === '') time.fail('Empty string');
  while (time.position < text.length) {
    // A separator changes nothing, unless it is the space that may come before an amount.
    if (/^[\0\n.,]|^ [a-z]/i.test(text.slice(time.position, time.position + 2))) {
      time.position++;
      continue;
    }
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

/** A date with no time is at midnight. */
export function resolveFreeForm(time: ParsedTime, now: Moment): Moment {
  return time.resolve(now, time.counts.date > 0 && time.counts.time === 0);
}
