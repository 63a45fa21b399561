/** ISO 8601 durations and repeating intervals, such as `P1DT2H` and `R4/2012-07-01T00:00:00Z/P7D`. */
import { Moment } from '../moment.js';
import { Relative } from '../relative.js';
import { offsetZone } from '../zones/zone.js';

export interface IsoInterval {
  start?: Moment;
  end?: Moment;
  duration?: Relative;
  recurrences: number;
}

const INSTANT = /^(\d{4})(-?)(0[1-9]|1[0-2])\2(0[1-9]|[12]\d|3[01])T([01]\d|2[0-4]):?([0-5]\d):?([0-5]\d)Z$/;
const DESIGNATED =
  /^P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/;
const COMBINED = /^P(\d{4})-(0\d|1[0-2])-()([0-2]\d|3[01])T([01]\d|2[0-4]):([0-5]\d):([0-5]\d)$/;

function parseIsoDuration(text: string): Relative | undefined {
  const digits = DESIGNATED.exec(text) ?? COMBINED.exec(text);
  if (digits === null || (text.length > 13 && /\d{13}/.test(text))) return undefined;
  const amount = (group: number): number => +(digits[group] ?? 0);
  const duration = new Relative();
  duration.years = amount(1);
  duration.months = amount(2);
  duration.days = amount(3) * 7 + amount(4);
  duration.hours = amount(5);
  duration.minutes = amount(6);
  duration.seconds = amount(7);
  return duration;
}

export function parseIsoInterval(text: string): IsoInterval | undefined {
  if (text === '') return undefined;
  const alone = parseIsoDuration(text);
  if (alone !== undefined) return { recurrences: 0, duration: alone };
  const result: IsoInterval = { recurrences: 0 };
  for (const part of text.split(/[ \t\n.,/\0]+/)) {
    const duration = parseIsoDuration(part);
    const instant = INSTANT.exec(part);
    if (instant !== null) {
      const [year, , month, day, hour, minute, second] = instant.slice(1).map(Number);
      result[result.start ? 'end' : 'start'] = new Moment(0, 0, offsetZone(0)).with({
        year,
        month,
        day,
        hour,
        minute,
        second,
      });
    } else if (duration !== undefined) result.duration = duration;
    else if (/^R\d+$/.test(part)) result.recurrences = +part.slice(1, 10);
    else if (part !== '') return undefined;
  }
  return result;
}
