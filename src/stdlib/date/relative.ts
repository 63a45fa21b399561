/** Relative times, such as `+1 day` and `last friday of`, and how they move a date. */
import type { Int } from '../../runtime/index.js';
import { advance, dateOf, dayNumber, modulo, secondOfDay, weekdayOf, wholeDays } from './calendar.js';
import { Moment, secondsOf, timestampOf, type WallTime } from './moment.js';
import type { Zone } from './zones/zone.js';

export const UNITS = ['years', 'months', 'days', 'hours', 'minutes', 'seconds', 'microseconds'] as const;
export type Unit = (typeof UNITS)[number];

export class Relative {
  years = 0;
  months = 0;
  days = 0;
  hours = 0;
  minutes = 0;
  seconds = 0;
  microseconds = 0;
  /** The seconds of `@1234`, which need all 64 bits. */
  timestamp: Int = 0;
  /** The day of the week to move to; negative after `ago`. */
  weekday?: number;
  /** Where to look for it: from tomorrow, from today, or in this week from Monday to Sunday. */
  search: 'after' | 'from' | 'week' = 'after';
  /** `first monday of` counts from the start of the month, and `last monday of` from that of the next. */
  weekdayInMonth?: 'first' | 'last';
  businessDays?: number;
  dayOfMonth?: 'first' | 'last';

  /** Whether it cannot be subtracted. */
  get isSpecial(): boolean {
    return this.businessDays !== undefined || this.weekdayInMonth !== undefined;
  }

  /** Only the amounts of each unit, multiplied. */
  scaled(factor: number): Relative {
    const result = new Relative();
    result.years = this.years * factor + 0;
    result.months = this.months * factor + 0;
    result.days = this.days * factor + 0;
    result.hours = this.hours * factor + 0;
    result.minutes = this.minutes * factor + 0;
    result.seconds = this.seconds * factor + 0;
    result.microseconds = this.microseconds * factor + 0;
    return result;
  }

  copy(): Relative {
    return Object.assign(new Relative(), this);
  }
}

/** Every unit moves the wall clock, so `+24 hours` is the same time tomorrow even across a change of offset. */
export function resolve(wall: WallTime, relative: Relative, zone: Zone, dst?: boolean): Moment {
  const microseconds = wall.microsecond + relative.microseconds;
  const clock = advance(secondsOf(wall) + Math.floor(microseconds / 1e6), clockSeconds(relative));
  const moved = moveDate(wall, relative) + wholeDays(clock) - wholeDays(secondsOf(wall));
  const days = relative.businessDays === undefined ? moved : addBusinessDays(moved, relative.businessDays);
  return new Moment(timestampOf(days, secondOfDay(clock), zone, dst), modulo(microseconds, 1e6), zone);
}

export function shift(moment: Moment, relative: Relative): Moment {
  return resolve(moment, relative, moment.zone, moment.period.dst);
}

/** As `shift`, but hours and smaller units are time that passes. */
export function elapse(moment: Moment, relative: Relative): Moment {
  const timestamp =
    relative.years || relative.months || relative.days
      ? timestampOf(moveDate(moment, relative), secondsOf(moment), moment.zone, moment.period.dst)
      : moment.timestamp;
  return new Moment(
    advance(timestamp, clockSeconds(relative)),
    moment.microsecond + relative.microseconds,
    moment.zone,
  );
}

function clockSeconds({ hours, minutes, seconds, timestamp }: Relative): Int {
  return advance(advance(advance(timestamp, seconds), minutes, 60), hours, 3600);
}

function moveDate(wall: WallTime, relative: Relative): number {
  const { year, month, day } = wall;
  const { weekdayInMonth, dayOfMonth } = relative;
  const dayIn = (year: number, month: number, day: number): number =>
    dayOfMonth === 'last' ? dayNumber(year, month + 1, 0) : dayNumber(year, month, dayOfMonth ? 1 : day);
  const days =
    wholeDays(secondsOf(wall)) +
    (weekdayInMonth
      ? dayIn(year, month + relative.months + +(weekdayInMonth === 'last'), 1)
      : dayIn(year, month, day));
  const today = weekdayOf(days);
  const date = dateOf(days + daysToWeekday(today, relative));
  return dayIn(
    date.year + relative.years,
    date.month + (weekdayInMonth ? 0 : relative.months),
    date.day + relative.days,
  );
}

function daysToWeekday(today: number, { weekday, search, days }: Relative): number {
  if (weekday === undefined) return 0;
  if (search === 'week') return (weekday || 7) - (today || 7);
  if (weekday < 0) return -weekday - today - 7;
  const ahead = weekday - today;
  return ahead < 0 || (ahead === 0 && days >= 0 && search === 'after') ? ahead + 7 : ahead;
}

function addBusinessDays(days: number, count: number): number {
  const sinceMonday = (weekdayOf(days) + 6) % 7;
  // A weekend counts as the Friday before it going forward, and otherwise as the Monday after it.
  const target = Math.min(sinceMonday, count > 0 ? 4 : 5) + count;
  return days - sinceMonday + target + Math.floor(target / 5) * 2;
}
