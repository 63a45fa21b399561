/** The result types of built-ins that their signatures state less exactly. */
import {
  FLOAT,
  INT,
  intRange,
  isIntWithin,
  isSmallInt,
  OBJECT,
  ofKinds,
  union,
  type StaticType,
} from './static-type.js';

export const LENGTH = intRange(0, 2 ** 31 - 1);

type Refinement = (...operands: StaticType[]) => StaticType | undefined;

function extreme(pick: (a: number, b: number) => number): Refinement {
  return (a, b) =>
    a.kinds === INT && b.kinds === INT ? intRange(pick(a.low, b.low), pick(a.high, b.high)) : union(a, b);
}

/** By name and number of arguments. */
export const REFINED_RESULTS: ReadonlyMap<string, Refinement> = new Map<string, Refinement>([
  ['strlen/1', () => LENGTH],
  ['ord/1', () => intRange(0, 255)],
  ['crc32/1', () => intRange(0, 2 ** 32 - 1)],
  // A Countable may answer with any int.
  ['count/1', (value) => (value.kinds & OBJECT ? undefined : LENGTH)],
  [
    'abs/1',
    (value) =>
      isSmallInt(value)
        ? intRange(0, Math.max(-value.low, value.high))
        : value.kinds === FLOAT
          ? ofKinds(FLOAT)
          : undefined,
  ],
  [
    'intdiv/2',
    (dividend, divisor) =>
      isIntWithin(dividend, 0, Infinity) && isIntWithin(divisor, 1, Infinity)
        ? intRange(0, dividend.high)
        : undefined,
  ],
  ['max/2', extreme(Math.max)],
  ['min/2', extreme(Math.min)],
]);
