/** What each form of the free-form grammar does to the time being parsed. */
import { int, INT_MAX, INT_MIN, lowerCase } from '../../../runtime/index.js';
import { advance, isoWeekOffset } from '../calendar.js';
import { UNITS } from '../relative.js';
import { offsetZone } from '../zones/zone.js';
import type { ParsedTime } from './parsed-time.js';
import { UNKNOWN_ZONE, type Reader } from './reader.js';
import { vocabulary } from './vocabulary.js';

/** `reader` holds only the text that matched. Returning false ends a sequence of actions. */
export type Action = (time: ParsedTime, reader: Reader) => boolean | void;

export function sequence(...actions: Action[]): Action {
  return (time, reader) => actions.every((action) => action(time, reader) !== false);
}

function claim(time: ParsedTime, part: 'date' | 'time'): boolean {
  if (time.counts[part] > 0) {
    time.fail(`Double ${part} specification`);
    return false;
  }
  time.counts[part] = 1;
  if (part === 'time') time.setMidnight();
  return true;
}

function claimZone(time: ParsedTime): boolean {
  const earlier = time.counts.zone++;
  if (earlier > 0) time[earlier > 1 ? 'fail' : 'warn']('Double timezone specification');
  return earlier === 0;
}

export function forgetClock(time: ParsedTime): void {
  time.counts.time = 0;
  time.setMidnight();
}

/**
 * Reads a date's fields in the order of `layout`: `Y` a year, `y` a year that may be short, `X` a signed year,
 * `m` a month, `M` its name, `d` a day, `z` a day of the year, and `1` for the first of the month.
 */
export function date(layout: string): Action {
  return (time, reader) => {
    if (!claim(time, 'date')) return false;
    for (const field of layout) {
      if (field === 'Y') time.year = reader.number(4);
      else if (field === 'y') time.year = reader.year(4) ?? time.year;
      else if (field === 'X') time.year = Number(reader.signed(19));
      else if (field === 'm') time.month = reader.number(2);
      else if (field === 'M') {
        reader.take(/[ \t./-]*/y);
        time.month = reader.monthName() ?? 0;
      } else if (field === 'z') [time.month, time.day] = [1, reader.number(3)];
      else if (field === '1') time.day = 1;
      else {
        time.day = reader.number(2);
        reader.take(/st|nd|rd|th/iy);
      }
    }
    return true;
  };
}

export const isoWeek = sequence(date('Y1'), (time, reader) => {
  time.month = 1;
  time.isRelative = true;
  time.relative.days = isoWeekOffset(time.year!, reader.number(2)!, reader.number(1) ?? 1);
});

export function clock(time: ParsedTime, reader: Reader): boolean {
  if (!claim(time, 'time')) return false;
  time.hour = reader.number(2);
  if (/^[:.]?\d/.test(reader.text.slice(reader.position))) time.minute = reader.number(2);
  if (/^[:.]?\d/.test(reader.text.slice(reader.position))) time.second = reader.number(2);
  const fraction = reader.take(/[:.]\d+/y);
  if (fraction) time.microsecond = microsecondsOf(fraction.slice(1));
  return true;
}

function microsecondsOf(digits: string): number {
  return +digits.slice(0, 6).padEnd(6, '0');
}

export function meridian(time: ParsedTime, reader: Reader): void {
  time.hour = reader.meridian(time.hour!);
}

export function trailingZone(time: ParsedTime, reader: Reader): void {
  if (reader.next === '') return;
  const found = reader.zone();
  time.isZoned = true;
  if (found === undefined) time.fail(UNKNOWN_ZONE);
  else time.zone = found;
}

export const zone = sequence(claimZone, trailingZone);

/** Four digits are a time, or once there is one, a year. */
export function clockOrYear(time: ParsedTime, reader: Reader): void {
  const { counts, microsecond } = time;
  if (counts.time !== 1) {
    clock(time, reader);
    time.microsecond = microsecond;
  } else {
    time.year = reader.number(4);
    time.counts.time++;
  }
}

