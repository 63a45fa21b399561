import { mentions } from '../analysis/effects.js';
import { isOrdinaryVariable, type Local } from '../analysis/scope.js';
import { ARRAY, mayBe, STRING, type StaticType } from '../analysis/static-type.js';
import type { Element, Variable } from '../syntax/tree.js';
import type { Context } from './context.js';
import {
  containerInPlace,
  descendsInPlace,
  isHotIndex,
  overwriting,
  readingInPlace,
  steppingInPlace,
  unlessShared,
} from './list-access.js';
import type { Helper } from './module-context.js';
import { callOnElement, keyCacheOf } from './named-keys.js';
import { assign, literal, sequence, UNDEFINED, type Js } from './nodes.js';
import { isKeyDoubtful, mayBeUnset } from './operand-order.js';
import { afterWarning, lateOperand, lowerPlace, type ElementBase, type Place } from './places.js';
import { isGlobalsElement, readElement } from './reads.js';
import { textBoxOf, writingByte } from './text-boxes.js';
import { nameOf, peekLocal } from './variables.js';

/** Whether a string may be given as the offset in a string, which then raises something. */
function mayBeTextOffset(context: Context, { base, key }: Element): boolean {
  return key !== undefined && [base, key].every((each) => mayBe(context.typeOf(each), STRING));
}

