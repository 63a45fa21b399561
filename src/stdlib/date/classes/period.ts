import {
  builtinClass,
  calleeName,
  deprecate,
  error,
  exception,
  isInt,
  IteratorAggregateClass,
  parseNumeric,
  typeError,
  toInt,
  toString,
  isNumber,
  type ClassLink,
  type Cursor,
  type PhpArray,
  type PhpClass,
  type PhpObject,
  type Ref,
  type Value,
} from '../../../runtime/index.js';
import { internalIterator } from '../../core/internal-iterator.js';
import { intervalOf, type Interval } from '../interval.js';
import type { Moment } from '../moment.js';
import { parseIsoInterval } from '../parsing/iso-interval.js';
import { shift } from '../relative.js';
import { DateObject } from './date-object.js';
import { DateTimeClass, DateTimeImmutableClass } from './date-time.js';
import { DateMalformedPeriodStringExceptionClass, DateMalformedStringExceptionClass } from './exceptions.js';
import { intervalObject, IntervalObject } from './interval.js';
import { objectWith, serializationMethods, StatefulObject, uninitialized } from './stateful-object.js';

const EXCLUDE_START_DATE = 1;
const INCLUDE_END_DATE = 2;
const RECURRENCE_LIMIT = 2147483640;
const PROPERTIES = [
  'start',
  'current',
  'end',
  'interval',
  'recurrences',
  'include_start_date',
  'include_end_date',
];

interface Schedule {
  readonly dateClass: PhpClass;
  readonly start?: Moment;
  readonly end?: Moment;
  readonly interval: Interval;
  /** With the start and the end, where they are included. */
  readonly recurrences: number;
  readonly includesStart: boolean;
  readonly includesEnd: boolean;
}

class PeriodObject extends StatefulObject<Schedule> {
  /** Where the latest iteration is. */
  current: Moment | undefined = undefined;

  describe(): Record<string, Value> {
    return Object.fromEntries(PROPERTIES.map((name) => [name, this.readInternal(name)!]));
  }

  restore(data: PhpArray): Schedule | undefined {
    const [start, current, end, interval, recurrences, includesStart, includesEnd] = PROPERTIES.map((name) =>
      data.get(name),
    );
    const isDate = (value: unknown): value is DateObject | null =>
      value === null || (value instanceof DateObject && value.optionalState !== undefined);
    if (!isDate(start) || !isDate(current) || !isDate(end)) return undefined;
    if (
      !(interval instanceof IntervalObject) ||
      interval.phpClass.parent !== null ||
      interval.optionalState === undefined
    )
      return undefined;
    if (!isInt(recurrences) || recurrences < 0 || recurrences >= 2 ** 31) return undefined;
    if (typeof includesStart !== 'boolean' || typeof includesEnd !== 'boolean') return undefined;
    this.current = current?.state;
    const dates = { dateClass: start?.phpClass ?? DateTimeClass(), start: start?.state, end: end?.state };
    return {
      ...dates,
      interval: interval.state,
      recurrences: Number(recurrences),
      includesStart,
      includesEnd,
    };
  }

  date(moment: Moment | undefined): PhpObject | null {
    return moment === undefined ? null : objectWith(this.state.dateClass, moment);
  }

  override ownsProperty(name: string): boolean {
    return PROPERTIES.includes(name);
  }

  override cloneFrom(original: this): void {
    super.cloneFrom(original);
    this.current = original.current;
  }

  override internalNames(): string[] {
    return this.optionalState ? PROPERTIES : [];
  }

  override readInternal(name: string): Value | undefined {
    const schedule = this.optionalState;
    switch (name) {
      case 'start':
      case 'end':
        return this.date(schedule?.[name]);
      case 'current':
        return this.date(this.current);
      case 'interval':
        return schedule ? intervalObject(schedule.interval) : null;
      case 'recurrences':
        return schedule?.recurrences ?? 0;
      case 'include_start_date':
        return schedule?.includesStart ?? false;
      case 'include_end_date':
        return schedule?.includesEnd ?? false;
      default:
        return undefined;
    }
  }

  override writeInternal(name: string): boolean {
    if (this.ownsProperty(name)) throw error(`Cannot modify readonly property DatePeriod::$${name}`);
    return false;
  }

  override referenceInternal(name: string): Ref | undefined {
    return void this.writeInternal(name);
  }

  override unsetInternal(name: string): boolean {
    if (this.ownsProperty(name)) throw error(`Cannot unset ${this.phpClass.displayName}::$${name}`);
    return false;
  }
}

function scheduleOf(parts: Omit<Schedule, 'includesStart' | 'includesEnd'>, options: number): Schedule {
  const range = `${calleeName()}(): Recurrence count must be greater or equal to 1 and lower than ${RECURRENCE_LIMIT}`;
  if (parts.end === undefined && (parts.recurrences < 1 || parts.recurrences >= RECURRENCE_LIMIT))
    throw exception(DateMalformedPeriodStringExceptionClass, range);
  const includesStart = !(options & EXCLUDE_START_DATE);
  const includesEnd = !!(options & INCLUDE_END_DATE);
  const recurrences = parts.recurrences + +includesStart + +includesEnd;
  if (recurrences >= RECURRENCE_LIMIT)
    throw exception(DateMalformedStringExceptionClass, `${range} (including options)`);
  return { ...parts, recurrences, includesStart, includesEnd };
}

