/** What must hold of a class once it has all its members. */
import { hasAttribute, type Routine } from '../../functions/routine.js';
import { ENUM_FORBIDDEN_METHODS } from '../enum-rules.js';
import { ClassFlag, kindTitle, Modifier } from '../modifiers.js';
import { propertyLabel } from '../typed-properties.js';
import type { Linkage } from './linkage.js';
import { locationOf } from './methods.js';

const LISTED_ABSTRACT_METHODS = 3;

export function checkAbstractMethods(linkage: Linkage): void {
  const { self } = linkage;
  if (self.flags & (ClassFlag.interface | ClassFlag.trait)) return;
  // An abstract class cannot leave a trait's private method to its children.
  const isAbstract = self.flags & ClassFlag.abstract;
  const marks = isAbstract ? Modifier.abstract | Modifier.private : Modifier.abstract;
  const missing: string[] = [];
  const note = (method: Routine | undefined): void => {
    if (method !== undefined && (method.flags & marks) === marks) missing.push(method.fullName);
  };
  self.methods.forEach(note);
  for (const { get, set } of self.properties.values()) {
    note(get);
    note(set);
  }
  if (missing.length === 0) return;
  const plural = missing.length > 1 ? 's' : '';
  const count = `${missing.length} abstract method${plural}`;
  const demand =
    isAbstract || self.flags & (ClassFlag.enum | ClassFlag.anonymous)
      ? `must implement ${count}`
      : `contains ${count} and must therefore be declared abstract or implement the remaining method${plural}`;
  if (missing.length > LISTED_ABSTRACT_METHODS) missing.splice(LISTED_ABSTRACT_METHODS, Infinity, '...');
  linkage.fail(`${kindTitle(self)} ${self.displayName} ${demand} (${missing.join(', ')})`);
}

/** The compiler has checked an enum's own members; traits and interfaces may bring more. */
export function checkEnum(linkage: Linkage): void {
  const { name, properties, methods, ancestry, backingType } = linkage.self;
  if (properties.size > (backingType === undefined ? 1 : 2))
    linkage.fail(`Enum ${name} cannot include properties`);
  const magic = ENUM_FORBIDDEN_METHODS.find((method) => methods.has(method.toLowerCase()));
  if (magic !== undefined) linkage.fail(`Enum ${name} cannot include magic method ${magic}`);
  if (ancestry.has('serializable')) linkage.fail(`Enum ${name} cannot implement the Serializable interface`);
}

export function checkOverrideAttributes(linkage: Linkage): void {
  const { self, overriding } = linkage;
  if (self.flags & ClassFlag.trait) return;
  const complaint = 'has #[\\Override] attribute, but no matching parent';
  const check = (method: Routine | undefined): void => {
    if (method?.owner === self && hasAttribute(method.details, 'override') && !overriding.has(method))
      linkage.fail(`${method.fullName}() ${complaint} method exists`, locationOf(method));
  };
  self.methods.forEach(check);
  for (const property of self.properties.values()) {
    if (property.owner === self && hasAttribute(property, 'override') && !overriding.has(property))
      linkage.fail(`${propertyLabel(property)} ${complaint} property exists`);
    check(property.get);
    check(property.set);
  }
}
