/** The forms that `strtotime` reads. At each position the longest match wins, and of equals the first. */
import { MONTH_NAMES } from '../calendar.js';
import {
  adjacentDay,
  adjacentWeek,
  ago,
  clock,
  clockOrYear,
  countedUnit,
  date,
  edgeOfMonth,
  isoWeek,
  meridian,
  forgetClock,
  noon,
  ordinalUnit,
  quarter,
  sequence,
  timestamp,
  trailingZone,
  weekday,
  weekdayOfMonth,
  zone,
  type Action,
} from './actions.js';
import { ROMAN_MONTHS } from './reader.js';
import { vocabulary } from './vocabulary.js';

export interface Rule {
  readonly pattern: RegExp;
  readonly action: Action;
}

/** Longer words come first, because a JS pattern takes the first alternative that fits. */
function oneOf(words: Iterable<string>): string {
  return [...words].sort((left, right) => right.length - left.length).join('|');
}

function anyCase(pattern: string): string {
  return pattern.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
}

/** The patterns that `<name>` stands for. */
function terms(): Record<string, string> {
  const { weekdays, units, ordinals } = vocabulary();
  const shortMonths = [...MONTH_NAMES.map((name) => name.slice(0, 3)), 'sept'];
  return {
    space: '(?:[ \\t]|\xc2\xa0|\xe2\x80\xaf)+',
    gap: '[ .\\t-]*',
    hour: '2[0-4]|[01]?\\d',
    HH: '2[0-4]|[01]\\d',
    hour12: '1[0-2]|0?[1-9]',
    minute: '[0-5]?\\d',
    II: '[0-5]\\d',
    second: '60|[0-5]?\\d',
    SS: '60|[0-5]\\d',
    meridian: '[AaPp]\\.?[Mm]\\.?[\\0\\t ]',
    zoneWord: '[A-Z][a-z]+(?:[_/-][A-Za-z]+)+|\\(?[A-Za-z]{1,6}\\)?',
    offset:
      '(?:GMT)?[+-](?:<HH>:<II>:<SS>|<HH><II><SS>|<hour>:<minute>|<HH><minute>|\\d<II>|<hour><minute>?)',
    year: '\\d{1,4}',
    YYYY: '\\d{4}',
    month: '1[0-2]|0?\\d',
    MM: '1[0-2]|0\\d',
    day: '(?:3[01]|[0-2]?\\d)(?:st|nd|rd|th)?',
    DD: '3[01]|[0-2]\\d',
    shortMonth: anyCase(oneOf(shortMonths)),
    monthWord: anyCase(oneOf([...MONTH_NAMES, ...shortMonths])),
    monthName: `<monthWord>|${oneOf(ROMAN_MONTHS)}`,
    monthAndDay: '<monthName><gap><day>(?:[,.stndrh\\t ]+|\\0)',
    time12: '<hour12>(?:[:.]<minute>[:.]<SS>|[:.]<II>)<space>?<meridian>',
    time24: '[tT]?<hour>[:.]<minute>',
    dayName: anyCase(oneOf(weekdays.keys())),
    businessDay: anyCase('weekdays?'),
    unit: `<businessDay>|${anyCase(oneOf([...units.keys(), ...weekdays.keys()]))}`,
    ordinal: anyCase(oneOf(ordinals.keys())),
  };
}

