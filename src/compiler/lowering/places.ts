/**
 * Storage that an expression names. Making a place evaluates its operands into `setup`, as PHP does
 * before the right side of an assignment; its methods then walk down from the root, as PHP does after.
 */
import { openFieldKey } from '../../runtime/objects/member-keys.js';
import { isThis, ownProperty } from '../analysis/callees.js';
import { mentions } from '../analysis/effects.js';
import { isCall, isOrdinaryVariable, isPlace, type Local } from '../analysis/scope.js';
import { mayBe, STRING, type StaticType } from '../analysis/static-type.js';
import type { Element, Expression, Property, StaticProperty, Variable } from '../syntax/tree.js';
import {
  isPlainName,
  likelyFieldKey,
  lowerClass,
  lowerMemberName,
  ownStaticCell,
} from './class-references.js';
import { lowerString } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { assignOpenField, assignOwnField, isFreelyChanged } from './fields.js';
import { isIndexInLoop, listElement, overwriting } from './list-access.js';
import type { Helper } from './module-context.js';
import { callOnElement } from './named-keys.js';
import {
  assign,
  literal,
  logical,
  member,
  optionalMember,
  sequence,
  THIS,
  UNDEFINED,
  type Js,
} from './nodes.js';
import { mayBeUnset } from './operand-order.js';
import { fieldOf, isGlobalsElement, readElement } from './reads.js';
import {
  assignLocal,
  bindBox,
  boxOf,
  lowerVariable,
  nameOf,
  nameTable,
  peekLocal,
  referenceToLocal,
  unsetLocal,
} from './variables.js';

export interface Place {
  read(): Js;
  /** Null or `undefined` for what is missing. */
  peek(): Js;
  /** Unless `isUsed`, the result need not be the value. */
  assign(value: Js, type: StaticType, isUsed: boolean): Js;
  /** For `+=` and `++`: the current value, and the place to assign the new one to. */
  open(setup: Js[], increments: boolean): [current: Js, target: Place];
  /** Once it is open: tests that it is plain storage, whose array may change in place. */
  ownsValue?(): Js[];
  /** `++` or `--`, where that is more than a read and an assignment. */
  step?(operation: Js, givesOldValue: boolean): Js;
  /** Its value, made ready for a write to one of its elements. */
  container(purpose?: Purpose): Js;
  /** Its value, on the way to a write to one of its properties. */
  descend(purpose?: Purpose): Js;
  /** Its value, made ready for an `unset` of one of its elements. */
  unsetBase(): Js;
  reference(): Js;
  bind(reference: Js): Js;
  unset(): Js;
}

/** Unlike a plain write, `+=` warns of what is missing on its way, and `unset` creates nothing. */
type Purpose = 'update' | 'unset';

/** An index or a name. PHP reads a variable only when it walks to the place: `$a[$i] = $i++`. */
function lateOperand(context: Context, node: Expression, setup: Js[], lower = lowerExpression): () => Js {
  if (isOrdinaryVariable(node)) return () => lower(context, node);
  const lowered = lower(context, node);
  // `(int) $i` may be the JS variable itself.
  const value =
    lowered.type === 'Identifier' ? context.saved(lowered, setup) : context.reusable(lowered, setup);
  return () => value;
}

export function lowerPlace(context: Context, node: Expression, setup: Js[]): Place {
  if (isOrdinaryVariable(node)) return variablePlace(context, node);
  if (node.kind === 'dynamicVariable') return namedPlace(context, nameTable(context), node.name, setup);
  if (node.kind === 'element') {
    return isGlobalsElement(node)
      ? namedPlace(context, context.call('globals'), node.key!, setup)
      : elementPlace(context, node, setup);
  }
  if (node.kind === 'property') return propertyPlace(context, node, setup);
  if (node.kind === 'staticProperty') return staticPropertyPlace(context, node, setup);
  return temporaryPlace(context, node, setup);
}

