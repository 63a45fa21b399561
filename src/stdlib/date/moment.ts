import { order, type Int } from '../../runtime/index.js';
import {
  advance,
  dateOf,
  DAY,
  dayNumber,
  modulo,
  secondOfDay,
  wholeDays,
  weekdayOf,
  type CalendarDate,
} from './calendar.js';
import { offsetOfWallTime, type Period, type Zone } from './zones/zone.js';

/** What a calendar and a clock show. A field out of range carries over. */
export interface WallTime extends CalendarDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;
}

/** An instant in a zone. It never changes, so objects share it freely. */
export class Moment implements WallTime {
  readonly timestamp: Int;
  readonly period: Period;
  /** The local date, as days since 1970. */
  readonly days: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;

  constructor(
    timestamp: Int,
    microseconds: number,
    readonly zone: Zone,
  ) {
    const time = (this.timestamp = advance(timestamp, Math.floor(microseconds / 1e6)));
    this.microsecond = modulo(microseconds, 1e6);
    this.period = zone.periodAt(Number(time));
    const local = secondOfDay(time) + this.period.offset;
    const seconds = secondOfDay(local);
    this.days = wholeDays(time) + wholeDays(local);
    const date = dateOf(this.days);
    this.year = date.year;
    this.month = date.month;
    this.day = date.day;
    this.hour = Math.floor(seconds / 3600);
    this.minute = Math.floor(seconds / 60) % 60;
    this.second = seconds % 60;
  }

  get weekday(): number {
    return weekdayOf(this.days);
  }

  /** From 0. */
  get dayOfYear(): number {
    return this.days - dayNumber(this.year, 1, 1);
  }

  /** This wall time with each field that `changes` defines. */
  wallTimeWith(changes: Partial<WallTime>): WallTime {
    return {
      year: changes.year ?? this.year,
      month: changes.month ?? this.month,
      day: changes.day ?? this.day,
      hour: changes.hour ?? this.hour,
      minute: changes.minute ?? this.minute,
      second: changes.second ?? this.second,
      microsecond: changes.microsecond ?? this.microsecond,
    };
  }

  /** In an hour that the clocks repeat, it stays on the same side of daylight saving time. */
  with(changes: Partial<WallTime>): Moment {
    const wall = this.wallTimeWith(changes);
    const timestamp = timestampOf(
      dayNumber(wall.year, wall.month, wall.day),
      secondsOf(wall),
      this.zone,
      this.period.dst,
    );
    return new Moment(timestamp, wall.microsecond, this.zone);
  }

  compare(other: Moment): number {
    return order(this.timestamp, other.timestamp) || order(this.microsecond, other.microsecond);
  }
}

export function secondsOf({ hour, minute, second }: WallTime): number {
  return hour * 3600 + minute * 60 + second;
}

/** The timestamp of a local day and time. `dst` chooses in an hour that the clocks repeat. */
export function timestampOf(days: number, seconds: number, zone: Zone, dst?: boolean): Int {
  return advance(seconds - offsetOfWallTime(zone, days * DAY + seconds, dst), days, DAY);
}
