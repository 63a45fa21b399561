import { fatal } from '../errors/reporting.js';
import type { Routine } from '../functions/routine.js';
import { lowerCase } from '../values/text.js';
import type { Members, PhpClass } from './class.js';
import { collectMembers, type ClassFeature } from './declaration.js';
import { newMembers } from './linking.js';
import { findClass } from './lookup.js';
import { ClassFlag, Modifier, VISIBILITY } from './modifiers.js';

export interface TraitRule {
  trait?: string;
  method: string;
  alias?: string;
  modifier?: keyof typeof Modifier;
  insteadOf?: string[];
}

/** The features of each trait, which bring in the traits that it uses itself. */
type TraitAnnotations = { features?: ClassFeature[] };

export function useTraits(names: string[], rules: TraitRule[] = []): ClassFeature {
  return (members) => {
    const own = new Set(members.methods.map((method) => lowerCase(method.name)));
    for (const trait of names.map(requireTrait)) {
      members.self.traits.push(trait);
      const borrowed = instantiateTrait(trait, members.self);
      for (const method of borrowed.methods) {
        for (const variant of variantsOf(method, trait, rules, members.self)) {
          if (!own.has(lowerCase(variant.name))) addMethod(members, variant);
        }
      }
      members.properties.push(
        ...borrowed.properties.filter(({ name }) => !members.properties.some((other) => other.name === name)),
      );
      members.constants.push(
        ...borrowed.constants.filter(({ name }) => !members.constants.some((other) => other.name === name)),
      );
    }
  };
}

function requireTrait(name: string): PhpClass {
  const trait = findClass(name) ?? fatal(`Trait "${name}" not found`);
  return trait.flags & ClassFlag.trait ? trait : fatal(`${name} is not a trait`);
}

/** Runs the trait's declarations again, so that `self` and the statics of its methods are the user's. */
function instantiateTrait(trait: PhpClass, self: PhpClass): Members {
  const members: Members = { ...newMembers(self), file: trait.file };
  collectMembers(members, trait.declareMembers!, trait.tag);
  const direct = self.traits.length;
  for (const feature of (trait.annotations as TraitAnnotations).features ?? []) feature(members);
  self.traits.length = direct;
  return members;
}

function variantsOf(method: Routine, trait: PhpClass, rules: TraitRule[], self: PhpClass): Routine[] {
  const key = lowerCase(method.name);
  const variants: Routine[] = [];
  let excluded = false;
  for (const rule of rules.filter((rule) => lowerCase(rule.method) === key)) {
    if (rule.insteadOf !== undefined) excluded ||= rule.insteadOf.some((name) => findClass(name) === trait);
    else if (rule.trait === undefined || findClass(rule.trait) === trait) {
      const variant =
        rule.alias === undefined
          ? method
          : instantiateTrait(trait, self).methods.find(({ name }) => name === method.name)!;
      const modifier = rule.modifier === undefined ? 0 : Modifier[rule.modifier];
      variant.flags = (modifier & VISIBILITY ? variant.flags & ~VISIBILITY : variant.flags) | modifier;
      if (rule.alias === undefined) continue;
      variant.name = rule.alias;
      (self.traitAliases ??= new Map()).set(rule.alias, `${trait.name}::${rule.method}`);
      variants.push(variant);
    }
  }
  return excluded ? variants : [...variants, method];
}

function addMethod({ methods, self }: Members, method: Routine): void {
  const key = lowerCase(method.name);
  const position = methods.findIndex((other) => lowerCase(other.name) === key);
  if (method.flags & Modifier.abstract && (position >= 0 || self.parent?.methods.has(key))) return;
  methods[position < 0 ? methods.length : position] = method;
}
