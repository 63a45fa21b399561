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

export const sqrt = builtin('sqrt(float $num): float', (number: number): number => Math.sqrt(number));

export const exp = builtin('exp(float $num): float', (number: number): number => exponential(number));

export const expm1 = builtin('expm1(float $num): float', (number: number): number => Math.expm1(number));

export const log10 = builtin('log10(float $num): float', (number: number): number => Math.log10(number));

export const log1p = builtin('log1p(float $num): float', (number: number): number => Math.log1p(number));

export const log = builtin(
  'log(float $num, float $base = M_E): float',
  (number: number, base?: number): number => {
    if (base === undefined) return logarithm(number);
    if (base === 2) return Math.log2(number);
    if (base === 10) return Math.log10(number);
    if (base <= 0) throw argumentError(1, 'must be greater than 0');
    return base === 1 ? NaN : logarithm(number) / logarithm(base);
  },
);

export const pow = builtin(
  'pow(mixed $num, mixed $exponent): object|int|float',
  (base: Value, exponent: Value): Value => power(base, exponent),
);

/** Unlike `**`, it takes a base of 0 with a negative exponent in silence. */
export const fpow = builtin(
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

export const hypot = builtin('hypot(float $x, float $y): float', (x: number, y: number): number =>
  hypotenuse(x, y),
);
