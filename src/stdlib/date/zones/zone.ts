import { padded } from '../calendar.js';

/** How a zone's clocks are set for some stretch of time. */
export interface Period {
  /** Seconds east of UTC, with daylight saving time. */
  readonly offset: number;
  readonly dst: boolean;
  readonly abbreviation: string;
}

/** PHP's `timezone_type`. */
export const ZoneKind = { offset: 1, abbreviation: 2, identifier: 3 } as const;

export interface Zone {
  readonly kind: (typeof ZoneKind)[keyof typeof ZoneKind];
  readonly name: string;
  periodAt(timestamp: number): Period;
}

export function fixedZone(
  kind: Zone['kind'],
  name: string,
  offset: number,
  dst = false,
  abbreviation = name,
): Zone {
  const period = { offset, dst, abbreviation };
  return { kind, name, periodAt: () => period };
}

export const UTC = fixedZone(3, 'UTC', 0);

export function offsetZone(offset: number): Zone {
  const seconds = Math.abs(offset) % 60;
  const name = formatOffset(offset, ':') + (seconds ? `:${padded(seconds)}` : '');
  return fixedZone(ZoneKind.offset, name, offset, false, `GMT${formatOffset(offset, '')}`);
}

export function formatOffset(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return (offset < 0 ? '-' : '+') + padded(Math.floor(minutes / 60)) + separator + padded(minutes % 60);
}

/** What the database calls an offset that has no letters of its own. */
export function impliedAbbreviation(offset: number): string {
  return offset % 900 === 0 ? formatOffset(offset, '').replace(/00$/, '') : 'LMT';
}

/**
 * The offset of a wall-clock time. One that the clocks skip takes the offset before the change. Of one that
 * they repeat, PHP takes the second east of Greenwich and the first west of it, unless `dst` says which.
 */
export function offsetOfWallTime(zone: Zone, wall: number, dst?: boolean): number {
  const guess = zone.periodAt(wall);
  const { offset } = zone.periodAt(wall - guess.offset);
  if (offset !== guess.offset) return fits(zone, wall, offset) ? offset : Math.min(offset, guess.offset);
  if (dst === undefined || dst === guess.dst || dst !== offset >= 0) return offset;
  const other = zone.periodAt(wall - offset + (dst ? -7200 : 7200)).offset;
  return fits(zone, wall, other) ? other : offset;
}

function fits(zone: Zone, wall: number, offset: number): boolean {
  return zone.periodAt(wall - offset).offset === offset;
}
