export * from './functions.js';
export * from './mime-headers.js';
