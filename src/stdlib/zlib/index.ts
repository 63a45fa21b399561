export * from './constants.js';
export * from './incremental.js';
export * from './whole-strings.js';
