import { realm } from '../../runtime/index.js';

/** In milliseconds. */
const TOLERANCE = 5;

/** What to add to `performance.now()` for the time since the epoch. */
let origin: number | undefined;

/** `Date.now()` has only whole milliseconds, and the finer clock may stand still while the machine sleeps. */
function preciseTime(): number {
  const before = performance.now();
  const coarse = Date.now();
  origin ??= performance.timeOrigin;
  if (Math.abs(origin + before - coarse) <= TOLERANCE) return origin + before;
  // The thread may have been suspended between the two readings, which must not look like drift.
  const after = performance.now();
  if (coarse < origin + before - TOLERANCE || coarse > origin + after + TOLERANCE) origin = coarse - after;
  return origin + after;
}

/** Since the epoch, by the host's clock if it has one. */
export function currentMicroseconds(): number {
  return Math.round((realm.host.now?.() ?? preciseTime()) * 1000);
}

export function currentTimestamp(): number {
  return Math.floor(currentMicroseconds() / 1e6);
}
