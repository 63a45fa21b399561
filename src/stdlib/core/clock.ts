/** Precise time, and the identifiers made from it. */
import { builtin, float, int, listOf, mapOf, perRealm, type Value } from '../../runtime/index.js';
import { defaultZone } from '../date/clock.js';
import { currentMicroseconds } from './wall-clock.js';

function split(time: number): [seconds: number, fraction: number] {
  return [Math.floor(time / 1e6), time % 1e6];
}

export const microtime = builtin(
  'microtime(bool $as_float = false): string|float',
  (asFloat: boolean): Value => {
    if (asFloat) return float(currentMicroseconds() / 1e6);
    const [seconds, fraction] = split(currentMicroseconds());
    return `${(fraction / 1e6).toFixed(8)} ${seconds}`;
  },
);

export const gettimeofday = builtin(
  'gettimeofday(bool $as_float = false): array|float',
  (asFloat: boolean): Value => {
    if (asFloat) return float(currentMicroseconds() / 1e6);
    const [seconds, fraction] = split(currentMicroseconds());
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
    const [seconds, fraction] = split((last.time = Math.max(currentMicroseconds(), last.time + 1)));
    return (
      prefix +
      seconds.toString(16).padStart(8, '0') +
      fraction.toString(16).padStart(5, '0') +
      (moreEntropy ? (Math.random() * 9.99999999).toFixed(8) : '')
    );
  },
);
