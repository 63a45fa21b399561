/** `use` in a class: each trait's members are declared again, as the user's own. */
import { reportDeprecatedUse } from '../../errors/deprecated.js';
import { error } from '../../errors/throwing.js';
import type { Members, PhpClass } from '../class.js';
import { collectMembers, type ClassOptions, type TraitUse } from '../declaration.js';
import type { Linkage } from '../inheritance/linkage.js';
import { newMembers } from '../linking.js';
import { findClass } from '../lookup.js';
import { ClassFlag } from '../modifiers.js';
import { resolveRules, type TraitRule } from './adaptations.js';
import { addConstants, addProperties } from './data-members.js';
import { MethodComposition, origins } from './methods.js';
import { aliasPrivateMembers } from './private-keys.js';

export function useTraits(names: string[], rules: TraitRule[] = []): TraitUse {
  return {
    load: (self) => [...new Set(names.map((name) => loadTrait(name, self)))],

    compose(members, user, linkage) {
      const { traits } = user;
      const methods = new MethodComposition(members, user, resolveRules(rules, user, linkage), linkage);
      const borrowed = traits.map((trait) => instantiateTrait(trait, members.self, linkage));
      traits.forEach((trait, position) =>
        methods.add(trait, borrowed[position], () => instantiateTrait(trait, members.self, linkage)),
      );
      traits.forEach((trait, position) => addConstants(members, borrowed[position], user, trait, linkage));
      traits.forEach((trait, position) => addProperties(members, borrowed[position], user, trait, linkage));
      return methods.finish();
    },

    finish: aliasPrivateMembers,
  };
}

function loadTrait(name: string, self: PhpClass): PhpClass {
  const trait = findClass(name);
  if (trait === undefined) throw error(`Trait "${name}" not found`);
  if (!(trait.flags & ClassFlag.trait))
    throw error(`${self.displayName} cannot use ${trait.displayName} - it is not a trait`);
  reportDeprecatedUse(`Trait ${trait.name} used by ${self.displayName}`, trait.annotations, trait);
  return trait;
}

/** Runs the trait's declarations again, so that `self` and the statics of its methods are the user's. */
function instantiateTrait(trait: PhpClass, self: PhpClass, linkage: Linkage): Members {
  const members: Members = { ...newMembers(self), file: trait.file };
  collectMembers(members, trait.declareMembers!, trait.tag);
  for (const method of members.methods) origins.set(method, trait);
  (trait.annotations as ClassOptions).traits?.compose(members, trait, linkage);
  return members;
}
