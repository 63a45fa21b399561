import { ALWAYS_QUIET, builtin, type Body } from '../../runtime/index.js';

/** A built-in that has a result for all numbers, and so raises nothing once its arguments are converted. */
export function totalFunction(signature: string, body: (...numbers: never[]) => number | boolean): Body {
  return builtin(signature, body, ALWAYS_QUIET);
}
