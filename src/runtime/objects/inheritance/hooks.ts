/** The rules of property hooks that depend on ancestors or on other classes. */
import type { Routine } from '../../functions/routine.js';
import { HOOK_KINDS, supports, type HookKind, type PhpClass, type Property } from '../class.js';
import { kindName, Modifier, SET_VISIBILITY } from '../modifiers.js';
import { propertyLabel } from '../typed-properties.js';
import type { Linkage } from './linkage.js';
import { checkMethod, locationOf } from './methods.js';
import { isSubtype } from './subtyping.js';

export function checkHooks(linkage: Linkage, child: Property, parent: Property): void {
  for (const kind of HOOK_KINDS) {
    const [own, inherited] = [child[kind], parent[kind]];
    if (inherited !== undefined && !supports(child, kind))
      demandHook(linkage.self, child.name, kind, inherited);
    if (own === undefined || own === inherited) continue;
    if (supports(parent, kind)) linkage.overriding.add(own);
    if (inherited === undefined) continue;
    if (inherited.flags & Modifier.final)
      linkage.fail(`Cannot override final property hook ${inherited.fullName}()`);
    // An abstract hook that was itself inherited, from another interface, implements nothing.
    if (own.owner === child.owner || !(own.flags & Modifier.abstract)) checkMethod(linkage, own, inherited);
  }
}

/** Gives a property an interface's abstract hook. It may be an ancestor's property, which must not change. */
function demandHook({ properties, fields }: PhpClass, name: string, kind: HookKind, hook: Routine): void {
  const property = properties.get(name)!;
  const demanding = { ...property, [kind]: hook };
  properties.set(name, demanding);
  if (fields.includes(property)) fields[fields.indexOf(property)] = demanding;
}

/** A plain property that implements an abstract `set` must take all that the hook does. */
export function checkSetType(linkage: Linkage, child: Property, parent: Property): void {
  const { type } = child;
  const taken = parent.set?.signature.parameters[0].type;
  if (!(parent.flags & Modifier.abstract) || child.set !== undefined || !taken || !type) return;
  const owner = `${kindName(parent.owner)} ${parent.owner.displayName}`;
  linkage.require(
    () => isSubtype(taken, type),
    () => linkage.fail(`Set type of ${propertyLabel(child)} must be supertype of ${taken} (as in ${owner})`),
  );
}

/** A parent may have given the property its storage or its other hook. */
export function checkHookedProperty(linkage: Linkage, property: Property): void {
  const { flags, get, set, owner, name } = property;
  const label = propertyLabel(property);
  const isVirtual = flags & Modifier.virtual;
  if (isVirtual && property.initial !== undefined)
    linkage.fail(`Cannot specify default value for virtual hooked property ${label}`);
  if (!isVirtual && get?.returnsReference && set !== undefined) {
    linkage.fail(
      `Get hook of backed property ${owner.displayName}::${name} with set hook may not return by reference`,
    );
  }
  if (flags & Modifier.abstract && !(((get?.flags ?? 0) | (set?.flags ?? 0)) & Modifier.abstract))
    linkage.fail(`Abstract property ${label} must specify at least one abstract hook`);
  if (isVirtual && flags & SET_VISIBILITY && !(get && set)) {
    linkage.fail(
      `${get ? 'Read' : 'Write'}-only virtual property ${label} must not specify asymmetric visibility`,
    );
  }
}

export function checkSetParameter(linkage: Linkage, property: Property): void {
  const { set, type, owner } = property;
  if (set?.owner !== owner || type === null) return;
  const [parameter] = set.signature.parameters;
  linkage.require(
    () => parameter.type === null || isSubtype(type, parameter.type),
    () =>
      linkage.fail(
        `Type of parameter $${parameter.name} of hook ${propertyLabel(property)}::set must be compatible with property type`,
        locationOf(set),
      ),
  );
}
