/**
 * What compiled code imports as `phlower/stdlib`. The build adds to this module a fast front for each
 * function of the everyday extensions, derived from its signature: see `scripts/fronts.js`.
 */
export * from './index.js';
