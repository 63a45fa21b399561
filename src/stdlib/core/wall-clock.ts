import { realm } from '../../runtime/index.js';

/** What to add to `performance.now()` for the time since the epoch. */
let origin: number | undefined;

/** `Date.now()` has only whole milliseconds, and the finer clock may stand still while the machine sleeps. */
function preciseTime(): number {
  const [coarse, elapsed] = [Date.now(), performance.now()];
  origin ??= performance.timeOrigin;
  if (Math.abs(origin + elapsed - coarse) > 2) origin = coarse - elapsed;
  return origin + elapsed;
}

/** Since the epoch, by the host's clock if it has one. */
export function currentMicroseconds(): number {
  return Math.round((realm.host.now?.() ?? preciseTime()) * 1000);
}

export function currentTimestamp(): number {
  return Math.floor(currentMicroseconds() / 1e6);
}
