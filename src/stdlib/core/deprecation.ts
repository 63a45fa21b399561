import {
  constant,
  deprecate,
  realm,
  silence,
  unsilence,
  type ComputedConstant,
  type Value,
} from '../../runtime/index.js';

/** `since` is a version, and perhaps a reason after a comma. */
export function deprecatedConstant(name: string, value: Value, since: string): ComputedConstant {
  return () => {
    deprecate(`Constant ${name} is deprecated since ${since}`);
    return value;
  };
}

/** Reads a built-in constant to list it, which is not a use. A deprecated one shows only by what the read reports. */
export function inspectConstant(name: string): { value: Value; isDeprecated: boolean } {
  const { errorHandler, lastError } = realm;
  realm.errorHandler = null;
  const value = unsilence(silence(), constant(name));
  const isDeprecated = realm.lastError !== lastError;
  Object.assign(realm, { errorHandler, lastError });
  return { value, isDeprecated };
}
