import { MONTH_NAMES } from '../calendar.js';
import { abbreviationZones } from '../zones/abbreviations.js';
import { findNamedZone } from '../zones/named-zone.js';
import { offsetZone, UTC, type Zone } from '../zones/zone.js';

export const ROMAN_MONTHS = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X', 'XI', 'XII'];
export const UNKNOWN_ZONE = 'The timezone could not be found in the database';

/** Takes the parts of a date from text, as leniently as PHP does. */
export class Reader {
  position = 0;
  /** How many digits the last number had. */
  digits = 0;

  constructor(readonly text: string) {}

  /** Empty at the end. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  /** `pattern` is sticky. */
  take(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.position);
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** Skips to the next digits, and reads at most `limit` of them. */
  number(limit: number): number | undefined {
    while (this.next !== '' && !this.atDigit()) this.position++;
    const start = this.position;
    while (this.position - start < limit && this.atDigit()) this.position++;
    this.digits = this.position - start;
    return this.digits > 0 ? +this.text.slice(start, this.position) : undefined;
  }

  /** Skips to the next digits, negated by each minus sign before them. */
  signed(limit: number): bigint | undefined {
    const signs = this.take(/[^\d+-]*[+-]*/y).replace(/[^-]/g, '');
    if (this.number(limit) === undefined) return undefined;
    const size = BigInt(this.text.slice(this.position - this.digits, this.position));
    return signs.length % 2 ? -size : size;
  }

  /** A year of fewer than four digits and below 100 is between 1970 and 2069. */
  year(limit: number): number | undefined {
    const year = this.number(limit);
    return year === undefined || year >= 100 || this.digits >= 4 ? year : year + (year < 70 ? 2000 : 1900);
  }

  monthName(): number | undefined {
    const word = this.take(/[a-z]*/iy)
      .toUpperCase()
      .replace(/^SEPT$/, 'SEP');
    const index = MONTH_NAMES.findIndex(
      (name, month) =>
        word === ROMAN_MONTHS[month] || word === (word.length === 3 ? name.slice(0, 3) : name).toUpperCase(),
    );
    return index < 0 ? undefined : index + 1;
  }

  /** The hour that `am` or `pm`, which is next, makes of `hour`. */
  meridian(hour: number): number {
    const isMorning = /a/i.test(this.take(/[^ap]*.\.?m?\.?/iy));
    return isMorning ? (hour === 12 ? 0 : hour) : hour === 12 ? hour : hour + 12;
  }

  zone(): Zone | undefined {
    this.take(/[ \t(]*(?:GMT(?=[+-]))?/y);
    const sign = this.take(/[+-]/y);
    const zone = sign ? zoneOfOffset(sign, this.take(/[\d:]*/y)) : zoneOfWord(this.take(/[\w/+-]*/y));
    this.take(/\)*/y);
    return zone;
  }

  private atDigit(): boolean {
    const code = this.text.charCodeAt(this.position);
    return code >= 48 && code <= 57;
  }
}

function zoneOfOffset(sign: string, digits: string): Zone | undefined {
  const match =
    /^(\d\d?):(\d\d?)$|^(\d\d):(\d\d):(\d\d)$|^(\d\d?)$|^(\d\d?)(\d\d)$|^(\d\d)(\d\d)(\d\d)$/.exec(digits);
  if (match === null) return undefined;
  const [hours, minutes = 0, seconds = 0] = match.slice(1).filter(Boolean).map(Number);
  const size = hours * 3600 + minutes * 60 + seconds;
  return offsetZone(sign === '-' ? 0 - size : size);
}

function zoneOfWord(word: string): Zone | undefined {
  return word === 'UTC' ? UTC : (abbreviationZones().get(word.toLowerCase()) ?? findNamedZone(word));
}
