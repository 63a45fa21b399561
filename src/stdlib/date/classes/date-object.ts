/** The instances of `DateTime` and `DateTimeImmutable`, and the ways to make their moments. */
import {
  argumentError,
  error,
  exception,
  isInt,
  mapOf,
  numberOf,
  perRealm,
  formatFloat,
  fitsInt,
  INT_MAX,
  INT_MIN,
  wrapToInt,
  type Numeric,
  type PhpArray,
  type PhpObject,
  type Value,
} from '../../../runtime/index.js';
import { withoutNullBytes } from '../../strings/null-bytes.js';
import { currentMoment, defaultZone } from '../clock.js';
import { formatMoment } from '../formatting.js';
import { Moment } from '../moment.js';
import { parseFreeForm, resolveFreeForm } from '../parsing/free-form.js';
import { parseFromFormat } from '../parsing/from-format.js';
import { complaintEntries, describeError, type ParsedTime } from '../parsing/parsed-time.js';
import { findNamedZone } from '../zones/named-zone.js';
import { offsetZone, ZoneKind, type Zone } from '../zones/zone.js';
import {
  DateMalformedStringExceptionClass,
  DateObjectErrorClass,
  DateRangeErrorClass,
} from './exceptions.js';
import { Failure } from './failure.js';
import { StatefulObject } from './stateful-object.js';
import { type ZoneObject } from './time-zone.js';

export class DateObject extends StatefulObject<Moment> {
  describe(moment: Moment): Record<string, Value> {
    return {
      date: formatMoment('x-m-d H:i:s.u', moment),
      timezone_type: moment.zone.kind,
      timezone: formatMoment('e', moment),
    };
  }

  restore(data: PhpArray): Moment | undefined {
    const [date, kind, name] = [data.get('date'), data.get('timezone_type'), data.get('timezone')];
    if (typeof date !== 'string' || typeof name !== 'string') return undefined;
    const isFixed = kind === ZoneKind.offset || kind === ZoneKind.abbreviation;
    const zone = isFixed ? defaultZone() : kind === ZoneKind.identifier ? findNamedZone(name) : undefined;
    const parsed = parseFreeForm(isFixed ? `${date} ${name}` : date);
    return zone === undefined || parsed.errors.length > 0
      ? undefined
      : resolveFreeForm(parsed, currentMoment(zone));
  }

  override compareTo(other: PhpObject): number | undefined {
    if (!(other instanceof DateObject)) return undefined;
    if (this.optionalState === undefined || other.optionalState === undefined)
      throw exception(
        DateObjectErrorClass,
        'Trying to compare an incomplete DateTime or DateTimeImmutable object',
      );
    return this.optionalState.compare(other.optionalState);
  }
}

const lastParse = perRealm((): { time?: ParsedTime } => ({}));

/** Keeps the complaints for `getLastErrors`, and fails if one is an error. */
export function checked(time: ParsedTime, text: string, namesCallee: boolean): ParsedTime | Failure {
  lastParse().time = time;
  if (time.errors.length === 0) return time;
  return new Failure(
    DateMalformedStringExceptionClass,
    `Failed to parse time string (${text}) ${describeError(time)}`,
    namesCallee,
  );
}

export function lastErrors(): PhpArray | false {
  const { time } = lastParse();
  return time !== undefined && time.errors.length + time.warnings.length > 0 && mapOf(complaintEntries(time));
}

/** The present, from which a parsed time takes what it lacks. */
function presentFor({ zone }: ParsedTime, given: ZoneObject | null): Moment {
  if (given === null) return currentMoment(zone?.kind === ZoneKind.identifier ? zone : defaultZone());
  return currentMoment(zoneOf(given));
}

function zoneOf({ optionalState: zone }: ZoneObject): Zone {
  if (zone === undefined)
    throw error('The DateTimeZone object has not been correctly initialized by its constructor');
  return zone;
}

export function momentFromText(text: string, zone: ZoneObject | null): Moment | Failure {
  const time = checked(parseFreeForm(text || 'now'), text, false);
  if (time instanceof Failure) return time;
  const now = presentFor(time, zone);
  return text === '' || text === 'now' ? now : resolveFreeForm(time, now);
}

export function momentFromFormat(format: string, text: string, zone: ZoneObject | null): Moment | Failure {
  withoutNullBytes(text, 1);
  const time = checked(parseFromFormat(format, text), text, false);
  if (time instanceof Failure) return time;
  return time.resolve(presentFor(time, zone));
}

export function momentFromTimestamp(timestamp: Numeric): Moment {
  if (isInt(timestamp)) return new Moment(timestamp, 0, offsetZone(0));
  const value = numberOf(timestamp);
  if (!fitsInt(value)) {
    const range = `between ${INT_MIN} and ${INT_MAX}.999999`;
    throw argumentError(
      0,
      `must be a finite number ${range}, ${formatFloat(value, 6).replace('E', 'e')} given`,
      DateRangeErrorClass,
    );
  }
  return new Moment(
    wrapToInt(value),
    Math.sign(value) * Math.round(Math.abs(value % 1) * 1e6),
    offsetZone(0),
  );
}
