/**
 * `exp`, `log` and `pow` with about 16 extra bits, so that they round as C's do. JS's own miss the
 * last digit one time in ten: its `10 ** -5` is not `0.00001`.
 */

const STEPS = 64;
/** ln 2 / 64 in two parts. The first is short enough that its multiples are exact. */
const STEP_HIGH = 0.010830424696223417;
const STEP_LOW = 2.572804622327669e-14;
/** Beyond these, `exp` is about to overflow or is subnormal. */
const LARGEST = 709.4;
const SMALLEST = -708;

/** A number as a float and what that float leaves out. */
interface Extended {
  high: number;
  low: number;
}

let roots: Extended[] | undefined;
let scales: Float64Array | undefined;

/** 2^(index / 64), from fixed point with 100 bits. */
function rootsOfTwo(): Extended[] {
  const table: Extended[] = [];
  const unit = 1n << 100n;
  for (let power = unit; table.length < STEPS; power = (power * 0x102c9a3e778060ee6f7caca4f7n) / unit) {
    const high = Number(power);
    table.push({ high: high / Number(unit), low: Number(power - BigInt(high)) / Number(unit) });
  }
  return table;
}

/** 2^(index - 1023). Halving is exact, which JS does not promise of `**`. */
function powersOfTwo(): Float64Array {
  const table = new Float64Array(2047);
  for (let index = 1023, power = 1; index >= 0; index--, power /= 2) {
    table[index] = power;
    table[2046 - index] = 1 / power;
  }
  return table;
}

function upperHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What rounding took from `left * right` (Dekker's product). */
export function productError(left: number, right: number): number {
  const a = upperHalf(left);
  const b = upperHalf(right);
  return a * b - left * right + a * (right - b) + (left - a) * b + (left - a) * (right - b);
}

/** e^(high + low) - offset, where the subtraction loses nothing. */
function exponentialMinus(high: number, low: number, offset: number): number {
  const steps = Math.floor(high * (STEPS / Math.LN2) + 0.5);
  const rest = high - steps * STEP_HIGH;
  const restLow = low - steps * STEP_LOW;
  const r = rest + restLow;
  const tail =
    restLow + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r / 5040)))));
  const root = (roots ??= rootsOfTwo())[steps & (STEPS - 1)];
  const product = root.high * rest;
  const sum = root.high + product;
  const lost =
    root.high - sum + product + productError(root.high, rest) + root.low * (1 + r) + root.high * tail;
  const scale = (scales ??= powersOfTwo())[(steps >> 6) + 1023];
  return (sum - offset / scale + lost) * scale;
}

function inRange(exponent: number): boolean {
  return exponent > SMALLEST && exponent < LARGEST;
}

export function exponential(exponent: number): number {
  return inRange(exponent) ? exponentialMinus(exponent, 0, 0) : Math.exp(exponent);
}

/** What `estimate` lacks of the logarithm of `value`: one step of Newton's method. */
function logarithmError(value: number, estimate: number): number {
  return inRange(estimate) ? -exponentialMinus(estimate, 0, value) / value : 0;
}

export function logarithm(value: number): number {
  const estimate = Math.log(value);
  return estimate + logarithmError(value, estimate);
}

/** C's `pow`, which also differs from JS where the base is 1 or -1. */
export function raised(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  const size = Math.abs(base);
  if (base === 1 || (size === 1 && Math.abs(exponent) === Infinity)) return 1;
  const estimate = Math.log(size);
  const product = exponent * estimate;
  if (size === 1 || !inRange(estimate) || !inRange(product) || (base < 0 && exponent % 1 !== 0))
    return base ** exponent;
  const low = productError(exponent, estimate) + exponent * logarithmError(size, estimate);
  const result = exponentialMinus(product, low, 0);
  return base < 0 && exponent % 2 !== 0 ? -result : result;
}
