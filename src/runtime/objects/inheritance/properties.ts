/** A property against the one that it redeclares or implements. */
import type { PhpClass, Property } from '../class.js';
import { Modifier, SET_VISIBILITY, VISIBILITY } from '../modifiers.js';
import { propertyLabel } from '../typed-properties.js';
import { accessLevel } from './access-levels.js';
import { checkHooks, checkSetType } from './hooks.js';
import type { Linkage, Verdict } from './linkage.js';
import { isSameType, isSubtype } from './subtyping.js';

/** From the bit of a visibility to that of the same set visibility. */
const TO_SET_VISIBILITY = Modifier['public(set)'] / Modifier.public;

export function checkProperties(linkage: Linkage, ancestor: PhpClass): void {
  for (const [name, inherited] of ancestor.properties) {
    const property = linkage.self.properties.get(name)!;
    if (property === inherited || inherited.flags & Modifier.private) continue;
    checkModifiers(linkage, property, inherited);
    checkHooks(linkage, property, inherited);
    checkType(linkage, property, inherited);
    if (property.attributes !== undefined) linkage.overriding.add(property);
  }
}

function checkModifiers(linkage: Linkage, child: Property, parent: Property): void {
  if (parent.flags & Modifier.final) linkage.fail(`Cannot override final property ${propertyLabel(parent)}`);
  const own = `${linkage.self.displayName}::$${child.name}`;
  const owner = `class ${parent.owner.displayName}`;
  const changed = child.flags ^ parent.flags;
  if (changed & Modifier.static) {
    const [was, becomes] = [parent, child].map(({ flags }) => (flags & Modifier.static ? '' : 'non '));
    linkage.fail(`Cannot redeclare ${was}static ${propertyLabel(parent)} as ${becomes}static ${own}`);
  }
  if (changed & Modifier.readonly && !(parent.flags & Modifier.abstract)) {
    const [was, becomes] = [parent, child].map(({ flags }) => (flags & Modifier.readonly ? '' : 'non-'));
    linkage.fail(
      `Cannot redeclare ${was}readonly property ${propertyLabel(parent)} as ${becomes}readonly ${own}`,
    );
  }
  const declared = parent.flags & SET_VISIBILITY;
  const allowed = declared || (parent.flags & VISIBILITY) * TO_SET_VISIBILITY;
  if ((child.flags & SET_VISIBILITY) > allowed && variance(parent) !== 'subtype') {
    const level = declared ? `protected(set) (as in ${owner}) or weaker` : `omitted (as in ${owner})`;
    linkage.fail(`Set access level of ${own} must be ${level}`);
  }
  if ((child.flags & VISIBILITY) > (parent.flags & VISIBILITY))
    linkage.fail(`Access level to ${own} ${accessLevel(parent.flags, owner)}`);
}

/** What is only read may narrow, and what is only written may widen. */
function variance({ flags, get, set }: Property): 'subtype' | 'supertype' | undefined {
  if (!(flags & Modifier.virtual)) return undefined;
  return set === undefined ? 'subtype' : get === undefined ? 'supertype' : undefined;
}

function checkType(linkage: Linkage, child: Property, parent: Property): void {
  const { type, owner } = parent;
  const refuse = (demand: string): never => linkage.fail(`Type of ${propertyLabel(child)} must be ${demand}`);
  if (type === null) {
    if (child.type !== null) refuse(`omitted to match the parent definition in class ${owner.displayName}`);
    return;
  }
  const direction = variance(parent);
  const check = (): Verdict => {
    if (direction === undefined || child.type === null) return isSameType(child.type, type);
    return direction === 'subtype' ? isSubtype(child.type, type) : isSubtype(type, child.type);
  };
  linkage.require(check, () =>
    refuse(`${direction ? `${direction} of ` : ''}${type} (as in class ${owner.displayName})`),
  );
  checkSetType(linkage, child, parent);
}
