export * from './classes.js';
export * from './constants.js';
export * from './functions.js';
