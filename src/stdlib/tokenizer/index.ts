export * from './functions.js';
export { PhpTokenClass } from './php-token.js';
export * from './tokens.js';
