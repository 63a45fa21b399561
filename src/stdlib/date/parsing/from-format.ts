/** Dates in a given format, for `createFromFormat`. */
import { int, INT_MAX, INT_MIN, lowerCase } from '../../../runtime/index.js';
import { dateOf, dayNumber, isValidDate } from '../calendar.js';
import { Moment } from '../moment.js';
import { offsetZone, UTC } from '../zones/zone.js';
import { ParsedTime } from './parsed-time.js';
import { Reader, UNKNOWN_ZONE } from './reader.js';
import { vocabulary } from './vocabulary.js';

const FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'microsecond'] as const;

export function parseFromFormat(format: string, text: string): ParsedTime {
  const time = new ParsedTime(text);
  const reader = new Reader(text);
  let [allowsTrailing, resets] = [false, false];
  let index = 0;
  for (; index < format.length && reader.next !== ''; index++) {
    const letter = format[index];
    time.position = reader.position;
    let failure: string | undefined;
    if (letter === '+') allowsTrailing = true;
    else if (letter === '!') reset(time);
    else if (letter === '|') resets = true;
    else if (letter !== '\\') failure = readField(letter, time, reader);
    else if (index === format.length - 1) failure = 'Escaped character expected';
    else if (format[++index] === reader.next) reader.position++;
    else failure = 'The escaped character could not be found';
    if (failure !== undefined) time.fail(failure);
  }
  time.position = reader.position;
  if (reader.next !== '') time[allowsTrailing ? 'warn' : 'fail']('Trailing data');
  for (const letter of format.slice(index)) {
    if (letter === '!') reset(time);
    else if (letter === '|') resets = true;
    else if (letter !== '+') {
      time.fail('Not enough data available to satisfy format');
      break;
    }
  }
  if (resets) fillFromEpoch(time, FIELDS);
  if ((time.hour ?? time.minute ?? time.second ?? time.microsecond) !== undefined)
    fillFromEpoch(time, FIELDS.slice(3));
  const { year, month, day, hour = 0, minute = 0, second = 0 } = time;
  if (hour > 23 || minute > 59 || second > 59) time.warn('The parsed time was invalid');
  if (year !== undefined && month !== undefined && day !== undefined && !isValidDate(year, month, day))
    time.warn('The parsed date was invalid');
  return time;
}

function fillFromEpoch(time: ParsedTime, fields: readonly (typeof FIELDS)[number][]): void {
  for (const field of fields)
    time[field] ??= field === 'year' ? 1970 : +(field === 'month' || field === 'day');
}

function reset(time: ParsedTime): void {
  for (const field of FIELDS) time[field] = undefined;
  time.zone = undefined;
  fillFromEpoch(time, FIELDS);
}

/** Returns what is wrong, if anything is. */
function readField(letter: string, time: ParsedTime, reader: Reader): string | undefined {
  if ('djzmnyYgGhHisuv'.includes(letter)) {
    if (!/\d/.test(reader.next)) time.fail('Unexpected data found.');
    return readNumber(letter, time, reader);
  }
  switch (letter) {
    case 'x':
    case 'X':
    case 'U':
      return readSigned(letter, time, reader);
    case 'D':
    case 'l': {
      const weekday = vocabulary().weekdays.get(lowerCase(reader.take(/[^ ,\t;:/.()-]*/y)));
      if (weekday === undefined) return 'A textual day could not be found';
      time.isRelative = true;
      Object.assign(time.relative, { weekday, search: 'from' });
      return;
    }
    case 'S':
      return reader.take(/st|nd|rd|th/iy) ? undefined : 'A two digit suffix could not be found';
    case 'M':
    case 'F': {
      const month = reader.monthName();
      time.month = month ?? time.month;
      return month ? undefined : 'A textual month could not be found';
    }
    case 'a':
    case 'A':
      return readMeridian(time, reader);
    case 'e':
    case 'P':
    case 'p':
    case 'T':
    case 'O':
      time.isZoned = true;
      time.zone = reader.zone();
      return time.zone ? undefined : UNKNOWN_ZONE;
    case ' ':
      reader.take(/(?:[ \t]|\xc2\xa0|\xe2\x80\xaf)*/y);
      return;
    case '#':
      return reader.take(/[;:/.,()-]/y) ? undefined : 'The separation symbol ([;:/.,-]) could not be found';
    case '*':
      reader.take(/.[^ \t.,:;/\d-]*/sy);
      return;
  }
  const matches = letter === '?' || reader.next === letter;
  if (!matches && ';:/.,-()'.includes(letter)) return 'The separation symbol could not be found';
  reader.position++;
  return matches ? undefined : 'The format separator does not match';
}

function readNumber(letter: string, time: ParsedTime, reader: Reader): string | undefined {
  const start = reader.position;
  switch (letter) {
    case 'd':
    case 'j':
      return (time.day = reader.number(2)) === undefined ? 'A two digit day could not be found' : undefined;
    case 'm':
    case 'n':
      return (time.month = reader.number(2)) === undefined
        ? 'A two digit month could not be found'
        : undefined;
    case 'y':
      return (time.year = reader.year(2)) === undefined ? 'A two digit year could not be found' : undefined;
    case 'Y':
      return (time.year = reader.number(4)) === undefined
        ? 'A four digit year could not be found'
        : undefined;
    case 'z': {
      if (time.year === undefined) return "A 'day of year' can only come after a year has been found";
      const days = reader.number(3);
      if (days === undefined) return 'A three digit day-of-year could not be found';
      Object.assign(time, dateOf(dayNumber(time.year, 1, days + 1)));
      return;
    }
    case 'i':
    case 's': {
      const field = letter === 'i' ? 'minute' : 'second';
      const value = reader.number(2);
      if (reader.digits < 2) return `A two digit ${field} could not be found`;
      time[field] = value;
      return;
    }
    case 'u':
    case 'v': {
      const value = reader.number(letter === 'u' ? 6 : 3);
      if (value === undefined)
        return `A ${letter === 'u' ? 'six digit microsecond' : 'three digit millisecond'} could not be found`;
      time.microsecond = Math.trunc(value * 10 ** (6 - (reader.position - start)));
      return;
    }
    default:
      time.hour = reader.number(2);
      if (time.hour === undefined) return 'A two digit hour could not be found';
      return time.hour > 12 && 'gh'.includes(letter) ? 'Hour cannot be higher than 12' : undefined;
  }
}

function readSigned(letter: string, time: ParsedTime, reader: Reader): string | undefined {
  if (!/[\d+-]/.test(reader.next)) time.fail('Unexpected data found.');
  const value = reader.signed(letter === 'U' ? 24 : 19);
  if (value === undefined) return 'Found unexpected data';
  if (value < INT_MIN || value > INT_MAX) return 'Number out of range';
  if (letter !== 'U') time.year = Number(value);
  else {
    const { year, month, day, hour, minute, second } = new Moment(int(value), 0, UTC);
    Object.assign(time, { year, month, day, hour, minute, second, zone: offsetZone(0), isZoned: true });
  }
  return undefined;
}

function readMeridian(time: ParsedTime, reader: Reader): string | undefined {
  if (time.hour === undefined) time.fail('Meridian can only come after an hour has been found');
  else if (time.hour > 12) return 'Hour cannot be higher than 12';
  reader.take(/[^ap]*/iy);
  const text = reader.take(/.(?:\.m\.|m|\.m?)?/iy);
  if (!/^.(?:m|\.m\.)$/i.test(text)) return 'A meridian could not be found';
  if (time.hour !== undefined) time.hour = new Reader(text).meridian(time.hour);
  return undefined;
}
