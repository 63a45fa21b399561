/** The present, and the zone that it is told in. */
import { perRealm, realm, type Int } from '../../runtime/index.js';
import { Moment } from './moment.js';
import { findNamedZone } from './zones/named-zone.js';
import { fixedZone, UTC, type Zone } from './zones/zone.js';

/** The zone of `gmdate`, whose name and abbreviation differ. */
export const GMT = fixedZone(3, 'UTC', 0, false, 'GMT');

/** What `date_default_timezone_set` chose, which lasts until the ini setting next changes. */
const chosen = perRealm((): { zone?: Zone; setting?: string } => ({}));

export function defaultZone(): Zone {
  const setting = realm.ini.get('date.timezone');
  const choice = chosen();
  if (choice.setting !== setting) setDefaultZone(findNamedZone(setting ?? '') ?? UTC);
  return choice.zone ?? UTC;
}

export function setDefaultZone(zone: Zone): void {
  Object.assign(chosen(), { zone, setting: realm.ini.get('date.timezone') });
}

function milliseconds(): number {
  return realm.host.now?.() ?? Date.now();
}

export function currentTimestamp(): number {
  return Math.floor(milliseconds() / 1000);
}

export function currentMoment(zone: Zone): Moment {
  return new Moment(0, Math.floor(milliseconds() * 1000), zone);
}

/** The moment that a function's optional `$timestamp` stands for. */
export function momentAt(timestamp: Int | null, zone: Zone): Moment {
  return new Moment(timestamp ?? currentTimestamp(), 0, zone);
}
