/**
 * A trait's code is compiled once, so it asks `$this` for private members under the trait's tag,
 * while each user keeps them under its own. Aliases keep that code on the fast paths.
 */
import type { PhpClass } from '../class.js';
import { forwardingTo } from '../field-aliases.js';
import { methodKey } from '../member-keys.js';
import { instanceMethod } from '../methods.js';
import { Modifier } from '../modifiers.js';
import type { PhpObject } from '../object.js';

export function aliasPrivateMembers(self: PhpClass): void {
  const inherited = new Set<PhpClass>();
  for (let ancestor = self.parent; ancestor !== null; ancestor = ancestor.parent)
    for (const trait of allTraits(ancestor)) inherited.add(trait);
  for (const trait of allTraits(self)) aliasTrait(self, trait, inherited.has(trait));
}

function allTraits({ traits }: PhpClass): PhpClass[] {
  return traits.flatMap((trait) => [trait, ...allTraits(trait)]);
}

/** When an ancestor `shares` the trait, only the running scope tells whose member is meant: the slow path must decide. */
function aliasTrait(self: PhpClass, trait: PhpClass, shares: boolean): void {
  const define = (key: string, descriptor: PropertyDescriptor): void =>
    void Object.defineProperty(self.Instance.prototype, key, { ...descriptor, configurable: true });
  for (const { name, flags, key, get, set } of trait.fields) {
    const ownKey = self.properties.get(name)!.key;
    if (!(flags & Modifier.private) || (get ?? set) || key === ownKey) continue;
    if (shares) self.Instance.prototype.irregular = true;
    define(key, shares ? { get: () => undefined, set: () => undefined } : forwardingTo(ownKey));
  }
  for (const [lowerName, { name, flags }] of trait.methods) {
    if (!(flags & Modifier.private)) continue;
    // The class or one of its adaptations may have replaced the method.
    const method = self.methods.get(lowerName);
    const isDirect = !shares && method?.owner === self && method.flags & Modifier.private;
    define(methodKey(name, flags, trait.tag), isDirect ? { value: method.body } : resolving(name));
  }
}

function resolving(name: string): PropertyDescriptor {
  return {
    get(this: PhpObject) {
      return instanceMethod(this, name);
    },
  };
}
