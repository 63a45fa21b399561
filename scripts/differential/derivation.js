/**
 * Derives text from a grammar, as a tree of `{ rule, parts }` whose parts are strings and trees.
 *
 * A rule is a list of productions. A production is a template, in which `#name` stands for a rule, or a
 * function of the `Derivation` that gives a template, a list of templates and trees, or `undefined`
 * where it does not apply. A rule's first production always applies, and leads out of the recursion.
 */
export class Derivation {
  #enabled = new Map();
  #depths = new Map();

  /** `limits` says how deeply each family of rules may nest. The templates that match one of `themes` are favoured. */
  constructor({ rules, limits, themes }, random, scope) {
    Object.assign(this, { rules, limits, random, scope });
    this.density = random.pick([0.15, 0.3, 0.5]);
    this.theme = random.pick(themes);
  }

  derive(rule) {
    const limit = this.limits.find(({ family }) => family.includes(rule));
    const depth = this.#depths.get(limit) ?? 0;
    const productions = this.#productionsOf(rule);
    const isLeaf = limit !== undefined && this.random.chance(depth / limit.depth);
    if (limit !== undefined) this.#depths.set(limit, depth + 1);
    let parts;
    for (let attempt = 0; parts === undefined; attempt++) {
      const production = isLeaf || attempt > 3 ? productions[0] : this.random.pick(productions);
      parts = typeof production === 'function' ? production(this) : production;
    }
    const tree = this.build(rule, parts);
    this.#depths.set(limit, depth);
    return tree;
  }

  build(rule, parts) {
    const expand = (template) =>
      template.split(/#(\w+)/).map((text, index) => (index % 2 === 0 ? text : this.derive(text)));
    return { rule, parts: [parts].flat(Infinity).flatMap((part) => (part.rule ? part : expand(part))) };
  }

  /** Builds `parts` in another scope. */
  within(scope, rule, parts) {
    const outer = this.scope;
    this.scope = scope;
    const tree = this.build(rule, parts);
    this.scope = outer;
    return tree;
  }

  /**
   * Each program uses a part of the grammar. With all of it, nearly every variable would be aliased and
   * of mixed type, and the optimisations would never apply.
   */
  #productionsOf(rule) {
    if (!this.#enabled.has(rule)) {
      const all = this.rules[rule];
      const isKept = (production, index) =>
        index === 0 ||
        this.random.chance(
          typeof production === 'string' && this.theme.test(production)
            ? 0.8
            : Math.max(this.density, 2 / all.length),
        );
      this.#enabled.set(rule, all.filter(isKept));
    }
    return this.#enabled.get(rule);
  }
}

export function textOf(tree) {
  return typeof tree === 'string' ? tree : tree.parts.map(textOf).join('');
}