function parseSchedule(text: string, options: number, dateClass: PhpClass): Schedule {
  const parsed = parseIsoInterval(text);
  if (parsed === undefined)
    throw exception(DateMalformedPeriodStringExceptionClass, `Unknown or bad format (${text})`);
  const { start, end, duration, recurrences } = parsed;
  if (start && duration)
    return scheduleOf({ dateClass, start, end, interval: intervalOf(duration), recurrences }, options);
  const missing = start ? 'an interval' : 'a start date';
  throw exception(
    DateMalformedPeriodStringExceptionClass,
    `${calleeName()}(): ISO interval must contain ${missing}, "${text}" given`,
  );
}

/** What an argument is as an int, if it can be one. */
function asInt(value: Value | undefined): number | undefined {
  const number = typeof value === 'string' ? parseNumeric(value) : (value ?? 0);
  return isNumber(number) || typeof number === 'boolean' ? Number(toInt(number)) : undefined;
}

function scheduleFromArguments(start?: Value, interval?: Value, limit?: Value, flags?: Value): Schedule {
  const isText = start !== undefined && (typeof start !== 'object' || start === null || isNumber(start));
  const options = asInt(isText ? interval : flags);
  const recurrences = limit instanceof DateObject ? 0 : asInt(limit);
  if (isText && options !== undefined && limit === undefined) {
    deprecate(
      'Calling DatePeriod::__construct(string $isostr, int $options = 0) is deprecated, use DatePeriod::createFromISO8601String() instead',
    );
    return parseSchedule(toString(start), options, DateTimeClass());
  }
  if (
    !(start instanceof DateObject && interval instanceof IntervalObject) ||
    limit === undefined ||
    recurrences === undefined ||
    options === undefined
  ) {
    throw typeError(
      'DatePeriod::__construct() accepts (DateTimeInterface, DateInterval, int [, int]), or (DateTimeInterface, DateInterval, DateTime [, int]), or (string [, int]) as arguments',
    );
  }
  const end = limit instanceof DateObject ? limit : undefined;
  if (!start.optionalState || (end && !end.optionalState)) throw uninitialized('DateTimeInterface');
  const dates = { dateClass: start.phpClass, start: start.state, end: end?.state };
  return scheduleOf({ ...dates, interval: { ...interval.state, source: undefined }, recurrences }, options);
}

class PeriodCursor implements Cursor {
  private index = -1;

  constructor(private readonly period: PeriodObject) {}

  /** Each read makes a new date, of PHP's own class even where the start's is a subclass. */
  get value(): Value {
    const { state, current } = this.period;
    return objectWith(
      state.dateClass.isA(DateTimeClass()) ? DateTimeClass() : DateTimeImmutableClass(),
      current,
    );
  }

  next(): boolean {
    const { period } = this;
    if (period.optionalState?.start === undefined) throw uninitialized('DatePeriod');
    const { start, end, interval, recurrences, includesStart, includesEnd } = period.optionalState;
    // PHP ignores the sign of the interval here.
    const current = (period.current = ++this.index === 0 ? start : shift(period.current!, interval.amounts));
    if (this.index === 0 && !includesStart) return this.next();
    return end === undefined
      ? this.index < recurrences + +!includesStart
      : current.compare(end) < +includesEnd;
  }

  key(): Value {
    return this.index - +!this.period.state.includesStart;
  }

  close(): void {}
}

export const DatePeriodClass: ClassLink = builtinClass('class DatePeriod', () => ({
  implements: [IteratorAggregateClass],
  Instance: PeriodObject,
  constants: { 'int EXCLUDE_START_DATE': EXCLUDE_START_DATE, 'int INCLUDE_END_DATE': INCLUDE_END_DATE },
  methods: {
    'static createFromISO8601String(string $specification, int $options = 0): static'(
      this: PhpClass,
      text: string,
      options: number,
    ): PhpObject {
      return objectWith(this.phpClass, parseSchedule(text, options, DateTimeImmutableClass()));
    },
    '__construct($start = <default>, $interval = <default>, $end = <default>, $options = <default>)'(
      this: PeriodObject,
      ...values: Value[]
    ): void {
      this.optionalState = scheduleFromArguments(...values);
      this.current = undefined;
    },
    'getStartDate(): ~DateTimeInterface'(this: PeriodObject): Value {
      return this.date(this.state.start);
    },
    'getEndDate(): ~?DateTimeInterface'(this: PeriodObject): Value {
      return this.date(this.optionalState?.end);
    },
    'getDateInterval(): ~DateInterval'(this: PeriodObject): Value {
      return intervalObject(this.state.interval);
    },
    'getRecurrences(): ~?int'(this: PeriodObject): Value {
      const schedule = this.optionalState;
      return (schedule && schedule.recurrences - +schedule.includesStart - +schedule.includesEnd) || null;
    },
    ...serializationMethods(DatePeriodClass),
    'getIterator(): Iterator'(this: PeriodObject): PhpObject {
      return internalIterator(() => new PeriodCursor(this));
    },
  },
}));
