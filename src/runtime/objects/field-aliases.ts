/** Second keys for a field, which keep code on the fast paths where the compiler could not know the real one. */
import type { Value } from '../values/value.js';
import type { PhpClass } from './class.js';
import { fieldKey, openFieldKey } from './member-keys.js';
import { Modifier } from './modifiers.js';
import { membersOf, type PhpObject } from './object.js';

export function forwardingTo(key: string): PropertyDescriptor {
  return {
    get(this: PhpObject) {
      return membersOf(this)[key];
    },
    set(this: PhpObject, value: Value) {
      membersOf(this)[key] = value;
    },
  };
}

/** A property of `$this` that a parent, a child or a trait's user declares elsewhere is taken for protected. */
export function aliasPublicFields({ fields, Instance: { prototype } }: PhpClass): void {
  for (const { name, flags, root } of fields) {
    const guess = fieldKey(name, Modifier.protected, '');
    // A property that was first declared protected still has that key in use.
    if (!(flags & root.properties.get(name)!.flags & Modifier.public) || guess in prototype) continue;
    const key = fieldKey(name, Modifier.public, '');
    Object.defineProperty(prototype, guess, forwardingTo(key));
    Object.defineProperty(prototype, openFieldKey(guess), forwardingTo(openFieldKey(key)));
  }
}
