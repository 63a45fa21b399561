/** `insteadof` and `as`. */
import { lowerCase } from '../../values/text.js';
import type { PhpClass } from '../class.js';
import type { Linkage } from '../inheritance/linkage.js';
import { loadedClass } from '../lookup.js';
import { ClassFlag, Modifier } from '../modifiers.js';

/** As it was written. */
export interface TraitRule {
  trait?: string;
  method: string;
  alias?: string;
  modifier?: keyof typeof Modifier;
  insteadOf?: string[];
}

/** What one rule does to the method of `trait` whose lower-case name is `key`. */
export interface Adaptation {
  readonly trait: PhpClass;
  readonly key: string;
  readonly rule: TraitRule;
}

export function resolveRules(rules: TraitRule[], user: PhpClass, linkage: Linkage): Adaptation[] {
  const adaptations: Adaptation[] = [];
  for (const rule of rules) if (rule.insteadOf !== undefined) addExclusions(adaptations, rule, user, linkage);
  for (const rule of rules) {
    if (rule.insteadOf === undefined)
      adaptations.push({ trait: aliasedTrait(rule, user, linkage), key: lowerCase(rule.method), rule });
  }
  return adaptations;
}

function usedTrait(name: string, user: PhpClass, linkage: Linkage): PhpClass {
  const trait = loadedClass(name) ?? linkage.fail(`Could not find trait ${name}`);
  if (!(trait.flags & ClassFlag.trait)) {
    linkage.fail(
      `Class ${trait.name} is not a trait, Only traits may be used in 'as' and 'insteadof' statements`,
    );
  }
  if (!user.traits.includes(trait))
    linkage.fail(`Required Trait ${trait.name} wasn't added to ${user.displayName}`);
  return trait;
}

function addExclusions(exclusions: Adaptation[], rule: TraitRule, user: PhpClass, linkage: Linkage): void {
  const { method } = rule;
  const key = lowerCase(method);
  const preferred = usedTrait(rule.trait!, user, linkage);
  if (!preferred.methods.has(key))
    linkage.fail(
      `A precedence rule was defined for ${preferred.name}::${method} but this method does not exist`,
    );
  for (const name of rule.insteadOf!) {
    const trait = usedTrait(name, user, linkage);
    if (exclusions.some((other) => other.trait === trait && other.key === key)) {
      linkage.fail(
        `Failed to evaluate a trait precedence (${method}). Method of trait ${trait.name} was defined to be excluded multiple times`,
      );
    }
    if (trait === preferred) {
      linkage.fail(
        `Inconsistent insteadof definition. The method ${method} is to be used from ${trait.name}, but ${trait.name} is also on the exclude list`,
      );
    }
    exclusions.push({ trait, key, rule });
  }
}

function aliasedTrait({ trait: name, method, alias }: TraitRule, user: PhpClass, linkage: Linkage): PhpClass {
  const candidates = name === undefined ? user.traits : [usedTrait(name, user, linkage)];
  const [trait, rival] = candidates.filter(({ methods }) => methods.has(lowerCase(method)));
  if (rival !== undefined) {
    linkage.fail(
      `An alias was defined for method ${method}(), which exists in both ${trait.name} and ${rival.name}. Use ${trait.name}::${method} or ${rival.name}::${method} to resolve the ambiguity`,
    );
  }
  if (trait !== undefined) return trait;
  if (name !== undefined)
    linkage.fail(`An alias was defined for ${candidates[0].name}::${method} but this method does not exist`);
  return linkage.fail(
    alias === undefined
      ? `The modifiers of the trait method ${method}() are changed, but this method does not exist. Error`
      : `An alias (${alias}) was defined for method ${method}(), but this method does not exist`,
  );
}