export function elementPlace(context: Context, node: Element, setup: Js[]): Place {
  let base: ElementBase = lowerPlace(context, node.base, setup);
  const key = node.key === undefined ? (): Js => UNDEFINED : lateOperand(context, node.key, setup);
  const quietKey = (): Js =>
    node.key && isOrdinaryVariable(node.key) ? peekLocal(context, context.scope.local(node.key.name)) : key();
  base = context.lifetimes?.elementBase(node.base, base, quietKey()) ?? base;
  const read = (): Js =>
    node.key === undefined ? context.call('readOfAppend') : readElement(context, node, base.read(), key());
  const store = (helper: Helper, container: Js, offset: Js, value: Js, type: StaticType): Js =>
    overwriting(context, node, [container, offset, value], { type, isShared: false }, (...operands) =>
      callOnElement(context, helper, ...operands),
    );
  const baseContainer: Place['container'] = (...intent) => {
    const stored = descendsInPlace(context, node) ? base.stored?.() : undefined;
    const general = base.container(...intent);
    return stored === undefined ? general : unlessShared(context, stored, general);
  };
  const root = isOrdinaryVariable(node.base) ? context.scope.local(node.base.name) : undefined;
  /** PHP converts the key before it reads a variable as the value, and both may warn. */
  const isKeyFirst = (variable?: Variable): boolean =>
    variable !== undefined &&
    mayBeUnset(context, variable) &&
    (isKeyDoubtful(context, node.key) || mayBeTextOffset(context, node));

  const assignInContainer: Place['assign'] = (value, type, _isUsed, variable) => {
    const isGlobal = node.base.kind === 'element' && isGlobalsElement(node.base);
    const isAlias =
      variable && mayBe(type, ARRAY) && (isGlobal || context.scope.local(variable.name).isAliased);
    const helper = isAlias ? 'setElementToAlias' : 'setElement';
    const box = textBoxOf(context, node.base);
    // A variable that is its own key is read once the write has made an array of it.
    const hasOtherKey = node.key && !(isOrdinaryVariable(node.key) && node.key.name === root?.name);
    if (box && hasOtherKey && ![node.key, variable].some((each) => each && mayBeUnset(context, each)))
      return writingByte(context, box, [key(), value], (...operands) =>
        context.call(helper, base.container(), ...operands),
      );
    if (!isKeyFirst(variable)) return store(helper, baseContainer(), key(), value, type);
    const [first, again] = context.twice(base.container());
    return store(helper, first, context.call('offsetIn', again, key()), value, type);
  };

  function assignInVariable(
    local: Local,
    ...[value, type, isUsed, variable]: Parameters<Place['assign']>
  ): Js {
    const again = isUsed ? context.temporary() : undefined;
    const first = again === undefined ? value : assign(again, value);
    const isOwnKey = node.key?.kind === 'variable' && node.key.name === local.name;
    // The variable has become an array, or failed to, by the time that a variable is read as the key or the value.
    const readsLate =
      isOwnKey ||
      (variable !== undefined && mayBeUnset(context, variable)) ||
      (node.key?.kind === 'variable' && mayBeUnset(context, node.key));
    const prepared = readsLate ? [base.container()] : [];
    const offset = isKeyFirst(variable) ? context.call('offsetIn', nameOf(context, local), key()) : key();
    const write = sequence([...prepared, assignElementOfPlain(context, node, offset, first, type)]);
    const assignment = context.lifetimes?.elementWrite(local, quietKey(), write) ?? write;
    if (again === undefined) return assignment;
    if (!mayBe(local.type, STRING)) return sequence([assignment, again]);
    const setup: Js[] = [];
    const writtenKey = isOwnKey ? context.saved(quietKey(), setup) : quietKey();
    return sequence([
      ...setup,
      assignment,
      context.call('assignedElement', nameOf(context, local), writtenKey, again),
    ]);
  }

  const place: Place = {
    read,
    peek: () => callOnElement(context, 'peekElement', base.peek(), key()),
    assign: (...assigned) =>
      root?.storage === 'plain' ? assignInVariable(root, ...assigned) : assignInContainer(...assigned),
    step(operator, givesOldValue) {
      const operation = context.module.helper(operator === '++' ? 'increment' : 'decrement');
      const general = (container: Js, offset: Js): Js =>
        context.call('stepElement', container, offset, operation, ...(givesOldValue ? [literal(true)] : []));
      const container = baseContainer('update', true);
      const [offset, step] = [key(), { operator, prefix: !givesOldValue }];
      const cache = keyCacheOf(context, offset);
      if (cache) return cache.step(container, step, (learnt) => general(learnt, offset));
      if (!descendsInPlace(context, node)) return general(container, offset);
      const setup: Js[] = [];
      const operands: [Js, Js] = [context.saved(container, setup), context.reusable(offset, setup)];
      return sequence([...setup, steppingInPlace(context, node, operands, step, general(...operands))]);
    },
    open(steps) {
      // PHP reads a variable and its key before it finds that the variable is no array.
      const isKeyEarly =
        isOrdinaryVariable(node.base) &&
        node.key !== undefined &&
        mayBeUnset(context, node.key) &&
        !mentions(node.key, node.base.name);
      const early = isKeyEarly ? context.saved(afterWarning(context, node.base, key()), steps) : undefined;
      const container = context.saved(baseContainer(isKeyEarly ? undefined : 'update'), steps);
      const offset = early ?? context.reusable(key(), steps);
      const general = callOnElement(context, 'elementToUpdate', container, offset);
      const current = isHotIndex(context, node)
        ? readingInPlace(context, node, [container, offset], 'present', general)
        : general;
      return [
        current,
        {
          ...place,
          ownsValue: () => [context.call('isArray', container)],
          assign: (value, type) => store('updateElement', container, offset, value, type),
        },
      ];
    },
    container(purpose) {
      const helper = purpose === 'update' ? 'elementContainerToUpdate' : 'elementContainer';
      const outer = baseContainer(purpose, true);
      if (!descendsInPlace(context, node)) return callOnElement(context, helper, outer, key());
      const setup: Js[] = [];
      const operands: [Js, Js] = [context.saved(outer, setup), context.reusable(key(), setup)];
      return sequence([
        ...setup,
        containerInPlace(context, node, operands, context.call(helper, ...operands)),
      ]);
    },
    descend: (purpose) => context.call('elementToDescend', base.descend(purpose), key()),
    unsetBase: () => context.call('elementToUnsetIn', base.unsetBase(), key()),
    reference: () => context.call('elementReference', base.container(undefined, true), key()),
    bind: (reference) => context.call('bindElement', base.container(undefined, true), key(), reference),
    unset: () => context.call('unsetElement', base.unsetBase(), key()),
  };
  return place;
}

/** The variable may hold a string, which the write replaces. */
export function assignElementOfPlain(
  context: Context,
  node: Element,
  key: Js,
  value: Js,
  type: StaticType,
): Js {
  const name = nameOf(context, context.scope.local((node.base as Variable).name));
  return overwriting(context, node, [name, key, value], { type, isShared: true }, (...operands) =>
    assign(name, callOnElement(context, 'withElement', ...operands)),
  );
}
