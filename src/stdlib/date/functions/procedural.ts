/** The functions that stand for methods of the date classes. */
import { builtin, type Body, type ClassLink, type Int, type Value } from '../../../runtime/index.js';
import {
  add,
  modify,
  setDate,
  setISODate,
  setTime,
  setTimestamp,
  setTimezone,
  sub,
  type Change,
} from '../classes/changes.js';
import { lastErrors, momentFromFormat, momentFromText, type DateObject } from '../classes/date-object.js';
import {
  dateOrFalse,
  DateTimeClass,
  DateTimeImmutableClass,
  intervalBetween,
  zoneObjectOf,
} from '../classes/date-time.js';
import { orWarn } from '../classes/failure.js';
import { intervalFromDateString, type IntervalObject } from '../classes/interval.js';
import { objectWith } from '../classes/stateful-object.js';
import {
  DateTimeZoneClass,
  openZone,
  zoneLocation,
  zoneOffset,
  zoneTransitions,
  type ZoneObject,
} from '../classes/time-zone.js';
import { formatMoment } from '../formatting.js';
import { formatInterval } from '../interval.js';
import { DATABASE_VERSION } from '../zones/database.js';
import { listAbbreviations, listIdentifiers, zoneNameFor } from '../zones/directory.js';

function creator(name: string, kind: ClassLink): Body {
  return builtin(
    `${name}(string $datetime = "now", ?DateTimeZone $timezone = null): ${kind.className}|false`,
    (text: string, zone: ZoneObject | null): Value => dateOrFalse(kind(), momentFromText(text, zone)),
  );
}

function formatCreator(name: string, kind: ClassLink): Body {
  return builtin(
    `${name}(string $format, string $datetime, ?DateTimeZone $timezone = null): ${kind.className}|false`,
    (format: string, text: string, zone: ZoneObject | null): Value =>
      dateOrFalse(kind(), momentFromFormat(format, text, zone)),
  );
}

function changer(name: string, { parameters, apply }: Change, result = 'DateTime'): Body {
  return builtin(
    `${name}(DateTime $object, ${parameters}): ${result}`,
    (date: DateObject, ...values: never[]): Value => {
      const moment = orWarn(apply(date.state, ...values));
      if (moment) date.optionalState = moment;
      return moment || !result.endsWith('false') ? date : false;
    },
  );
}

export const date_create = creator('date_create', DateTimeClass);
export const date_create_immutable = creator('date_create_immutable', DateTimeImmutableClass);
export const date_create_from_format = formatCreator('date_create_from_format', DateTimeClass);
export const date_create_immutable_from_format = formatCreator(
  'date_create_immutable_from_format',
  DateTimeImmutableClass,
);
export const date_get_last_errors = builtin('date_get_last_errors(): array|false', lastErrors);

export const date_modify = changer('date_modify', modify, 'DateTime|false');
export const date_add = changer('date_add', add);
export const date_sub = changer('date_sub', sub);
export const date_timezone_set = changer('date_timezone_set', setTimezone);
export const date_time_set = changer('date_time_set', setTime);
export const date_date_set = changer('date_date_set', setDate);
export const date_isodate_set = changer('date_isodate_set', setISODate);
export const date_timestamp_set = changer('date_timestamp_set', setTimestamp);

export const date_format = builtin(
  'date_format(DateTimeInterface $object, string $format): string',
  (date: DateObject, format: string): string => formatMoment(format, date.state),
);
export const date_timezone_get = builtin(
  'date_timezone_get(DateTimeInterface $object): DateTimeZone|false',
  zoneObjectOf,
);
export const date_offset_get = builtin(
  'date_offset_get(DateTimeInterface $object): int',
  (date: DateObject): number => date.state.period.offset,
);
export const date_timestamp_get = builtin(
  'date_timestamp_get(DateTimeInterface $object): int',
  (date: DateObject): Int => date.state.timestamp,
);
export const date_diff = builtin(
  'date_diff(DateTimeInterface $baseObject, DateTimeInterface $targetObject, bool $absolute = false): DateInterval',
  intervalBetween,
);

export const date_interval_create_from_date_string = builtin(
  'date_interval_create_from_date_string(string $datetime): DateInterval|false',
  (text: string): Value => orWarn(intervalFromDateString(text)),
);
export const date_interval_format = builtin(
  'date_interval_format(DateInterval $object, string $format): string',
  (interval: IntervalObject, format: string): string => formatInterval(format, interval.state),
);

export const timezone_open = builtin(
  'timezone_open(string $timezone): DateTimeZone|false',
  (name: string): Value => {
    const zone = orWarn(openZone(name));
    return zone && objectWith(DateTimeZoneClass(), zone);
  },
);
export const timezone_name_get = builtin(
  'timezone_name_get(DateTimeZone $object): string',
  (zone: ZoneObject): string => zone.state.name,
);
export const timezone_name_from_abbr = builtin(
  'timezone_name_from_abbr(string $abbr, int $utcOffset = -1, int $isDST = -1): string|false',
  zoneNameFor,
);
export const timezone_offset_get = builtin(
  'timezone_offset_get(DateTimeZone $object, DateTimeInterface $datetime): int',
  zoneOffset,
);
export const timezone_transitions_get = builtin(
  'timezone_transitions_get(DateTimeZone $object, int64 $timestampBegin = PHP_INT_MIN, int $timestampEnd = 2147483647): array|false',
  zoneTransitions,
);
export const timezone_location_get = builtin(
  'timezone_location_get(DateTimeZone $object): array|false',
  zoneLocation,
);
export const timezone_identifiers_list = builtin(
  'timezone_identifiers_list(int $timezoneGroup = DateTimeZone::ALL, ?string $countryCode = null): array',
  listIdentifiers,
);
export const timezone_abbreviations_list = builtin('timezone_abbreviations_list(): array', listAbbreviations);
export const timezone_version_get = builtin('timezone_version_get(): string', (): string =>
  DATABASE_VERSION.replace(/[a-z]/, (release) => `.${parseInt(release, 36) - 9}`),
);
