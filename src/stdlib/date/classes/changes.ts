/** The ways to change a date. Each serves `DateTime`, `DateTimeImmutable` and a function. */
import { argumentError, type Int } from '../../../runtime/index.js';
import { isoWeekOffset } from '../calendar.js';
import { addInterval, subtractInterval } from '../interval.js';
import { Moment } from '../moment.js';
import { parseFreeForm } from '../parsing/free-form.js';
import { resolve } from '../relative.js';
import { ZoneKind } from '../zones/zone.js';
import { checked } from './date-object.js';
import { DateInvalidOperationExceptionClass, DateRangeErrorClass } from './exceptions.js';
import { Failure } from './failure.js';
import type { IntervalObject } from './interval.js';
import type { ZoneObject } from './time-zone.js';

export interface Change {
  readonly parameters: string;
  readonly apply: (moment: Moment, ...values: never[]) => Moment | Failure;
}

export const modify: Change = {
  parameters: 'string $modifier',
  apply(moment: Moment, text: string): Moment | Failure {
    const time = checked(parseFreeForm(text), text, true);
    if (time instanceof Failure) return time;
    // A zone in the text is ignored, but for that of `@timestamp`.
    const { year, month, day, hour, minute, second, microsecond, zone } = time;
    const isEpoch = year === 1970 && month === 1 && day === 1 && !(hour! + minute! + second! + microsecond!);
    const isTimestamp = isEpoch && zone?.kind === ZoneKind.offset && zone.periodAt(0).offset === 0;
    return resolve(
      moment.wallTimeWith(time),
      time.relative,
      isTimestamp ? zone : moment.zone,
      moment.period.dst,
    );
  },
};

export const add: Change = {
  parameters: 'DateInterval $interval',
  apply: (moment: Moment, interval: IntervalObject): Moment => addInterval(moment, interval.state),
};

export const sub: Change = {
  parameters: 'DateInterval $interval',
  apply: (moment: Moment, { state: interval }: IntervalObject): Moment | Failure =>
    interval.amounts.isSpecial || interval.amounts.weekday !== undefined
      ? new Failure(
          DateInvalidOperationExceptionClass,
          'Only non-special relative time specifications are supported for subtraction',
        )
      : subtractInterval(moment, interval),
};

export const setTimezone: Change = {
  parameters: 'DateTimeZone $timezone',
  apply: (moment: Moment, zone: ZoneObject): Moment =>
    new Moment(moment.timestamp, moment.microsecond, zone.optionalState ?? moment.zone),
};

export const setTime: Change = {
  parameters: 'int $hour, int $minute, int $second = 0, int $microsecond = 0',
  apply: (moment: Moment, hour: number, minute: number, second: number, microsecond: number): Moment =>
    moment.with({ hour, minute, second, microsecond }),
};

export const setDate: Change = {
  parameters: 'int $year, int $month, int $day',
  apply: (moment: Moment, year: number, month: number, day: number): Moment =>
    moment.with({ year, month, day }),
};

export const setISODate: Change = {
  parameters: 'int $year, int $week, int $dayOfWeek = 1',
  apply: (moment: Moment, year: number, week: number, weekday: number): Moment =>
    moment.with({ year, month: 1, day: 1 + isoWeekOffset(year, week, weekday) }),
};

export const setTimestamp: Change = {
  parameters: 'int64 $timestamp',
  apply: (moment: Moment, timestamp: Int): Moment => new Moment(timestamp, 0, moment.zone),
};

export const setMicrosecond: Change = {
  parameters: 'int64 $microsecond',
  apply(moment: Moment, microsecond: Int): Moment {
    if (microsecond < 0 || microsecond > 999999)
      throw argumentError(0, `must be between 0 and 999999, ${microsecond} given`, DateRangeErrorClass);
    return new Moment(moment.timestamp, Number(microsecond), moment.zone);
  },
};
