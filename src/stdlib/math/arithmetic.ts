import {
  ArithmeticErrorClass,
  builtin,
  divisor,
  exception,
  float,
  int,
  INT_MIN,
  isInt,
  negate,
  numberOf,
  type Int,
  type Numeric,
} from '../../runtime/index.js';
import { totalFunction } from './total-function.js';

export const abs = totalFunction('abs(int|float $num): int|float', (number: Numeric): Numeric => {
  if (typeof number === 'number') return Math.abs(number);
  return isInt(number) ? (number < 0 ? negate(number) : number) : float(Math.abs(number.value));
});

export const ceil = totalFunction('ceil(int|float $num): float', (number: Numeric): number =>
  Math.ceil(numberOf(number)),
);

export const floor = totalFunction('floor(int|float $num): float', (number: Numeric): number =>
  Math.floor(numberOf(number)),
);

export const intdiv = builtin(
  'intdiv(int64 $num1, int64 $num2): int',
  (dividend: Int, by: Int): Int => {
    divisor(Number(by));
    // The quotient of two safe integers never rounds up to a whole number. Adding 0 turns -0 into 0.
    if (typeof dividend === 'number' && typeof by === 'number') return Math.trunc(dividend / by) + 0;
    if (dividend === INT_MIN && by === -1)
      throw exception(ArithmeticErrorClass, 'Division of PHP_INT_MIN by -1 is not an integer');
    return int(BigInt(dividend) / BigInt(by));
  },
  (_dividend: Int, by: Int) => by > 0,
);

export const fmod = totalFunction(
  'fmod(float $num1, float $num2): float',
  (dividend: number, by: number): number => dividend % by,
);

export const fdiv = totalFunction(
  'fdiv(float $num1, float $num2): float',
  (dividend: number, by: number): number => dividend / by,
);

export const is_finite = totalFunction('is_finite(float $num): bool', Number.isFinite);

export const is_infinite = totalFunction(
  'is_infinite(float $num): bool',
  (number: number): boolean => Math.abs(number) === Infinity,
);

export const is_nan = totalFunction('is_nan(float $num): bool', Number.isNaN);
