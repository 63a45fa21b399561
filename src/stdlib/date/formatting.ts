/** The format letters of `date()`. */
import {
  DAY,
  DAY_NAMES,
  daysInMonth,
  isLeapYear,
  isoWeekOf,
  modulo,
  MONTH_NAMES,
  padded,
} from './calendar.js';
import { secondsOf, type Moment } from './moment.js';
import { formatOffset, ZoneKind } from './zones/zone.js';

export const FORMATS = {
  ATOM: 'Y-m-d\\TH:i:sP',
  COOKIE: 'l, d-M-Y H:i:s T',
  ISO8601: 'Y-m-d\\TH:i:sO',
  ISO8601_EXPANDED: 'X-m-d\\TH:i:sP',
  RFC822: 'D, d M y H:i:s O',
  RFC850: 'l, d-M-y H:i:s T',
  RFC1036: 'D, d M y H:i:s O',
  RFC1123: 'D, d M Y H:i:s O',
  RFC7231: 'D, d M Y H:i:s \\G\\M\\T',
  RFC2822: 'D, d M Y H:i:s O',
  RFC3339: 'Y-m-d\\TH:i:sP',
  RFC3339_EXTENDED: 'Y-m-d\\TH:i:s.vP',
  RSS: 'D, d M Y H:i:s O',
  W3C: 'Y-m-d\\TH:i:sP',
};
export const GMT_FORMAT_REASON = 'as this format ignores the associated timezone and always uses GMT';

export function formatMoment(format: string, moment: Moment): string {
  let text = '';
  for (let index = 0; index < format.length; index++)
    text += format[index] === '\\' ? (format[++index] ?? '\0') : formatLetter(format[index], moment);
  return text;
}

function formatLetter(letter: string, moment: Moment): string {
  const { year, month, day, hour, period } = moment;
  switch (letter) {
    case 'd':
      return padded(day);
    case 'D':
      return DAY_NAMES[moment.weekday].slice(0, 3);
    case 'j':
      return String(day);
    case 'l':
      return DAY_NAMES[moment.weekday];
    case 'S':
      return (day < 10 || day > 19 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th';
    case 'w':
      return String(moment.weekday);
    case 'N':
      return String(moment.weekday || 7);
    case 'z':
      return String(moment.dayOfYear);
    case 'W':
      return padded(isoWeekOf(moment.days).week);
    case 'o':
      return String(isoWeekOf(moment.days).year);
    case 'F':
      return MONTH_NAMES[month - 1];
    case 'm':
      return padded(month);
    case 'M':
      return MONTH_NAMES[month - 1].slice(0, 3);
    case 'n':
      return String(month);
    case 't':
      return String(daysInMonth(year, month));
    case 'L':
      return String(+isLeapYear(year));
    case 'y':
      return padded(year % 100, year < 0 ? 1 : 2);
    case 'Y':
      return padded(year, 4);
    case 'x':
      return (year > 9999 ? '+' : '') + padded(year, 4);
    case 'X':
      return (year >= 0 ? '+' : '') + padded(year, 4);
    case 'a':
      return hour < 12 ? 'am' : 'pm';
    case 'A':
      return hour < 12 ? 'AM' : 'PM';
    case 'B':
      return padded(Math.floor((modulo(secondsOf(moment) - period.offset + 3600, DAY) * 10) / 864), 3);
    case 'g':
      return String(hour % 12 || 12);
    case 'G':
      return String(hour);
    case 'h':
      return padded(hour % 12 || 12);
    case 'H':
      return padded(hour);
    case 'i':
      return padded(moment.minute);
    case 's':
      return padded(moment.second);
    case 'u':
      return padded(moment.microsecond, 6);
    case 'v':
      return padded(Math.floor(moment.microsecond / 1000), 3);
    case 'I':
      return String(+period.dst);
    case 'O':
      return formatOffset(period.offset, '');
    case 'P':
      return formatOffset(period.offset, ':');
    case 'p':
      return /^(?:UTC|Z|GMT[+-]0000)$/.test(period.abbreviation) || moment.zone.name === 'UTC'
        ? 'Z'
        : formatOffset(period.offset, ':');
    case 'T':
      return period.abbreviation;
    case 'e':
      return moment.zone.kind === ZoneKind.offset ? formatOffset(period.offset, ':') : moment.zone.name;
    case 'Z':
      return String(period.offset);
    case 'c':
      return padded(year, year < 0 ? 3 : 4) + formatMoment('-m-d\\TH:i:sP', moment);
    case 'r':
      return formatMoment(`D, d M ${padded(year, year < 0 ? 3 : 4)} H:i:s O`, moment);
    case 'U':
      return String(moment.timestamp);
    default:
      return letter;
  }
}
