export * from './arithmetic.js';
export * from './bases.js';
export * from './constants.js';
export * from './powers.js';
export * from './rounding.js';
export * from './trigonometry.js';
