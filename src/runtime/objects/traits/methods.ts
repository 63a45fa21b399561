/** Which of its traits' methods a class gets, and under which names. */
import { E_COMPILE_WARNING } from '../../errors/levels.js';
import { report } from '../../errors/reporting.js';
import type { Routine } from '../../functions/routine.js';
import { lowerCase } from '../../values/text.js';
import type { Members, PhpClass } from '../class.js';
import type { TraitMethod } from '../declaration.js';
import type { Linkage } from '../inheritance/linkage.js';
import { Modifier, VISIBILITY } from '../modifiers.js';
import type { Adaptation, TraitRule } from './adaptations.js';

/** The trait whose text holds a method. One that arrives by two routes does not collide with itself. */
export const origins = new WeakMap<Routine, PhpClass>();

export class MethodComposition {
  /** By lower-case name. The user's own methods have no trait. */
  private readonly chosen = new Map<string, { method: Routine; trait?: PhpClass }>();
  private readonly abstract: TraitMethod[] = [];

  constructor(
    private readonly members: Members,
    private readonly user: PhpClass,
    private readonly adaptations: Adaptation[],
    private readonly linkage: Linkage,
  ) {
    for (const method of members.methods) this.chosen.set(lowerCase(method.name), { method });
  }

  /** An alias has static variables of its own, so it comes from a fresh copy of the trait. */
  add(trait: PhpClass, { methods }: Members, copy: () => Members): void {
    methods.forEach((method, position) => {
      const { name } = method;
      const key = lowerCase(name);
      const rules = this.adaptations
        .filter((adaptation) => adaptation.trait === trait && adaptation.key === key)
        .map(({ rule }) => rule);
      for (const rule of rules) {
        if (rule.alias === undefined) continue;
        const alias = copy().methods[position];
        alias.name = rule.alias;
        this.applyModifier(alias, rule);
        (this.user.traitAliases ??= new Map()).set(rule.alias, `${trait.name}::${rule.method}`);
        this.choose(alias, trait, name);
      }
      if (rules.some(({ insteadOf }) => insteadOf !== undefined)) return;
      for (const rule of rules) if (rule.alias === undefined) this.applyModifier(method, rule);
      this.choose(method, trait, name);
    });
  }

  private applyModifier(method: Routine, { modifier }: TraitRule): void {
    const before = method.flags;
    const flag = modifier === undefined ? 0 : Modifier[modifier];
    method.flags = (flag & VISIBILITY ? before & ~VISIBILITY : before) | flag;
    const isNews = this.user === this.members.self && lowerCase(method.name) !== '__construct';
    if (isNews && isFinalAndPrivate(method.flags) && !isFinalAndPrivate(before))
      report(
        E_COMPILE_WARNING,
        'Private methods cannot be final as they are never overridden by other classes',
      );
  }

  private choose(method: Routine, trait: PhpClass, originalName: string): void {
    if (method.flags & Modifier.abstract) return void this.abstract.push({ method, trait });
    const key = lowerCase(method.name);
    const rival = this.chosen.get(key);
    if (rival === undefined) {
      this.chosen.set(key, { method, trait });
      this.members.methods.push(method);
    } else if (rival.trait !== undefined && !isSameMethod(method, rival.method)) {
      this.linkage.fail(
        `Trait method ${trait.name}::${originalName} has not been applied as ${this.user.displayName}::${method.name}, because of collision with ${rival.trait.name}::${rival.method.name}`,
      );
    }
  }

  /** Adds the abstract methods that nothing implements, and returns the others. */
  finish(): TraitMethod[] {
    return this.abstract.filter(({ method, trait }) => {
      const key = lowerCase(method.name);
      if (this.chosen.has(key) || this.user.parent?.methods.has(key)) return true;
      this.chosen.set(key, { method, trait });
      this.members.methods.push(method);
      return false;
    });
  }
}

function isFinalAndPrivate(flags: number): boolean {
  return !!(flags & Modifier.final && flags & Modifier.private);
}

function isSameMethod(first: Routine, second: Routine): boolean {
  return (
    origins.get(first) === origins.get(second) &&
    first.text === second.text &&
    !((first.flags ^ second.flags) & VISIBILITY)
  );
}
