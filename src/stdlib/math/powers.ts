import {
  argumentError,
  builtin,
  exponential,
  logarithm,
  power,
  productError,
  raised,
  type Value,
} from '../../runtime/index.js';
import { totalFunction } from './total-function.js';

export const sqrt = totalFunction('sqrt(float $num): float', Math.sqrt);

export const exp = totalFunction('exp(float $num): float', exponential);

export const expm1 = totalFunction('expm1(float $num): float', Math.expm1);

export const log10 = totalFunction('log10(float $num): float', Math.log10);

export const log1p = totalFunction('log1p(float $num): float', Math.log1p);

export const log = builtin(
  'log(float $num, float $base = M_E): float',
  (number: number, base?: number): number => {
    if (base === undefined) return logarithm(number);
    if (base === 2) return Math.log2(number);
    if (base === 10) return Math.log10(number);
    if (base <= 0) throw argumentError(1, 'must be greater than 0');
    return base === 1 ? NaN : logarithm(number) / logarithm(base);
  },
  (_number: number, base?: number) => base === undefined || base > 0,
);

export const pow = builtin(
  'pow(mixed $num, mixed $exponent): object|int|float',
  (base: Value, exponent: Value): Value => power(base, exponent),
  (base: Value, exponent: Value) => typeof base === 'number' && typeof exponent === 'number' && exponent >= 0,
);

/** Unlike `**`, it takes a base of 0 with a negative exponent in silence. */
export const fpow = totalFunction(
  'fpow(float $num, float $exponent): float',
  (base: number, exponent: number): number => raised(base, exponent),
);

/** JS's `hypot` is often a digit off, which one step of Newton's method repairs. */
function hypotenuse(x: number, y: number): number {
  const long = Math.max(Math.abs(x), Math.abs(y));
  const short = Math.min(Math.abs(x), Math.abs(y));
  if (!(long < 1e150 && short > 1e-140)) return Math.hypot(x, y);
  const root = Math.sqrt(long * long + short * short);
  const lost = productError(long, long) + productError(short, short) - productError(root, root);
  return root + (long * long - root * root + short * short + lost) / (2 * root);
}

export const hypot = totalFunction('hypot(float $x, float $y): float', hypotenuse);
