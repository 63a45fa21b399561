import type { Argument } from '../syntax/tree.js';
import type { Context } from './context.js';

/** The message of a failed `assert` that has no description. */
export function describeAssertion({ module }: Context, { span }: Argument): string {
  return `assert(${module.source.slice(span.start, span.end)})`;
}
