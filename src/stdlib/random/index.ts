export * from './engines.js';
export * from './errors.js';
export * from './functions.js';
export * from './randomizer.js';
