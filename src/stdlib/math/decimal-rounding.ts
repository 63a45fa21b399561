/** In the order of the ints that `round` also accepts, which start at 1. */
export const ROUNDING_MODES = [
  'HalfAwayFromZero',
  'HalfTowardsZero',
  'HalfEven',
  'HalfOdd',
  'PositiveInfinity',
  'NegativeInfinity',
  'TowardsZero',
  'AwayFromZero',
] as const;

export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** Up to here, a power of ten is exact. */
const EXACT_POWERS = 22;

function powerOfTen(exponent: number): number {
  if (exponent > EXACT_POWERS) return Number(`1e${Math.min(exponent, 400)}`);
  let power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

/**
 * Rounds to `places` decimals. The halfway point is the float nearest to it, so that 0.285,
 * which is stored as a little less, still rounds up.
 */
export function roundDecimal(value: number, places: number, mode: RoundingMode = 'HalfAwayFromZero'): number {
  if (!Number.isFinite(value) || value === 0) return value;
  const size = Math.abs(value);
  const scale = powerOfTen(Math.abs(places));
  const unscaled = (units: number): number => (places > 0 ? units / scale : units * scale);
  let units = Math.floor(places > 0 ? size * scale : size / scale);
  if (unscaled(units + 1) === size) units++;
  if (units >= 1e16) return value;
  if (roundsAway(mode, value, unscaled(units), unscaled(units + 0.5), (units & 1) === 1)) units++;
  if (Math.abs(places) <= EXACT_POWERS) return Math.sign(value) * unscaled(units);
  // PHP goes through text here, where zero has no sign.
  const rounded = Number(`${Math.sign(value) * units}e${BigInt(-places)}`);
  return Number.isFinite(rounded) ? rounded : value;
}

function roundsAway(
  mode: RoundingMode,
  value: number,
  truncated: number,
  halfway: number,
  isOdd: boolean,
): boolean {
  const size = Math.abs(value);
  switch (mode) {
    case 'HalfAwayFromZero':
      return size >= halfway;
    case 'HalfTowardsZero':
      return size > halfway;
    case 'HalfEven':
      return size > halfway || (size === halfway && isOdd);
    case 'HalfOdd':
      return size > halfway || (size === halfway && !isOdd);
    case 'PositiveInfinity':
      return value > truncated;
    case 'NegativeInfinity':
      return -value > truncated;
    case 'TowardsZero':
      return false;
    case 'AwayFromZero':
      return size > truncated;
  }
}