/** `back of 7` is 7:15, and `front of 7` is 6:45. */
export function quarter(time: ParsedTime, reader: Reader): void {
  const isPast = reader.next === 'b';
  forgetClock(time);
  clock(time, reader);
  time.hour! -= +!isPast;
  time.minute = isPast ? 15 : 45;
  if (reader.next !== '') meridian(time, reader);
}

export function noon(time: ParsedTime): void {
  time.setMidnight();
  time.counts.time = 1;
  time.hour = 12;
}

export function adjacentDay(days: number): Action {
  return (time) => {
    time.isRelative = true;
    forgetClock(time);
    time.relative.days = days;
  };
}

export function timestamp(time: ParsedTime, reader: Reader): void {
  time.isRelative = true;
  time.counts.date = 0;
  time.year = time.month = time.day = 0;
  forgetClock(time);
  if (!claimZone(time)) return;
  let seconds = reader.signed(24)!;
  if (seconds < INT_MIN || seconds > INT_MAX) {
    time.fail('Number out of range');
    seconds = 0n;
  }
  const microseconds = microsecondsOf(reader.take(/\.\d*/y).slice(1));
  Object.assign(time, { year: 1970, month: 1, day: 1, zone: offsetZone(0), isZoned: true });
  time.relative.timestamp = advance(time.relative.timestamp, int(seconds));
  time.relative.microseconds = reader.text[1] === '-' ? -microseconds : microseconds;
}

export function edgeOfMonth(time: ParsedTime, reader: Reader): void {
  time.isRelative = true;
  time.relative.dayOfMonth = /l/i.test(reader.next) ? 'last' : 'first';
}

export function ago({ relative }: ParsedTime): void {
  // PHP leaves microseconds as they are.
  for (const unit of UNITS) if (unit !== 'microseconds') relative[unit] = 0 - relative[unit];
  relative.timestamp = advance(0, relative.timestamp, -1);
  if (relative.weekday !== undefined) relative.weekday = -relative.weekday || -7;
  if (relative.businessDays !== undefined) relative.businessDays = 0 - relative.businessDays;
}

function nextWord(reader: Reader): string {
  reader.take(/(?:[ \t]|\xc2\xa0|\xe2\x80\xaf)*/y);
  return lowerCase(reader.take(/(?:[a-z]|\xc2\xb5)*/iy));
}

export function weekday(time: ParsedTime, reader: Reader): void {
  time.isRelative = true;
  forgetClock(time);
  // PHP reads a bare `weekday` as Monday.
  time.relative.weekday = vocabulary().weekdays.get(nextWord(reader)) ?? 1;
  if (time.relative.search !== 'week') time.relative.search = 'from';
}

/** Adds `amount` of the unit that is next, and tells whether that was a kind of day. */
function addAmount(time: ParsedTime, reader: Reader, amount: number, includesToday: boolean): boolean {
  const { relative } = time;
  const word = nextWord(reader);
  const unit = vocabulary().units.get(word);
  const day = vocabulary().weekdays.get(word);
  time.isRelative = true;
  if (unit !== undefined) relative[unit[0]] += amount * unit[1];
  else if (day === undefined) {
    relative.businessDays = amount;
    relative.weekdayInMonth = undefined;
  } else {
    relative.days += (amount > 0 ? amount - 1 : amount) * 7;
    relative.weekday = day;
    relative.search = includesToday ? 'from' : 'after';
  }
  return unit === undefined;
}

export function countedUnit(time: ParsedTime, reader: Reader): void {
  addAmount(time, reader, Number(reader.signed(24)), true);
}

export function ordinalUnit(time: ParsedTime, reader: Reader): void {
  const amount = vocabulary().ordinals.get(nextWord(reader))!;
  if (addAmount(time, reader, amount, amount === 0)) forgetClock(time);
}

export const adjacentWeek = sequence(ordinalUnit, ({ relative }) => {
  relative.search = 'week';
  relative.weekday ??= 1;
});

export function weekdayOfMonth(time: ParsedTime, reader: Reader): void {
  const amount = vocabulary().ordinals.get(nextWord(reader))!;
  addAmount(time, reader, amount, amount >= 0);
  forgetClock(time);
  time.relative.businessDays = undefined;
  time.relative.weekdayInMonth = amount > 0 ? 'first' : 'last';
}
