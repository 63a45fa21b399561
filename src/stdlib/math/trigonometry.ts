import { builtin } from '../../runtime/index.js';
import { M_PI } from './constants.js';

export const sin = builtin('sin(float $num): float', (number: number): number => Math.sin(number));

export const cos = builtin('cos(float $num): float', (number: number): number => Math.cos(number));

export const tan = builtin('tan(float $num): float', (number: number): number => Math.tan(number));

export const asin = builtin('asin(float $num): float', (number: number): number => Math.asin(number));

export const acos = builtin('acos(float $num): float', (number: number): number => Math.acos(number));

export const atan = builtin('atan(float $num): float', (number: number): number => Math.atan(number));

export const sinh = builtin('sinh(float $num): float', (number: number): number => Math.sinh(number));

export const cosh = builtin('cosh(float $num): float', (number: number): number => Math.cosh(number));

export const tanh = builtin('tanh(float $num): float', (number: number): number => Math.tanh(number));

export const asinh = builtin('asinh(float $num): float', (number: number): number => Math.asinh(number));

export const acosh = builtin('acosh(float $num): float', (number: number): number => Math.acosh(number));

export const atanh = builtin('atanh(float $num): float', (number: number): number => Math.atanh(number));

export const atan2 = builtin('atan2(float $y, float $x): float', (y: number, x: number): number =>
  Math.atan2(y, x),
);

export const pi = builtin('pi(): float', (): number => M_PI);

export const deg2rad = builtin(
  'deg2rad(float $num): float',
  (degrees: number): number => (degrees / 180) * M_PI,
);

export const rad2deg = builtin(
  'rad2deg(float $num): float',
  (radians: number): number => (radians / M_PI) * 180,
);
