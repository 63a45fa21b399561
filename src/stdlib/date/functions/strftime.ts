/** `strftime` as the GNU C library has it in the C locale. */
import { builtin, deprecatedBuiltin, type Body, type Int } from '../../../runtime/index.js';
import { isoWeekOf, modulo } from '../calendar.js';
import { defaultZone, GMT, momentAt } from '../clock.js';
import { formatMoment } from '../formatting.js';
import type { Moment } from '../moment.js';
import type { Zone } from '../zones/zone.js';

/** The conversions that are text, as formats of `date()`. */
const TEXTS: Record<string, string | undefined> = {
  a: 'D',
  A: 'l',
  b: 'M',
  h: 'M',
  B: 'F',
  D: 'm/d/y',
  x: 'm/d/y',
  F: 'Y-m-d',
  p: 'A',
  P: 'a',
  r: 'h:i:s A',
  R: 'H:i',
  T: 'H:i:s',
  X: 'H:i:s',
  s: 'U',
  z: 'O',
  Z: 'T',
  n: '\n',
  t: '\t',
  '%': '%',
};

/** The conversions that are numbers, each with its width. */
function numberFor(letter: string, moment: Moment): [value: number, width: number] | undefined {
  const { year, hour, weekday, dayOfYear } = moment;
  const iso = isoWeekOf(moment.days);
  const numbers: Record<string, [number, number]> = {
    C: [Math.floor(year / 100), 2],
    d: [moment.day, 2],
    e: [moment.day, 2],
    g: [modulo(iso.year, 100), 2],
    G: [iso.year, 1],
    H: [hour, 2],
    k: [hour, 2],
    I: [hour % 12 || 12, 2],
    l: [hour % 12 || 12, 2],
    j: [dayOfYear + 1, 3],
    m: [moment.month, 2],
    M: [moment.minute, 2],
    S: [moment.second, 2],
    u: [weekday || 7, 1],
    w: [weekday, 1],
    V: [iso.week, 2],
    U: [Math.floor((dayOfYear + 7 - weekday) / 7), 2],
    W: [Math.floor((dayOfYear + 7 - ((weekday + 6) % 7)) / 7), 2],
    y: [modulo(year, 100), 2],
    Y: [year, 1],
  };
  return numbers[letter];
}

function expand(format: string, moment: Moment): string {
  return format.replace(
    /%([_0^#-]*)(\d{0,4})[EO]?(.)/gs,
    (whole, flags: string, width: string, letter: string) => {
      const style = flags.replace(/[#^]/g, '').at(-1) ?? ('ekl'.includes(letter) ? '_' : '');
      const number = numberFor(letter, moment);
      if (number !== undefined)
        return String(number[0]).padStart(
          Math.max(+width, style === '-' ? 0 : number[1]),
          style === '_' || style === '-' ? ' ' : '0',
        );
      const layout = TEXTS[letter];
      const text =
        letter === 'c'
          ? expand('%a %b %e %T %Y', moment)
          : layout === undefined
            ? whole
            : formatMoment(layout, moment);
      const swapsCase = flags.includes('#') && 'aAbBhpZ'.includes(letter);
      const cased =
        swapsCase && 'pZ'.includes(letter)
          ? text.toLowerCase()
          : swapsCase || flags.includes('^')
            ? text.toUpperCase()
            : text;
      return cased.padStart(+width, style === '0' ? '0' : ' ');
    },
  );
}

function formatter(name: string, zone: () => Zone): Body {
  return builtin(
    `${name}(string $format, ?int64 $timestamp = null): string|false`,
    deprecatedBuiltin(
      '8.1',
      'use IntlDateFormatter::format() instead',
      (format: string, timestamp: Int | null): string | false => {
        return expand(format, momentAt(timestamp, zone())) || false;
      },
    ),
  );
}

export const strftime = formatter('strftime', defaultZone);
export const gmstrftime = formatter('gmstrftime', () => GMT);