/** The `Ref` of any expression. One with no storage gets a new one, after `complaint` as a notice. */
export function lowerReference(context: Context, node: Expression, complaint?: string): Js {
  if (!isPlace(node)) {
    const notice = complaint === undefined || isThis(node) ? [] : [literal(complaint)];
    return context.call(
      isCall(node) ? 'callForReference' : 'valueAsReference',
      lowerExpression(context, node),
      ...notice,
    );
  }
  const setup: Js[] = [];
  const reference = lowerPlace(context, node, setup).reference();
  return sequence([...setup, reference]);
}

/** The operations of a place that is a `Ref`. */
function boxPlace(context: Context, box: () => Js): Place {
  const value = (): Js => member(box(), 'value');
  return {
    read: value,
    peek: value,
    descend: value,
    assign: (assigned) => assign(value(), assigned),
    open(): [Js, Place] {
      return [this.read(), this];
    },
    container: () => context.call('referenceContainer', box()),
    unsetBase: () => context.call('referenceToUnsetIn', box()),
    reference: box,
    bind: (reference) => bindBox(context, box(), reference),
    unset: () => assign(box(), context.call('unbind', box())),
  };
}

function variablePlace(context: Context, node: Variable): Place {
  const local = context.scope.local(node.name);
  const storage = {
    ...boxPlace(context, () => boxOf(context, local)),
    ...(local.storage === 'plain' && plainOperations(context, local)),
  };
  return {
    ...storage,
    ownsValue: () => [],
    read: () => lowerVariable(context, node),
    peek: () => peekLocal(context, local),
    open(): [Js, Place] {
      if (!mayBeUnset(context, node)) return [this.read(), this];
      // It exists from now on, even if the operator throws.
      const current = peekLocal(context, local);
      return [logical(current, '??', assign(current, this.read())), this];
    },
    container: (purpose) =>
      purpose === 'update' ? afterWarning(context, node, storage.container()) : storage.container(),
    descend: (purpose) => (purpose === undefined ? peekLocal(context, local) : lowerVariable(context, node)),
    unsetBase: () => afterWarning(context, node, storage.unsetBase()),
    assign(value, type, isUsed) {
      const assignment = assignLocal(context, local, value, type);
      return isUsed && mayBeTyped(local) ? sequence([assignment, peekLocal(context, local)]) : assignment;
    },
    reference: () => referenceToLocal(context, local),
    unset: () => unsetLocal(context, local),
  };
}

/** Whether it is known to be bound to other storage. That may be a typed property, which coerces what is assigned. */
function mayBeTyped({ isRebound, parameter }: Local): boolean {
  return isRebound || parameter?.byReference === true;
}

/** `use`, after the warning that a read of `node` gives if it is an unset variable. */
export function afterWarning(context: Context, node: Expression, use: Js): Js {
  return mayBeUnset(context, node) ? sequence([lowerVariable(context, node as Variable), use]) : use;
}

function plainOperations(context: Context, local: Local): Pick<Place, 'container' | 'unsetBase'> {
  const prepared = (helper: 'writable' | 'ownedIfArray'): Js =>
    assign(nameOf(context, local), context.call(helper, nameOf(context, local)));
  return {
    container: () => prepared('writable'),
    unsetBase: () => prepared('ownedIfArray'),
  };
}

/** `$$name`, and `$GLOBALS[$name]`. */
function namedPlace(context: Context, table: Js, nameNode: Expression, setup: Js[]): Place {
  const name = lateOperand(context, nameNode, setup, lowerString);
  const kind = table.type === 'Identifier' ? [] : [literal('global ')];
  return {
    ...boxPlace(context, () => member(context.call('variableToWrite', table, name()), 'box')),
    read: () => context.call('readVariable', table, name(), ...kind),
    peek: () => context.call('peekVariable', table, name()),
    open(steps): [Js, Place] {
      return [context.saved(this.read(), steps), this];
    },
    assign: (value) => assign(member(context.call('createdVariable', table, name()), 'value'), value),
  };
}

/** The result of a call, or another value that a write starts from. */
function temporaryPlace(context: Context, node: Expression, setup: Js[]): Place {
  const value = lowerExpression(context, node);
  if (isCall(node)) {
    const box = context.saved(context.call('callForReference', value), setup);
    return boxPlace(context, () => box);
  }
  const saved = context.reusable(value, setup);
  const get = (): Js => saved;
  return {
    ...boxPlace(context, () => context.call('valueAsReference', saved)),
    read: get,
    peek: get,
    descend: get,
  };
}

