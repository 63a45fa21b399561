/** Precise time, and waiting. */
import {
  argumentError,
  builtin,
  complain,
  float,
  int,
  listOf,
  mapOf,
  perRealm,
  realm,
  valueError,
  type Value,
} from '../../runtime/index.js';
import { defaultZone } from '../date/clock.js';

/** Since the epoch. */
function microseconds(): number {
  return Math.round((realm.host.now?.() ?? performance.timeOrigin + performance.now()) * 1000);
}

function split(time: number): [seconds: number, fraction: number] {
  return [Math.floor(time / 1e6), time % 1e6];
}

export const microtime = builtin(
  'microtime(bool $as_float = false): string|float',
  (asFloat: boolean): Value => {
    if (asFloat) return float(microseconds() / 1e6);
    const [seconds, fraction] = split(microseconds());
    return `${(fraction / 1e6).toFixed(8)} ${seconds}`;
  },
);

export const gettimeofday = builtin(
  'gettimeofday(bool $as_float = false): array|float',
  (asFloat: boolean): Value => {
    if (asFloat) return float(microseconds() / 1e6);
    const [seconds, fraction] = split(microseconds());
    const { offset, dst } = defaultZone().periodAt(seconds);
    return mapOf([
      ['sec', seconds],
      ['usec', fraction],
      ['minuteswest', 0 - Math.trunc(offset / 60)],
      ['dsttime', +dst],
    ]);
  },
);

export const hrtime = builtin(
  'hrtime(bool $as_number = false): array|int|float|false',
  (asNumber: boolean): Value => {
    const nanoseconds = BigInt(Math.round(performance.now() * 1e6));
    return asNumber
      ? int(nanoseconds)
      : listOf([int(nanoseconds / 1000000000n), int(nanoseconds % 1000000000n)]);
  },
);

const lastIdentifier = perRealm(() => ({ time: 0 }));

export const uniqid = builtin(
  'uniqid(string $prefix = "", bool $more_entropy = false): string',
  (prefix: string, moreEntropy: boolean): string => {
    const last = lastIdentifier();
    const [seconds, fraction] = split((last.time = Math.max(microseconds(), last.time + 1)));
    return (
      prefix +
      seconds.toString(16).padStart(8, '0') +
      fraction.toString(16).padStart(5, '0') +
      (moreEntropy ? (Math.random() * 9.99999999).toFixed(8) : '')
    );
  },
);

function wait(milliseconds: number): void {
  realm.host.flush?.();
  const end = performance.now() + milliseconds;
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // The main thread of a browser may not block, so there the loop does all of the waiting.
  }
  while (performance.now() < end);
}

function duration(amount: number, position = 0): number {
  if (amount < 0) throw argumentError(position, 'must be greater than or equal to 0');
  return amount;
}

export const sleep = builtin('sleep(int $seconds): int', (seconds: number): number => {
  wait(duration(seconds) * 1000);
  return 0;
});

export const usleep = builtin('usleep(int $microseconds): void', (amount: number): void =>
  wait(duration(amount) / 1000),
);

export const time_nanosleep = builtin(
  'time_nanosleep(int $seconds, int $nanoseconds): array|bool',
  (seconds: number, nanoseconds: number): true => {
    const milliseconds = duration(seconds) * 1000 + duration(nanoseconds, 1) / 1e6;
    if (nanoseconds >= 1e9)
      throw valueError('Nanoseconds was not in the range 0 to 999 999 999 or seconds was negative');
    wait(milliseconds);
    return true;
  },
);

export const time_sleep_until = builtin(
  'time_sleep_until(float $timestamp): bool',
  (timestamp: number): boolean => {
    const remaining = timestamp * 1000 - microseconds() / 1000;
    if (remaining > 0) wait(remaining);
    else complain('Argument #1 ($timestamp) must be greater than or equal to the current time');
    return remaining > 0;
  },
);
