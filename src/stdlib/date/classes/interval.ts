import {
  builtinClass,
  error,
  exception,
  float,
  PhpArray,
  PhpObject,
  toFloat,
  toInt,
  toString,
  UNCOMPARABLE,
  warn,
  type ClassLink,
  type Value,
} from '../../../runtime/index.js';
import { difference, formatInterval, intervalOf, type Interval } from '../interval.js';
import { parseFreeForm } from '../parsing/free-form.js';
import { parseIsoInterval } from '../parsing/iso-interval.js';
import { describeError } from '../parsing/parsed-time.js';
import { Relative, type Unit } from '../relative.js';
import { DateMalformedIntervalStringExceptionClass } from './exceptions.js';
import { Failure, orThrow } from './failure.js';
import { objectWith, serializationMethods, StatefulObject } from './stateful-object.js';

const UNIT_PROPERTIES = new Map<string, Unit>([
  ['y', 'years'],
  ['m', 'months'],
  ['d', 'days'],
  ['h', 'hours'],
  ['i', 'minutes'],
  ['s', 'seconds'],
]);

export class IntervalObject extends StatefulObject<Interval> {
  describe(interval: Interval): Record<string, Value> {
    return interval.source === undefined
      ? fieldsOf(interval)
      : { from_string: true, date_string: interval.source };
  }

  restore(data: PhpArray): Interval {
    const source = data.get('date_string');
    if (typeof source === 'string') {
      const parsed = parseFreeForm(source);
      if (parsed.errors.length > 0)
        throw error(`Unknown or bad format (${source}) ${describeError(parsed, ' while unserializing')}`);
      return intervalOf(parsed.relative, source);
    }
    const whole = (name: string, fallback: number): number => {
      const value = data.get(name);
      if (value === undefined || value instanceof PhpArray || value instanceof PhpObject) return fallback;
      return parseInt(toString(value)) || 0;
    };
    const amounts = new Relative();
    for (const [name, unit] of UNIT_PROPERTIES) amounts[unit] = whole(name, -1);
    amounts.microseconds = microsecondsIn(data.get('f') ?? 0);
    // Before PHP 8.2, a relative interval was serialized field by field.
    if (whole('have_weekday_relative', 0)) {
      amounts.weekday = whole('weekday', 0);
      amounts.search = (['after', 'from', 'week'] as const)[whole('weekday_behavior', 0)] ?? 'after';
    }
    if (whole('have_special_relative', 0) && whole('special_type', 0) === 1)
      amounts.businessDays = whole('special_amount', 0);
    amounts.dayOfMonth = ([undefined, 'first', 'last'] as const)[whole('first_last_day_of', 0)];
    return {
      amounts,
      invert: whole('invert', 0),
      totalDays: data.get('days') !== false && whole('days', -1),
    };
  }

  override ownsProperty(name: string): boolean {
    return /^(?:[ymdhisf]|invert|days|from_string|date_string|weekday(?:_behavior)?|first_last_day_of|special_(?:type|amount)|have_(?:weekday|special)_relative)$/.test(
      name,
    );
  }

  override internalNames(): string[] {
    return this.optionalState ? Object.keys(this.describe(this.optionalState)) : [];
  }

  override readInternal(name: string): Value | undefined {
    const interval = this.optionalState;
    if (interval === undefined) return undefined;
    const unit = UNIT_PROPERTIES.get(name);
    if (unit !== undefined) return toInt(interval.amounts[unit]);
    if (name === 'days') return interval.totalDays;
    if (name === 'invert') return interval.invert;
    if (name === 'f') return fractionOf(interval.amounts);
    if (name === 'from_string') return interval.source !== undefined;
    return name === 'date_string' ? interval.source : undefined;
  }

  override writeInternal(name: string, value: Value): boolean {
    const interval = this.optionalState;
    if (interval === undefined || !isWritable(name)) return false;
    const amounts = interval.amounts.copy();
    if (name === 'f') amounts.microseconds = microsecondsIn(value);
    else if (name !== 'invert') amounts[UNIT_PROPERTIES.get(name)!] = Number(toInt(value));
    this.optionalState = {
      ...interval,
      amounts,
      invert: name === 'invert' ? Number(toInt(value)) : interval.invert,
    };
    return true;
  }

  override compareTo(other: PhpObject): number | undefined {
    if (!(other instanceof IntervalObject)) return undefined;
    warn('Cannot compare DateInterval objects');
    return UNCOMPARABLE;
  }
}

function isWritable(name: string): boolean {
  return UNIT_PROPERTIES.has(name) || name === 'f' || name === 'invert';
}

function microsecondsIn(seconds: Value): number {
  return Number(toInt(toFloat(seconds) * 1e6));
}

function fractionOf({ microseconds }: Relative): Value {
  return float(microseconds / 1e6);
}

function fieldsOf({ amounts, invert, totalDays }: Interval): Record<string, Value> {
  const fields: Record<string, Value> = {};
  for (const [name, unit] of UNIT_PROPERTIES) fields[name] = toInt(amounts[unit]);
  return Object.assign(fields, {
    f: fractionOf(amounts),
    invert,
    days: totalDays,
    from_string: false,
  });
}

export function intervalObject(interval: Interval): PhpObject {
  return objectWith(DateIntervalClass(), interval);
}

export function intervalFromDateString(text: string): PhpObject | Failure {
  const parsed = parseFreeForm(text);
  const failure = (message: string): Failure =>
    new Failure(DateMalformedIntervalStringExceptionClass, message, false);
  if (parsed.errors.length > 0) return failure(`Unknown or bad format (${text}) ${describeError(parsed)}`);
  if (Object.values(parsed.counts).some(Boolean))
    return failure(`String '${text}' contains non-relative elements`);
  return intervalObject(intervalOf(parsed.relative, text));
}

function parseDuration(text: string): Interval {
  const parsed = parseIsoInterval(text);
  if (parsed?.duration) return Object.assign(intervalOf(parsed.duration), { isDuration: true });
  if (parsed?.start && parsed.end) return difference(parsed.start, parsed.end);
  throw exception(
    DateMalformedIntervalStringExceptionClass,
    `${parsed ? 'Failed to parse interval' : 'Unknown or bad format'} (${text})`,
  );
}

export const DateIntervalClass: ClassLink = builtinClass('class DateInterval', () => ({
  Instance: IntervalObject,
  methods: {
    '__construct(string $duration)'(this: IntervalObject, duration: string): void {
      this.optionalState = parseDuration(duration);
    },
    'static createFromDateString(string $datetime): ~DateInterval': (text: string): PhpObject =>
      orThrow(intervalFromDateString(text)),
    'format(string $format): ~string'(this: IntervalObject, format: string): string {
      return formatInterval(format, this.state);
    },
    ...serializationMethods(DateIntervalClass),
  },
}));
