import { M_PI } from './constants.js';
import { totalFunction } from './total-function.js';

export const sin = totalFunction('sin(float $num): float', Math.sin);

export const cos = totalFunction('cos(float $num): float', Math.cos);

export const tan = totalFunction('tan(float $num): float', Math.tan);

export const asin = totalFunction('asin(float $num): float', Math.asin);

export const acos = totalFunction('acos(float $num): float', Math.acos);

export const atan = totalFunction('atan(float $num): float', Math.atan);

export const sinh = totalFunction('sinh(float $num): float', Math.sinh);

export const cosh = totalFunction('cosh(float $num): float', Math.cosh);

export const tanh = totalFunction('tanh(float $num): float', Math.tanh);

export const asinh = totalFunction('asinh(float $num): float', Math.asinh);

export const acosh = totalFunction('acosh(float $num): float', Math.acosh);

export const atanh = totalFunction('atanh(float $num): float', Math.atanh);

export const atan2 = totalFunction('atan2(float $y, float $x): float', Math.atan2);

export const pi = totalFunction('pi(): float', (): number => M_PI);

export const deg2rad = totalFunction(
  'deg2rad(float $num): float',
  (degrees: number): number => (degrees / 180) * M_PI,
);

export const rad2deg = totalFunction(
  'rad2deg(float $num): float',
  (radians: number): number => (radians / M_PI) * 180,
);
