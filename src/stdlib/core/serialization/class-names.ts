/** From the names in serialized text to classes and enum cases. */
import {
  ClassFlag,
  complain,
  constantValue,
  error,
  findClass,
  Modifier,
  perRealm,
  realm,
  resolveCallable,
  type PhpClass,
  type Value,
} from '../../../runtime/index.js';
import type { Layout } from './layouts.js';
import { unshared } from './sharing.js';

export const CLASS_NAME = /^[\w\\\x80-\xff]+$/;

/** The classes that serialized text has named, as it spelled them. */
export const namedLayouts = perRealm(() => new Map<string, Layout>());

/** Tries the autoloaders, and then `unserialize_callback_func`. */
export function loadClass(name: string): PhpClass | undefined {
  return unshared(() => {
    const found = findClass(name);
    const callbackName = realm.ini.get('unserialize_callback_func');
    if (found !== undefined || !callbackName) return found;
    const callback = resolveCallable(callbackName);
    if (typeof callback === 'string') throw error(`Invalid callback ${callbackName}, ${callback}`);
    callback.run(name);
    const defined = findClass(name);
    if (defined === undefined)
      complain(`Function ${callbackName}() hasn't defined the class it was called for`);
    return defined;
  });
}

function rejected(message: string): undefined {
  complain(message);
}

/** The enum of `Name:Case`. */
export function enumNamed(label: string): PhpClass | undefined {
  if (!label.includes(':')) return rejected(`Invalid enum name '${label}' (missing colon)`);
  const [name] = label.split(':', 1);
  if (!CLASS_NAME.test(name)) return undefined;
  const found = findClass(name);
  if (found === undefined) return rejected(`Class '${name}' not found`);
  return found.flags & ClassFlag.enum ? found : rejected(`Class '${name}' is not an enum`);
}

export function caseNamed(enumeration: PhpClass, label: string): Value | undefined {
  const constant = enumeration.constants.get(label.slice(label.indexOf(':') + 1));
  const written = label.replace(':', '::');
  if (constant === undefined) return rejected(`Undefined constant ${written}`);
  return constant.flags & Modifier.case
    ? constantValue(constant)
    : rejected(`${written} is not an enum case`);
}
