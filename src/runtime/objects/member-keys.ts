/**
 * The JS keys of members, a contract with compiled code. Every key has a `$`, which no PHP name
 * has, so none can meet a member of JS or of the runtime. Visibility is in the key: code that may
 * not see a member uses another key, finds nothing, and takes the slow path that raises the error.
 *
 * `tag` is the compiler's short, unique name for the declaring class.
 */
import { Modifier } from './modifiers.js';

export function fieldKey(name: string, flags: number, tag: string): string {
  return flags & Modifier.private ? `$${name}$${tag}` : flags & Modifier.protected ? `$${name}$` : `$${name}`;
}

/** Ends the key of the storage behind a hook. */
export const HOOKED_SUFFIX = '$$hooked';

export function methodKey(name: string, flags: number, tag: string): string {
  return flags & Modifier.private
    ? `${name}$${tag}`
    : flags & Modifier.protected
      ? innerMethodKey(name)
      : `${name}$`;
}

/** For calls on `$this`: a public or protected method. */
export function innerMethodKey(name: string): string {
  return `${name}$$`;
}

/** On the prototype: the `Property` of a field that whoever can see it may also assign. */
export function openFieldKey(field: string): string {
  return `${field}$$open`;
}

export function hookKey(property: string, hook: string): string {
  return `${property}$$${hook}`;
}

/** What `new` calls: the constructor, or the stand-in for a missing or hidden one. */
export const CONSTRUCT_KEY = '$$construct';

/** A method that gives a clone the fields of its original. A class with no parent, trait or hook may have one. */
export const COPY_KEY = '$$copy';

/** On the prototype, and true, for the lower-case name of the class and of each ancestor and interface. */
export function classMarkKey(classKey: string): string {
  return `$$is$${classKey}`;
}
