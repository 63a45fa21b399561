import {
  builtinClass,
  exception,
  INT_MIN,
  isInt,
  listOf,
  mapOf,
  UNCOMPARABLE,
  type ClassLink,
  type Int,
  type PhpArray,
  type PhpObject,
  type Value,
} from '../../../runtime/index.js';
import { withoutNullBytes } from '../../strings/null-bytes.js';
import { formatMoment } from '../formatting.js';
import { Moment } from '../moment.js';
import { Reader } from '../parsing/reader.js';
import { Group, listAbbreviations, listIdentifiers, locationOf, REGIONS } from '../zones/directory.js';
import { transitionsOf } from '../zones/named-zone.js';
import { UTC, ZoneKind, type Zone } from '../zones/zone.js';
import { DateExceptionClass, DateInvalidTimeZoneExceptionClass, DateObjectErrorClass } from './exceptions.js';
import { Failure, orThrow } from './failure.js';
import { serializationMethods, StatefulObject } from './stateful-object.js';

export class ZoneObject extends StatefulObject<Zone> {
  describe(zone: Zone): Record<string, Value> {
    return { timezone_type: zone.kind, timezone: zone.name };
  }

  restore(data: PhpArray): Zone | undefined {
    return restoreZone(data);
  }

  override compareTo(other: PhpObject): number | undefined {
    if (!(other instanceof ZoneObject)) return undefined;
    const [left, right] = [this.optionalState, other.optionalState];
    if (left === undefined || right === undefined)
      throw exception(DateObjectErrorClass, 'Trying to compare uninitialized DateTimeZone objects');
    if (left.kind !== right.kind)
      throw exception(DateExceptionClass, 'Cannot compare two different kinds of DateTimeZone objects');
    return left.name === right.name ? 0 : UNCOMPARABLE;
  }
}

function restoreZone(data: PhpArray): Zone | undefined {
  const [kind, name] = [data.get('timezone_type'), data.get('timezone')];
  if (!isInt(kind) || kind < ZoneKind.offset || kind > ZoneKind.identifier || typeof name !== 'string')
    return undefined;
  const zone = readZone(name);
  return zone instanceof Failure ? undefined : zone;
}

function readZone(name: string): Zone | Failure {
  const reader = new Reader(name);
  const zone = reader.zone();
  if (zone?.kind === ZoneKind.offset && Math.abs(zone.periodAt(0).offset) >= 100 * 3600)
    return new Failure(DateInvalidTimeZoneExceptionClass, `Timezone offset is out of range (${name})`);
  return zone !== undefined && reader.next === ''
    ? zone
    : new Failure(DateInvalidTimeZoneExceptionClass, `Unknown or bad timezone (${name})`);
}

export function openZone(name: string): Zone | Failure {
  withoutNullBytes(name, 0);
  return readZone(name);
}

export function zoneOffset(object: ZoneObject, date: StatefulObject<Moment>): number {
  return object.state.periodAt(Number(date.state.timestamp)).offset;
}

export function zoneTransitions(
  { state: zone }: ZoneObject,
  begin: Int = INT_MIN,
  end: number,
): PhpArray | false {
  if (zone.kind !== ZoneKind.identifier) return false;
  const describe = (ts: Int): PhpArray => {
    const { offset, dst: isdst, abbreviation: abbr } = zone.periodAt(Number(ts));
    const time = formatMoment('x-m-d\\TH:i:sP', new Moment(ts, 0, UTC));
    return mapOf(Object.entries({ ts, time, offset, isdst, abbr }));
  };
  return listOf([begin, ...transitionsOf(zone, Number(begin), end)].map(describe));
}

export function zoneLocation({ state: zone }: ZoneObject): PhpArray | false {
  return zone.kind === ZoneKind.identifier && locationOf(zone.name);
}

export const DateTimeZoneClass: ClassLink = builtinClass('class DateTimeZone', () => ({
  Instance: ZoneObject,
  constants: Object.fromEntries(
    [...REGIONS.map((region, bit) => [region.toUpperCase(), 1 << bit]), ...Object.entries(Group)].map(
      ([name, value]) => [`int ${name}`, value],
    ),
  ),
  methods: {
    '__construct(string $timezone)'(this: ZoneObject, name: string): void {
      this.optionalState = orThrow(openZone(name));
    },
    'getName(): ~string'(this: ZoneObject): string {
      return this.state.name;
    },
    'getOffset(DateTimeInterface $datetime): ~int'(this: ZoneObject, date: StatefulObject<Moment>): number {
      return zoneOffset(this, date);
    },
    'getTransitions(int64 $timestampBegin = PHP_INT_MIN, int $timestampEnd = 2147483647): ~array|false'(
      this: ZoneObject,
      begin: Int | undefined,
      end: number,
    ): Value {
      return zoneTransitions(this, begin, end);
    },
    'getLocation(): ~array|false'(this: ZoneObject): Value {
      return zoneLocation(this);
    },
    'static listAbbreviations(): ~array': listAbbreviations,
    'static listIdentifiers(int $timezoneGroup = DateTimeZone::ALL, ?string $countryCode = null): ~array':
      listIdentifiers,
    ...serializationMethods(DateTimeZoneClass),
  },
}));
