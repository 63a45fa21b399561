import { ALWAYS_QUIET, builtin, type Body, type BuiltinBody } from '../../runtime/index.js';

/** A built-in that has a result for all numbers, and so raises nothing once its arguments are converted. */
export function totalFunction(signature: string, body: BuiltinBody): Body {
  return builtin(signature, body, ALWAYS_QUIET);
}
