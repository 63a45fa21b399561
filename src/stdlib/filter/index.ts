export * from './constants.js';
export * from './exceptions.js';
export * from './functions.js';
