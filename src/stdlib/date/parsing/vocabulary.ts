/** The words of relative times. */
import { DAY_NAMES } from '../calendar.js';
import type { Unit } from '../relative.js';

const MICRO = '\xc2\xb5';

export interface Vocabulary {
  /** Sunday is 0. */
  readonly weekdays: ReadonlyMap<string, number>;
  readonly units: ReadonlyMap<string, readonly [Unit, number]>;
  readonly ordinals: ReadonlyMap<string, number>;
}

let words: Vocabulary | undefined;

export function vocabulary(): Vocabulary {
  return (words ??= { weekdays: weekdays(), units: units(), ordinals: ordinals() });
}

function weekdays(): Vocabulary['weekdays'] {
  const regular = DAY_NAMES.flatMap((name, day) =>
    [name, `${name}s`, name.slice(0, 3)].map((word) => [word.toLowerCase(), day] as const),
  );
  return new Map([...regular, ...Object.entries({ tues: 2, wednes: 3, thur: 4, thurs: 4 })]);
}

function units(): Vocabulary['units'] {
  const meanings: [string, Unit, number][] = [
    [`usec microsecond ${MICRO}sec`, 'microseconds', 1],
    ['msec millisecond', 'microseconds', 1000],
    ['sec second', 'seconds', 1],
    ['min minute', 'minutes', 1],
    ['hour', 'hours', 1],
    ['day', 'days', 1],
    ['week', 'days', 7],
    ['fortnight forthnight', 'days', 14],
    ['month', 'months', 1],
    ['year', 'years', 1],
  ];
  const table = new Map<string, readonly [Unit, number]>([
    ['ms', ['microseconds', 1000]],
    [`${MICRO}s`, ['microseconds', 1]],
  ]);
  for (const [names, unit, size] of meanings)
    for (const name of names.split(' ')) table.set(name, [unit, size]).set(`${name}s`, [unit, size]);
  return table;
}

function ordinals(): Vocabulary['ordinals'] {
  const counted =
    'this first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ');
  return new Map([
    ...counted.map((word, count) => [word, count] as const),
    ...Object.entries({ eight: 8, next: 1, last: -1, previous: -1 }),
  ]);
}
