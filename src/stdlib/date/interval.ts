/** What a `DateInterval` holds, and its arithmetic. */
import { DAY, daysInMonth, modulo, padded } from './calendar.js';
import { secondsOf, type Moment } from './moment.js';
import { elapse, Relative, shift } from './relative.js';
import { transitionsOf } from './zones/named-zone.js';
import { ZoneKind, type Zone } from './zones/zone.js';

export interface Interval {
  readonly amounts: Relative;
  readonly invert: number;
  /** Known only for the difference of two dates. */
  readonly totalDays: number | false;
  /** The relative time that it was read from. */
  readonly source?: string;
  /** Whether it was written as an ISO duration, whose hours are time that passes. */
  readonly isDuration?: boolean;
}

export function intervalOf(amounts: Relative, source?: string): Interval {
  return { amounts, invert: 0, totalDays: false, source };
}

export function addInterval(moment: Moment, { amounts, invert, isDuration }: Interval): Moment {
  if (amounts.isSpecial || amounts.weekday !== undefined) return shift(moment, amounts);
  // PHP drops `first day of` and `last day of` here, though a `DatePeriod` keeps them.
  return (isDuration ? elapse : shift)(moment, amounts.scaled(invert ? -1 : 1));
}

export function subtractInterval(moment: Moment, { amounts, invert, isDuration }: Interval): Moment {
  return (isDuration ? elapse : shift)(moment, amounts.scaled(invert ? 1 : -1));
}

function isSameZone(one: Zone, other: Zone): boolean {
  return one.kind === other.kind && one.name === other.name;
}

function microsecondOfDay(moment: Moment): number {
  return secondsOf(moment) * 1e6 + moment.microsecond;
}

export function difference(base: Moment, target: Moment): Interval {
  // Within one named zone PHP compares wall clocks, and then corrects for a change of offset.
  const byWallClock = base.zone.kind === ZoneKind.identifier && isSameZone(base.zone, target.zone);
  let invert =
    (byWallClock
      ? base.days - target.days || microsecondOfDay(base) - microsecondOfDay(target)
      : base.compare(target)) > 0;
  const [start, end] = invert ? [target, base] : [base, target];
  const change = end.period.offset - start.period.offset;
  const elapsed = Number(end.timestamp) - Number(start.timestamp);
  let seconds = secondsOf(end) - secondsOf(start) - (byWallClock ? 0 : change);
  if (byWallClock && elapsed < 0) {
    // In an hour that the clocks repeat, the later reading can be the earlier instant.
    seconds = -elapsed;
    invert = !invert;
  }
  const amounts = splitDifference(start, end, seconds, invert);
  if (byWallClock && elapsed >= 0) correctForTransition(amounts, start, end);
  return { amounts, invert: +invert, totalDays: wholeDaysBetween(base, target) };
}

function splitDifference(start: Moment, end: Moment, clockSeconds: number, invert: boolean): Relative {
  const amounts = new Relative();
  const seconds = clockSeconds - +(end.microsecond < start.microsecond);
  amounts.microseconds = modulo(end.microsecond - start.microsecond, 1e6);
  amounts.seconds = modulo(seconds, 60);
  amounts.minutes = modulo(Math.floor(seconds / 60), 60);
  amounts.hours = modulo(Math.floor(seconds / 3600), 24);
  amounts.days = end.day - start.day + Math.floor(seconds / DAY);
  let months = (end.year - start.year) * 12 + end.month - start.month;
  // Days are borrowed from the months next to the target, going towards the base.
  for (let step = 0; amounts.days < 0; step++, months--)
    amounts.days += invert
      ? daysInMonth(start.year, start.month + step)
      : daysInMonth(end.year, end.month - 1 - step);
  amounts.years = Math.floor(months / 12);
  amounts.months = modulo(months, 12);
  return amounts;
}

function correctForTransition(amounts: Relative, start: Moment, end: Moment): void {
  const [from, to] = [Number(start.timestamp), Number(end.timestamp)];
  const change = end.period.offset - start.period.offset;
  const lastTransition = (time: number): number =>
    transitionsOf(end.zone, time - 2 * DAY, time + 1).at(-1) ?? -Infinity;
  let countsChange = false;
  if (start.period.dst && !end.period.dst) countsChange = to - from + change < DAY;
  else if (end.period.dst && !start.period.dst) {
    const transition = lastTransition(to);
    const dayLaterIsSkipped = from + DAY > transition && from + DAY <= transition + change;
    countsChange = !dayLaterIsSkipped && (to - from + change) % DAY > to - transition;
  } else if (to - from >= DAY) {
    const probe = to - end.period.offset;
    const repeated = start.period.offset - end.zone.periodAt(probe).offset;
    const transition = repeated > 0 ? lastTransition(probe) : -Infinity;
    if (to >= transition - repeated && to < transition) {
      amounts.days--;
      amounts.hours = 24;
    }
  }
  if (countsChange) {
    amounts.hours -= Math.trunc(change / 3600);
    amounts.minutes -= Math.trunc((change % 3600) / 60);
  }
}

function wholeDaysBetween(one: Moment, other: Moment): number {
  const sameZone =
    one.zone.kind === ZoneKind.identifier || other.zone.kind === ZoneKind.identifier
      ? isSameZone(one.zone, other.zone)
      : one.period.offset === other.period.offset;
  if (!sameZone) return Math.floor(Math.abs(Number(one.timestamp) - Number(other.timestamp)) / DAY);
  const [start, end] = one.compare(other) < 0 ? [one, other] : [other, one];
  return Math.max(0, Math.abs(end.days - start.days) - +(microsecondOfDay(start) > microsecondOfDay(end)));
}

export function formatInterval(format: string, { amounts, invert, totalDays }: Interval): string {
  const { years, months, days, hours, minutes, seconds, microseconds } = amounts;
  const numbers: Record<string, number | undefined> = {
    y: years | 0,
    m: months | 0,
    d: days | 0,
    h: hours | 0,
    i: minutes | 0,
    s: seconds,
    f: microseconds,
  };
  return format.replace(/%(.?)/gs, (text, letter: string) => {
    const lower = letter.toLowerCase();
    const number = numbers[lower];
    if (number !== undefined)
      return padded(number, letter === lower ? 0 : (lower === 'f' ? 6 : 2) - +(number < 0));
    if (letter === 'a') return totalDays === false ? '(unknown)' : String(totalDays);
    if (lower === 'r') return invert ? '-' : letter === 'R' ? '+' : '';
    return letter === '%' || letter === '' ? letter : text;
  });
}
