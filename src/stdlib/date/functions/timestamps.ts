/** The functions that work on timestamps, with no objects. */
import {
  builtin,
  complain,
  E_NOTICE,
  listOf,
  mapOf,
  toInt,
  type Body,
  type Int,
  type PhpArray,
} from '../../../runtime/index.js';
import { currentTimestamp } from '../../core/wall-clock.js';
import { DAY_NAMES, isValidDate, MONTH_NAMES } from '../calendar.js';
import { defaultZone, GMT, momentAt, setDefaultZone } from '../clock.js';
import { formatMoment } from '../formatting.js';
import { findNamedZone } from '../zones/named-zone.js';
import type { Zone } from '../zones/zone.js';

export const time = builtin('time(): int', currentTimestamp);

export const date = builtin(
  'date(string $format, ?int64 $timestamp = null): string',
  (format: string, timestamp: Int | null): string => formatMoment(format, momentAt(timestamp, defaultZone())),
);

export const gmdate = builtin(
  'gmdate(string $format, ?int64 $timestamp = null): string',
  (format: string, timestamp: Int | null): string => formatMoment(format, momentAt(timestamp, GMT)),
);

export const idate = builtin(
  'idate(string $format, ?int64 $timestamp = null): int|false',
  (format: string, timestamp: Int | null): number | false => {
    if (/^[BdjhgHGiILmnNstUwWyYzZo]$/.test(format))
      return Number(
        BigInt.asIntN(32, BigInt(toInt(formatMoment(format, momentAt(timestamp, defaultZone()))))),
      );
    complain(format.length === 1 ? 'Unrecognized date format token' : 'idate format is one char');
    return false;
  },
);

function timestampMaker(name: string, zone: () => Zone): Body {
  return builtin(
    `${name}(int $hour, ?int $minute = null, ?int $second = null, ?int $month = null, ?int $day = null, ?int $year = null): int|false`,
    (...fields: (number | null)[]): Int => {
      const [hour, minute, second, month, day, given] = fields.map((field) => field ?? undefined);
      const year =
        given !== undefined && given >= 0 && given <= 100 ? given + (given < 70 ? 2000 : 1900) : given;
      return momentAt(null, zone()).with({ year, month, day, hour, minute, second }).timestamp;
    },
  );
}

export const mktime = timestampMaker('mktime', defaultZone);
export const gmmktime = timestampMaker('gmmktime', () => GMT);

export const checkdate = builtin(
  'checkdate(int $month, int $day, int $year): bool',
  (month: number, day: number, year: number): boolean =>
    year >= 1 && year <= 32767 && isValidDate(year, month, day),
);

export const localtime = builtin(
  'localtime(?int64 $timestamp = null, bool $associative = false): array',
  (timestamp: Int | null, associative: boolean): PhpArray => {
    const { second, minute, hour, day, month, year, weekday, dayOfYear, period } = momentAt(
      timestamp,
      defaultZone(),
    );
    const fields = {
      tm_sec: second,
      tm_min: minute,
      tm_hour: hour,
      tm_mday: day,
      tm_mon: month - 1,
      tm_year: year - 1900,
      tm_wday: weekday,
      tm_yday: dayOfYear,
      tm_isdst: +period.dst,
    };
    return associative ? mapOf(Object.entries(fields)) : listOf(Object.values(fields));
  },
);

export const getdate = builtin(
  'getdate(?int64 $timestamp = null): array',
  (timestamp: Int | null): PhpArray => {
    const moment = momentAt(timestamp, defaultZone());
    const {
      second: seconds,
      minute: minutes,
      hour: hours,
      day: mday,
      weekday: wday,
      month: mon,
      year,
      dayOfYear: yday,
    } = moment;
    const fields = {
      seconds,
      minutes,
      hours,
      mday,
      wday,
      mon,
      year,
      yday,
      weekday: DAY_NAMES[wday],
      month: MONTH_NAMES[mon - 1],
    };
    return mapOf([...Object.entries(fields), [0, moment.timestamp]]);
  },
);

export const date_default_timezone_get = builtin(
  'date_default_timezone_get(): string',
  (): string => defaultZone().name,
);

export const date_default_timezone_set = builtin(
  'date_default_timezone_set(string $timezoneId): bool',
  (name: string): boolean => {
    const zone = findNamedZone(name);
    if (zone === undefined) complain(`Timezone ID '${name}' is invalid`, E_NOTICE);
    else setDefaultZone(zone);
    return zone !== undefined;
  },
);