function forms(): [Action, ...string[]][] {
  const nothing = (): void => {};
  return [
    [adjacentDay(-1), anyCase('yesterday')],
    [nothing, anyCase('now')],
    [noon, anyCase('noon')],
    [forgetClock, anyCase('midnight|today')],
    [adjacentDay(1), anyCase('tomorrow')],
    [timestamp, '@-?\\d+(?:\\.\\d{0,6})?'],
    [edgeOfMonth, anyCase('(?:first|last) day of')],
    [quarter, `${anyCase('(?:back|front) of ')}<hour>(?:<space>?<meridian>)?`],
    [weekdayOfMonth, '<ordinal><space><dayName><space>[oO][fF]'],
    [
      sequence(clock, meridian),
      '<hour12><space>?<meridian>',
      '<time12>',
      '<hour12>:<II>:<SS>[:.]\\d+<meridian>',
    ],
    [clock, '[tT]<hour>', '<time24>(?:[:.]<second>(?:\\.\\d+)?)?'],
    [clockOrYear, '[tT]?<HH><II>'],
    [clock, '[tT]?<HH><II><SS>'],
    [date('mdy'), '<month>/<day>(?:/<year>)?'],
    [
      date('Xmd'),
      '[+-]?<YYYY>-<MM>-<DD>',
      '<YYYY>/<MM>/<DD>/?',
      '<YYYY>/<month>/<day>',
      '[+-]\\d{5,19}-<MM>-<DD>',
    ],
    [date('ym1'), '<YYYY>-<month>'],
    [date('ymd'), '<year>-<month>-<day>'],
    [date('dMy'), '<day><gap><monthName>[ .-]*<year>'],
    [date('dmy'), '<day>[.\\t-]<month>[.-]<YYYY>', '<day>[.\\t]<month>\\.\\d\\d'],
    [date('My1'), '<monthName><gap><YYYY>'],
    [date('yM1'), '<YYYY><gap><monthName>'],
    [date('Mdy'), '<monthName><gap><day>[,.stndrh\\t ]+<year>'],
    [date('Md'), '<monthAndDay>'],
    [date('dM'), '<day><gap><monthName>'],
    [date('Ymd'), '<YYYY><MM><DD>'],
    [
      sequence(date('Ymd'), clock, trailingZone),
      '<YYYY><MM><DD>(?:T<hour>:<II>:<SS>|[tT]<hour><II><SS>)',
      '<YYYY>-<MM>-<DD>T<HH>:<II>:<SS>\\.\\d+<offset>?',
      '<YYYY>-<month>-<day>T<hour>:<minute>:<second>',
      '<YYYY>:<MM>:<DD> <HH>:<II>:<SS>',
    ],
    [date('yz'), '<YYYY>[.-]?(?!000)(?:[0-2]\\d\\d|3[0-5]\\d|36[0-6])'],
    [isoWeek, '<YYYY>-?W(?:0[1-9]|[1-4]\\d|5[0-3])(?:-?[0-7])?'],
    [date('Mdy'), '<shortMonth>-<DD>-<year>'],
    [date('yMd'), '<year>-<shortMonth>-<DD>'],
    [sequence(date('dMY'), clock, trailingZone), '<day>/<shortMonth>/<YYYY>:<HH>:<II>:<SS><space><offset>'],
    [(time, reader) => void (time.year = reader.number(4)), '<YYYY>'],
    [ago, anyCase('ago')],
    [weekday, '<businessDay>|<dayName>'],
    [adjacentWeek, `${anyCase('(?:next|last|previous|this)')}<space>${anyCase('week')}`],
    [ordinalUnit, `<ordinal><space>(?!${anyCase('week(?!s|day)')})<unit>`],
    [date('M'), '<monthWord>'],
    [zone, '<offset>', '<zoneWord>'],
    [sequence(date('Md'), clock, meridian), '<monthAndDay><time12>'],
    [
      sequence(date('Md'), clock, trailingZone),
      '<monthAndDay><time24>(?:[:.]<second>)?',
      '<monthAndDay><time24>[:.]<SS><space>?(?:<offset>|<zoneWord>)',
    ],
    [countedUnit, '[+-]*[ \\t]*\\d{1,13}<space>?<unit>'],
    [nothing, '<space>'],
    [(time) => time.fail('Unexpected character'), '[^]'],
  ];
}

let rules: Rule[] | undefined;

export function grammar(): readonly Rule[] {
  if (rules === undefined) {
    const named = terms();
    const expand = (pattern: string): string =>
      pattern.replace(/<(\w+)>/g, (_, name: string) => `(?:${expand(named[name])})`);
    rules = forms().flatMap(([action, ...patterns]) =>
      patterns.map((pattern) => ({ pattern: new RegExp(expand(pattern), 'y'), action })),
    );
  }
  return rules;
}
