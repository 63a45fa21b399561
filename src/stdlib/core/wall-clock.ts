import { realm } from '../../runtime/index.js';

/** Since the epoch, by the host's clock if it has one. */
export function currentMilliseconds(): number {
  return realm.host.now?.() ?? Date.now();
}

export function currentTimestamp(): number {
  return Math.floor(currentMilliseconds() / 1000);
}

/** `Date.now()` has only whole milliseconds. */
export function currentMicroseconds(): number {
  return Math.round((realm.host.now?.() ?? performance.timeOrigin + performance.now()) * 1000);
}