function elementPlace(context: Context, node: Element, setup: Js[]): Place {
  let base = lowerPlace(context, node.base, setup);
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
  const place: Place = {
    read,
    peek: () => callOnElement(context, 'peekElement', base.peek(), key()),
    assign(value, type, isUsed) {
      const root = isOrdinaryVariable(node.base) ? context.scope.local(node.base.name) : undefined;
      if (root?.storage !== 'plain') return store('setElement', base.container(), key(), value, type);
      const again = isUsed ? context.temporary() : undefined;
      const first = again === undefined ? value : assign(again, value);
      // The variable has become an array, or failed to, by the time that a variable is read as the key or the value.
      const readsLate =
        (node.key?.kind === 'variable' && (node.key.name === root.name || mayBeUnset(context, node.key))) ||
        context.isCallOf('defined', value.type === 'LogicalExpression' ? value.right : value);
      const prepared = readsLate ? [base.container()] : [];
      const write = sequence([...prepared, assignElementOfPlain(context, node, key(), first, type)]);
      const assignment = context.lifetimes?.elementWrite(root, quietKey(), write) ?? write;
      if (again === undefined) return assignment;
      return sequence([
        assignment,
        mayBe(root.type, STRING)
          ? context.call('assignedElement', nameOf(context, root), quietKey(), again)
          : again,
      ]);
    },
    step: (operation, givesOldValue) =>
      context.call(
        'stepElement',
        base.container('update'),
        key(),
        operation,
        ...(givesOldValue ? [literal(true)] : []),
      ),
    open(steps) {
      // PHP reads a variable and its key before it finds that the variable is no array.
      const isKeyFirst =
        isOrdinaryVariable(node.base) &&
        node.key !== undefined &&
        mayBeUnset(context, node.key) &&
        !mentions(node.key, node.base.name);
      const early = isKeyFirst ? context.saved(afterWarning(context, node.base, key()), steps) : undefined;
      const container = context.saved(base.container(isKeyFirst ? undefined : 'update'), steps);
      const offset = early ?? context.reusable(key(), steps);
      const general = callOnElement(context, 'elementToUpdate', container, offset);
      const current = isIndexInLoop(context, node)
        ? logical(listElement(context, node, container, offset), '??', general)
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
    container: (purpose) =>
      callOnElement(
        context,
        purpose === 'update' ? 'elementContainerToUpdate' : 'elementContainer',
        base.container(purpose),
        key(),
      ),
    descend: (purpose) => context.call('elementToDescend', base.descend(purpose), key()),
    unsetBase: () => context.call('elementToUnsetIn', base.unsetBase(), key()),
    reference: () => context.call('elementReference', base.container(), key()),
    bind: (reference) => context.call('bindElement', base.container(), key(), reference),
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

function propertyPlace(context: Context, node: Property, setup: Js[]): Place {
  const owner = isCall(node.object)
    ? valueHolder(context, node.object, setup)
    : lowerPlace(context, node.object, setup);
  const name = context.reusable(lowerMemberName(context, node.name), setup);
  return propertyOf(context, node, context.lifetimes?.propertyOwner(owner) ?? owner, name);
}

type Owner = Pick<Place, 'read' | 'peek' | 'descend'>;

function valueHolder(context: Context, node: Expression, setup: Js[]): Owner {
  return fixedOwner(context.saved(lowerExpression(context, node), setup));
}

function fixedOwner(object: Js): Owner {
  const get = (): Js => object;
  return { read: get, peek: get, descend: get };
}

function propertyOf(context: Context, node: Property, owner: Owner, name: Js): Place {
  const plainName = isPlainName(node.name) ? node.name : undefined;
  const declared =
    plainName !== undefined && context.hasThis && !context.lifetimes && isThis(node.object)
      ? ownProperty(context.scope.owner, plainName)
      : undefined;
  const field = (): Js => member(THIS, likelyFieldKey(context, node.object, plainName!));
  const withField = (
    helper: 'property' | 'peekProperty' | 'propertyToDescend',
    object: Js,
    intent?: string,
  ): Js => {
    const last = intent === undefined ? [] : [literal(intent)];
    if (plainName === undefined)
      return context.call(helper, object, name, ...(intent ? [UNDEFINED, ...last] : []));
    const [first, again] = context.twice(object);
    return context.call(helper, first, name, fieldOf(context, again, node.object, plainName), ...last);
  };
  return {
    read: () => withField('property', owner.read()),
    peek: () => withField('peekProperty', owner.peek()),
    descend: (intent) => withField('propertyToDescend', owner.descend(intent), intent),
    assign(value, type, isUsed) {
      if (plainName === undefined || declared?.hooks.length)
        return context.call('assignProperty', owner.descend(), name, value);
      if (declared === undefined || isUsed)
        return assignOpenField(context, node, plainName, owner.descend(), { value, type });
      return assignOwnField(context, node, declared, value, type);
    },
    open(steps, increments) {
      const verb = literal(increments ? 'increment/decrement' : 'assign');
      const object = owner.descend('update');
      if (plainName !== undefined && object.type !== 'ThisExpression' && !context.lifetimes) {
        // What has the field is an object.
        const saved = context.saved(object, steps);
        const checked = context.call('propertyOwner', saved, name, verb);
        const present = fieldOf(context, saved, node.object, plainName);
        steps.push(logical(present, '??', checked));
        const target = propertyOf(context, node, fixedOwner(saved), name);
        return [target.read(), target];
      }
      const target = propertyOf(
        context,
        node,
        fixedOwner(
          object.type === 'ThisExpression'
            ? object
            : context.saved(context.call('propertyOwner', object, name, verb), steps),
        ),
        name,
      );
      return [target.read(), target];
    },
    container(intent) {
      const last = intent === undefined ? [] : [literal(intent)];
      if (plainName === undefined)
        return context.call(
          'propertyContainer',
          owner.descend(intent),
          name,
          ...(intent ? [UNDEFINED, ...last] : []),
        );
      if (isFreelyChanged(context, node as Expression))
        return context.call('propertyContainer', THIS, name, field(), ...last);
      const [first, again] = context.twice(owner.descend(intent));
      const open = fieldOf(context, again, node.object, plainName, openFieldKey);
      return context.call(
        'propertyContainer',
        first,
        name,
        logical(open, '&&', fieldOf(context, again, node.object, plainName)),
        ...last,
      );
    },
    unsetBase: () => context.call('propertyToUnsetIn', owner.descend('unset'), name),
    reference: () => context.call('propertyReference', owner.descend(), name),
    bind: (reference) => context.call('bindProperty', owner.descend(), name, reference),
    // `unset($missing->name)` is silent, though a longer path warns.
    unset: () =>
      context.call(
        'unsetProperty',
        owner.descend(isOrdinaryVariable(node.object) ? undefined : 'unset'),
        name,
      ),
  };
}

function staticPropertyPlace(context: Context, node: StaticProperty, setup: Js[]): Place {
  const lowered = lowerClass(context, node.class);
  const phpClass = node.class.kind === 'name' ? lowered : context.saved(lowered, setup);
  const name = context.reusable(lowerMemberName(context, node.name), setup);
  const cell = ownStaticCell(context, node);
  const orElse = (quick: Js | undefined, general: Js): Js =>
    quick ? logical(quick, '??', general) : general;
  const content = cell && optionalMember(cell, 'content');
  return {
    ...boxPlace(context, () => orElse(cell, context.call('staticPropertyCell', phpClass, name))),
    read: () => orElse(content, context.call('staticProperty', phpClass, name)),
    peek: () => orElse(content, context.call('peekStaticProperty', phpClass, name)),
    descend: () => context.call('staticPropertyToDescend', phpClass, name),
    open(): [Js, Place] {
      return [orElse(content, context.call('staticPropertyToUpdate', phpClass, name)), this];
    },
    assign: (value) => context.call('assignStaticProperty', phpClass, name, value),
    reference: () => context.call('staticPropertyReference', phpClass, name),
    bind: (reference) => context.call('bindStaticProperty', phpClass, name, reference),
    unset: () => context.call('unsetStaticProperty', phpClass, name),
  };
}
