/**
 * All that the compiler runs of Babel. Babel 7 reads `process.env` as it loads, which fails in a browser,
 * so the build bundles Babel into this module with that read taken out.
 */
export { generate } from '@babel/generator';
export { isValidIdentifier } from '@babel/types';
