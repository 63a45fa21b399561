/**
 * What a factory takes its imports from. The CLI's bundle replaces this module with two object
 * literals, since a bundled namespace costs a getter for each name at every start.
 */
export * as runtime from '../runtime/entry.js';
export * as stdlib from '../stdlib/entry.js';
