import { mapOf, type PhpArray, type Value, float } from '../../../runtime/index.js';
import { advance } from '../calendar.js';
import type { Moment, WallTime } from '../moment.js';
import { Relative, resolve } from '../relative.js';
import { ZoneKind, type Zone } from '../zones/zone.js';

export interface Complaint {
  readonly position: number;
  readonly character: string;
  readonly message: string;
}

/** What a text says of a time. A field that it leaves out is undefined. */
export class ParsedTime implements Partial<WallTime> {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  microsecond?: number;
  zone?: Zone;
  readonly relative = new Relative();
  isRelative = false;
  /** Whether the text has something in the place of a zone, known or not. */
  isZoned = false;
  /** How many of each the text has given. */
  readonly counts = { date: 0, time: 0, zone: 0 };
  readonly warnings: Complaint[] = [];
  readonly errors: Complaint[] = [];
  /** Where the part being read starts. */
  position = 0;

  constructor(readonly text: string) {}

  warn(message: string): void {
    this.warnings.push(this.complaint(message));
  }

  fail(message: string): void {
    this.errors.push(this.complaint(message));
  }

  setMidnight(): void {
    this.hour = this.minute = this.second = this.microsecond = 0;
  }

  /** The moment that it means, with what it leaves out taken from `now`. */
  resolve(now: Moment, atMidnight = false): Moment {
    const { year, month, day } = this;
    const wall = now.wallTimeWith(atMidnight ? { year, month, day, hour: 0, minute: 0, second: 0 } : this);
    // Any absolute part drops the microseconds of the present.
    const isWhole =
      atMidnight || (this.microsecond === undefined && (year ?? month ?? day ?? this.hour) !== undefined);
    // With the zone in the text, an hour that the clocks repeat is taken as daylight saving time.
    const dst = this.zone === undefined ? undefined : true;
    return resolve(isWhole ? { ...wall, microsecond: 0 } : wall, this.relative, this.zone ?? now.zone, dst);
  }

  private complaint(message: string): Complaint {
    return {
      position: this.position,
      character: this.text.charAt(this.position).replace(/^\0?$/, ' '),
      message,
    };
  }
}

/** As in `at position 0 (f): The timezone could not be found in the database`. */
export function describeError(
  { errors: [{ position, character, message }] }: ParsedTime,
  activity = '',
): string {
  return `at position ${position} (${character})${activity}: ${message}`;
}

export function complaintEntries({ warnings, errors }: ParsedTime): [string, Value][] {
  const byPosition = (complaints: Complaint[]): PhpArray =>
    mapOf(complaints.map(({ position, message }) => [position, message]));
  return [
    ['warning_count', warnings.length],
    ['warnings', byPosition(warnings)],
    ['error_count', errors.length],
    ['errors', byPosition(errors)],
  ];
}

/** The result of `date_parse`. */
export function describeParse(parsed: ParsedTime): PhpArray {
  const { microsecond, isZoned, zone } = parsed;
  const result = mapOf([
    ...(['year', 'month', 'day', 'hour', 'minute', 'second'] as const).map(
      (field) => [field, parsed[field] ?? false] as const,
    ),
    ['fraction', microsecond === undefined ? false : float(microsecond / 1e6)],
    ...complaintEntries(parsed),
    ['is_localtime', isZoned],
  ]);
  if (isZoned) result.set('zone_type', zone?.kind ?? 0);
  if (zone !== undefined) describeZone(zone, result);
  if (parsed.isRelative) result.set('relative', describeRelative(parsed.relative));
  return result;
}

function describeZone(zone: Zone, result: PhpArray): void {
  if (zone.kind === ZoneKind.identifier) {
    if (zone.name === 'UTC') result.set('tz_abbr', zone.name);
    return result.set('tz_id', zone.name);
  }
  const { offset, dst } = zone.periodAt(0);
  result.set('zone', offset - +dst * 3600);
  result.set('is_dst', dst);
  if (zone.kind === ZoneKind.abbreviation) result.set('tz_abbr', zone.name);
}

function describeRelative(relative: Relative): PhpArray {
  const { years: year, months: month, days: day, hours: hour, minutes: minute } = relative;
  const result = mapOf(Object.entries({ year, month, day, hour, minute }));
  result.set('second', advance(relative.timestamp, relative.seconds));
  if (relative.weekday !== undefined) result.set('weekday', relative.weekday);
  if (relative.businessDays !== undefined) result.set('weekdays', relative.businessDays);
  if (relative.dayOfMonth !== undefined) result.set(`${relative.dayOfMonth}_day_of_month`, true);
  return result;
}
