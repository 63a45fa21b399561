import {
  builtinClass,
  cloneObject,
  declareClassConstant,
  mapOf,
  PhpArray,
  type BuiltinBody,
  type BuiltinClassDefinition,
  type ClassLink,
  type Int,
  type Numeric,
  type PhpClass,
  type PhpObject,
} from '../../../runtime/index.js';
import { formatMoment, FORMATS, GMT_FORMAT_REASON } from '../formatting.js';
import { difference } from '../interval.js';
import type { Moment } from '../moment.js';
import * as changes from './changes.js';
import {
  DateObject,
  lastErrors,
  momentFromFormat,
  momentFromText,
  momentFromTimestamp,
} from './date-object.js';
import { Failure, orThrow } from './failure.js';
import { intervalObject } from './interval.js';
import { objectWith, serializationMethods } from './stateful-object.js';
import { DateTimeZoneClass, type ZoneObject } from './time-zone.js';

export function dateOrFalse(phpClass: PhpClass, moment: Moment | Failure): PhpObject | false {
  return !(moment instanceof Failure) && objectWith(phpClass, moment);
}

export function zoneObjectOf(date: DateObject): PhpObject {
  return objectWith(DateTimeZoneClass(), date.state.zone);
}

export function intervalBetween(base: DateObject, target: DateObject, absolute: boolean): PhpObject {
  const interval = difference(base.state, target.state);
  return intervalObject(absolute ? { ...interval, invert: 0 } : interval);
}

function readingMethods(): Record<string, BuiltinBody> {
  return {
    'format(string $format): ~string'(this: DateObject, format: string): string {
      return formatMoment(format, this.state);
    },
    'getTimezone(): ~DateTimeZone|false'(this: DateObject): PhpObject {
      return zoneObjectOf(this);
    },
    'getOffset(): ~int'(this: DateObject): number {
      return this.state.period.offset;
    },
    'getTimestamp(): ~int'(this: DateObject): Int {
      return this.state.timestamp;
    },
    'getMicrosecond(): int'(this: DateObject): number {
      return this.state.microsecond;
    },
    'diff(DateTimeInterface $targetObject, bool $absolute = false): ~DateInterval'(
      this: DateObject,
      target: DateObject,
      absolute: boolean,
    ): PhpObject {
      return intervalBetween(this, target, absolute);
    },
  };
}

export const DateTimeInterfaceClass = builtinClass('interface DateTimeInterface', () => ({
  methods: Object.fromEntries(
    [
      ...Object.keys(readingMethods()),
      '__wakeup(): ~void',
      '__serialize(): array',
      '__unserialize(array $data): void',
    ].map((signature) => [signature, null]),
  ),
  complete(members): void {
    const deprecation = {
      name: 'Deprecated',
      arguments: () =>
        mapOf([
          ['since', '8.5'],
          ['message', GMT_FORMAT_REASON],
        ]),
    };
    for (const [name, format] of Object.entries(FORMATS))
      declareClassConstant(
        members,
        0,
        `string ${name}`,
        format,
        name === 'RFC7231' ? { attributes: [deprecation] } : {},
      );
  },
}));

/** `target` gives the object that a change goes to. */
function dateClass(
  self: ClassLink,
  conversion: string,
  target: (date: DateObject) => DateObject,
): BuiltinClassDefinition {
  const { className } = self;
  function convert(this: PhpClass, date: DateObject): PhpObject {
    return objectWith(this.phpClass, date.state);
  }
  const methods: Record<string, BuiltinBody> = {
    '__construct(string $datetime = "now", ?DateTimeZone $timezone = null)'(
      this: DateObject,
      text: string,
      zone: ZoneObject | null,
    ): void {
      this.optionalState = orThrow(momentFromText(text, zone));
    },
    ...serializationMethods(self),
    [`static ${conversion}: ~static`]: convert,
    [`static createFromInterface(DateTimeInterface $object): ${className}`]: convert,
    [`static createFromFormat(string $format, string $datetime, ?DateTimeZone $timezone = null): ~${className}|false`](
      this: PhpClass,
      format: string,
      text: string,
      zone: ZoneObject | null,
    ): PhpObject | false {
      return dateOrFalse(this.phpClass, momentFromFormat(format, text, zone));
    },
    'static createFromTimestamp(int|float $timestamp): ~static'(
      this: PhpClass,
      timestamp: Numeric,
    ): PhpObject {
      return objectWith(this.phpClass, momentFromTimestamp(timestamp));
    },
    'static getLastErrors(): ~array|false': lastErrors,
    ...readingMethods(),
  };
  for (const [name, { parameters, apply }] of Object.entries(changes)) {
    const result = name === 'setMicrosecond' ? 'static' : `~${className}`;
    const signature = `${name}(${parameters}): ${result}`;
    methods[signature] = function (this: DateObject, ...values: never[]): PhpObject {
      const moment = orThrow(apply(this.state, ...values));
      const date = target(this);
      date.optionalState = moment;
      return date;
    };
    if (className !== 'DateTimeImmutable') continue;
    const reason = (): PhpArray =>
      mapOf([['message', `as ${className}::${name}() does not modify the object itself`]]);
    Object.assign(methods[signature], { attributes: [{ name: 'NoDiscard', arguments: reason }] });
  }
  return { implements: [DateTimeInterfaceClass], Instance: DateObject, methods };
}

export const DateTimeClass: ClassLink = builtinClass('class DateTime', () =>
  dateClass(DateTimeClass, 'createFromImmutable(DateTimeImmutable $object)', (date) => date),
);

export const DateTimeImmutableClass: ClassLink = builtinClass('class DateTimeImmutable', () =>
  dateClass(
    DateTimeImmutableClass,
    'createFromMutable(DateTime $object)',
    (date) => cloneObject(date) as DateObject,
  ),
);
