export * from './constants.js';
export { preg_last_error, preg_last_error_msg } from './last-error.js';
export * from './match.js';
export * from './quote.js';
export * from './replace.js';
export * from './split.js';
