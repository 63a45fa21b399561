/**
 * In hot code, each `$row['price']` has a key of its own, which learns the table of the records that come there and
 * the position in it. A record with that table is then read or written in place.
 */
import { MIXED } from '../analysis/static-type.js';
import type { Update } from '../syntax/tree.js';
import type { Context } from './context.js';
import { unlessShared } from './list-access.js';
import type { Helper } from './module-context.js';
import {
  allOf,
  assign,
  binary,
  conditional,
  hasJsType,
  index,
  isAtom,
  isPrimitive,
  literal,
  member,
  not,
  sequence,
  type Js,
} from './nodes.js';
import { wordGuard } from './speculation.js';

export class KeyCache {
  private readonly key: Js;

  constructor(
    private readonly context: Context,
    name: string,
  ) {
    const { module } = context;
    this.key = module.constant(name.replaceAll('-', '_'), module.call('namedKey', literal(name)), '$key');
  }

  /** `helper` is one of those that take a named key, and `value` what it is to store. */
  access(helper: Helper, base: Js, value?: Js): Js {
    if (value !== undefined) return this.write(helper, base, value);
    const { context } = this;
    const [first, again] = context.twice(base);
    const general = context.call(helper, this.learning(again), this.key);
    const element = context.call('elementValue', this.slot(again));
    const isKnown = this.knows(first, again, !helper.endsWith('ToUpdate') && helper !== 'entryContainer');
    if (helper.startsWith('entryContainer')) return unlessShared(context, element, general, isKnown);
    const result = helper === 'issetEntry' ? binary(element, '!==', literal(null)) : element;
    return conditional(allOf(isKnown), result, general);
  }

  /** `++` or `--` on a small int, or else the `general` step. */
  step(base: Js, step: Pick<Update, 'operator' | 'prefix'>, general: (container: Js) => Js): Js {
    const [first, again] = this.context.twice(base);
    const isSmall = wordGuard(this.context, this.context.twice(this.slot(again)), MIXED);
    return conditional(
      allOf([...this.knows(first, again, false), isSmall]),
      { type: 'UpdateExpression', ...step, argument: this.slot(again) },
      general(this.learning(again)),
    );
  }

  /** Replacing one scalar by another changes no count. */
  private write(helper: Helper, target: Js, assigned: Js): Js {
    const { context } = this;
    const setup: Js[] = [];
    // A variable could be assigned by the value.
    const base = isAtom(assigned) ? context.reusable(target, setup) : context.saved(target, setup);
    const value = context.reusable(assigned, setup);
    const isVariable = helper === 'withEntry';
    const tests = [
      ...this.knows(base, base, isVariable),
      ...(isVariable ? [binary(member(base, 'holders'), '<=', literal(1))] : []),
      ...[value, this.slot(base)]
        .filter((each) => !isPrimitive(each))
        .map((each) => not(hasJsType(each, 'object'))),
    ];
    const store = assign(this.slot(base), value);
    const general = context.call(helper, this.learning(base), this.key, value);
    return sequence([
      ...setup,
      conditional(allOf(tests), isVariable ? sequence([store, base]) : store, general),
    ]);
  }

  private knows(first: Js, again: Js, mayBeNull: boolean): Js[] {
    const hasTable = (base: Js): Js => binary(member(base, 'table'), '===', member(this.key, 'table'));
    return mayBeNull ? [binary(first, '!=', literal(null)), hasTable(again)] : [hasTable(first)];
  }

  private slot(base: Js): Js {
    return index(member(base, 'slots'), member(this.key, 'position'));
  }

  private learning(base: Js): Js {
    return this.context.call('learning', base, this.key);
  }
}
