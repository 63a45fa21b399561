/** The present, and the zone that it is told in. */
import { perRealm, realm, type Int } from '../../runtime/index.js';
import { currentMicroseconds, currentTimestamp } from '../core/wall-clock.js';
import { Moment } from './moment.js';
import { findNamedZone } from './zones/named-zone.js';
import { fixedZone, UTC, type Zone } from './zones/zone.js';

/** The zone of `gmdate`, whose name and abbreviation differ. */
export const GMT = fixedZone(3, 'UTC', 0, false, 'GMT');

/** What `date_default_timezone_set` chose, which overrides the ini setting. */
const choice = perRealm((): { zone?: Zone } => ({}));

export function defaultZone(): Zone {
  return choice().zone ?? findNamedZone(realm.ini.get('date.timezone') ?? 'UTC') ?? UTC;
}

export function setDefaultZone(zone: Zone): void {
  choice().zone = zone;
}

export function currentMoment(zone: Zone): Moment {
  return new Moment(0, currentMicroseconds(), zone);
}

/** The moment that a function's optional `$timestamp` stands for. */
export function momentAt(timestamp: Int | null, zone: Zone): Moment {
  return new Moment(timestamp ?? currentTimestamp(), 0, zone);
}
