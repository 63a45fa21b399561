import { deprecate, type ComputedConstant, type Value } from '../../runtime/index.js';

/** `since` is a version, and perhaps a reason after a comma. */
export function deprecatedConstant(name: string, value: Value, since: string): ComputedConstant {
  return () => {
    deprecate(`Constant ${name} is deprecated since ${since}`);
    return value;
  };
}
