/** The proleptic Gregorian calendar, on days and seconds since 1970. JS dates span too few years. */
import { int, type Int } from '../../runtime/index.js';

export const DAY = 86400;
export const MONTH_NAMES = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];
export const DAY_NAMES = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function modulo(value: number, divisor: number): number {
  // `%` is slow on what the engine holds as a float, but it is exact where the quotient is not.
  return Math.abs(value) < 2 ** 50
    ? value - Math.floor(value / divisor) * divisor
    : ((value % divisor) + divisor) % divisor;
}

/** `base + count * unit`, wrapping at 64 bits. */
export function advance(base: Int, count: Int, unit = 1): Int {
  if (typeof base === 'number' && typeof count === 'number') {
    const product = count * unit;
    if (Number.isSafeInteger(product) && Number.isSafeInteger(base + product)) return base + product + 0;
  }
  return int(BigInt.asIntN(64, BigInt(base) + BigInt(count) * BigInt(unit)));
}

/** The whole days in a number of seconds, rounded down. */
export function wholeDays(seconds: Int): number {
  if (typeof seconds === 'number') return (seconds - modulo(seconds, DAY)) / DAY;
  return Number((seconds - BigInt(secondOfDay(seconds))) / 86400n);
}

export function secondOfDay(seconds: Int): number {
  return modulo(typeof seconds === 'number' ? seconds : Number(seconds % 86400n), DAY);
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Days since 1970. A month or a day out of range carries over. */
export function dayNumber(year: number, month: number, day: number): number {
  // Years start in March here, which puts the leap day last.
  const years = year + Math.floor((month - 3) / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * modulo(month - 3, 12) + 2) / 5) + day - 719469;
}

export function dateOf(days: number): CalendarDate {
  let year = Math.floor((days + 719470) / 365.2425);
  if (dayNumber(year, 3, 1) > days) year--;
  const sinceMarch = days - dayNumber(year, 3, 1);
  const months = Math.floor((5 * sinceMarch + 2) / 153);
  const day = sinceMarch - Math.floor((153 * months + 2) / 5) + 1;
  return months < 10 ? { year, month: months + 3, day } : { year: year + 1, month: months - 9, day };
}

/** Sunday is 0. */
export function weekdayOf(days: number): number {
  return modulo(days + 4, 7);
}

export function isoWeekOf(days: number): { year: number; week: number } {
  const thursday = days - modulo(days + 3, 7) + 3;
  const { year } = dateOf(thursday);
  return { year, week: Math.floor((thursday - dayNumber(year, 1, 1)) / 7) + 1 };
}

/** How many days after 1 January a day of an ISO week is. */
export function isoWeekOffset(year: number, week: number, weekday: number): number {
  const first = weekdayOf(dayNumber(year, 1, 1));
  return (week - 1) * 7 + weekday - (first > 4 ? first - 7 : first);
}

/** Digits padded with zeros, after the sign. */
export function padded(value: number, width = 2): string {
  if (value < 0) return '-' + padded(-value, width);
  return width === 2 ? (value < 10 ? '0' : '') + value : String(value).padStart(width, '0');
}
