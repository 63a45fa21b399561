import { argumentError, builtin, complain, realm, valueError } from '../../runtime/index.js';
import { currentMicroseconds } from './wall-clock.js';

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
    const remaining = timestamp * 1000 - currentMicroseconds() / 1000;
    if (remaining > 0) wait(remaining);
    else complain('Argument #1 ($timestamp) must be greater than or equal to the current time');
    return remaining > 0;
  },
);
