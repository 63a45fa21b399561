/**
 * Storage that an expression names. Making a place evaluates its operands into `setup`, as PHP does
 * before the right side of an assignment; its methods then walk down from the root, as PHP does after.
 */
import { isThis } from '../analysis/callees.js';
import { isCall, isOrdinaryVariable, isPlace, type Local } from '../analysis/scope.js';
import type { StaticType } from '../analysis/static-type.js';
import type { Expression, Update, Variable } from '../syntax/tree.js';
import { lowerString } from './coercions.js';
import type { Context } from './context.js';
import { elementPlace } from './element-places.js';
import { lowerExpression } from './expressions.js';
import type { Helper } from './module-context.js';
import { assign, literal, logical, member, sequence, type Js } from './nodes.js';
import { mayBeUnset } from './operand-order.js';
import { propertyPlace, staticPropertyPlace } from './property-places.js';
import { isGlobalsElement } from './reads.js';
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
  /** Unless `isUsed`, the result need not be the value. If `value` is the read of a `variable`, that comes last of all. */
  assign(value: Js, type: StaticType, isUsed: boolean, variable?: Variable): Js;
  /** For `+=` and `++`: the current value, and the place to assign the new one to. */
  open(setup: Js[], increments: boolean): [current: Js, target: Place];
  /** Once it is open: tests that it is plain storage, whose array may change in place. */
  ownsValue?(): Js[];
  /** Once it is open, for a property: its object or class, and its name. */
  readonly member?: readonly [owner: Js, name: Js];
  /** `++` or `--`, where that is more than a read and an assignment. */
  step?(operator: Update['operator'], givesOldValue: boolean): Js;
  /** Its value, made ready for a write to one of its elements. That `isIndirect` unless it is `=`, `+=` or their kin. */
  container(purpose?: Purpose, isIndirect?: boolean): Js;
  /** Its value as plain storage has it, if that can be read with no effect. An array there with one holder is ready as it is. */
  stored?(): Js | undefined;
  /** Its value, on the way to a write to one of its properties. */
  descend(purpose?: Purpose): Js;
  /** Its value, made ready for an `unset` of one of its elements. */
  unsetBase(): Js;
  reference(): Js;
  bind(reference: Js): Js;
  unset(): Js;
}

/** What a property, and what an element, needs of the place that it is in. */
export type Owner = Pick<Place, 'read' | 'peek' | 'descend'>;
export type ElementBase = Owner & Pick<Place, 'container' | 'stored' | 'unsetBase'>;

/** Unlike a plain write, `+=` warns of what is missing on its way, and `unset` creates nothing. */
type Purpose = 'update' | 'unset';

/** An index or a name. PHP reads a variable only when it walks to the place: `$a[$i] = $i++`. */
export function lateOperand(
  context: Context,
  node: Expression,
  setup: Js[],
  lower = lowerExpression,
): () => Js {
  if (isOrdinaryVariable(node)) return () => lower(context, node);
  const lowered = lower(context, node);
  // `(int) $i` may be the JS variable itself.
  const value =
    lowered.type === 'Identifier' ? context.saved(lowered, setup) : context.reusable(lowered, setup);
  return () => value;
}

export function lowerPlace(context: Context, node: Expression, setup: Js[]): Place {
  if (isOrdinaryVariable(node)) return new VariablePlace(context, node);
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

function boxOpener(isIndirect?: boolean): Helper {
  return isIndirect ? 'referenceToPassThrough' : 'referenceContainer';
}

/** The operations of a place that is a `Ref`. */
export function boxPlace(context: Context, box: () => Js): Place {
  const value = (): Js => member(box(), 'value');
  return {
    read: value,
    peek: value,
    descend: value,
    assign: (assigned) => assign(value(), assigned),
    open(): [Js, Place] {
      return [this.read(), this];
    },
    container: (_purpose, isIndirect) => context.call(boxOpener(isIndirect), box()),
    unsetBase: () => context.call('referenceToUnsetIn', box()),
    reference: box,
    bind: (reference) => bindBox(context, box(), reference),
    unset: () => assign(box(), context.call('unbind', box())),
  };
}

/** A class, since there is one for nearly every assignment. */
class VariablePlace implements Place {
  private readonly local: Local;

  constructor(
    private readonly context: Context,
    private readonly node: Variable,
  ) {
    this.local = context.scope.local(node.name);
  }

  read(): Js {
    return lowerVariable(this.context, this.node);
  }

  peek(): Js {
    return peekLocal(this.context, this.local);
  }

  assign(value: Js, type: StaticType, isUsed: boolean): Js {
    const assignment = assignLocal(this.context, this.local, value, type);
    return isUsed && mayBeTyped(this.local) ? sequence([assignment, this.peek()]) : assignment;
  }

  open(): [Js, Place] {
    if (!mayBeUnset(this.context, this.node)) return [this.read(), this];
    // It exists from now on, even if the operator throws.
    const current = this.peek();
    return [logical(current, '??', assign(current, this.read())), this];
  }

  ownsValue(): Js[] {
    return [];
  }

  container(purpose?: Purpose, isIndirect?: boolean): Js {
    const prepared = this.prepared('writable', boxOpener(isIndirect));
    return purpose === 'update' ? afterWarning(this.context, this.node, prepared) : prepared;
  }

  stored(): Js {
    return this.peek();
  }

  descend(purpose?: Purpose): Js {
    return purpose === undefined ? this.peek() : this.read();
  }

  unsetBase(): Js {
    return afterWarning(this.context, this.node, this.prepared('ownedIfArray', 'referenceToUnsetIn'));
  }

  reference(): Js {
    return referenceToLocal(this.context, this.local);
  }

  bind(reference: Js): Js {
    return bindBox(this.context, boxOf(this.context, this.local), reference);
  }

  unset(): Js {
    return unsetLocal(this.context, this.local);
  }

  private prepared(plain: Helper, boxed: Helper): Js {
    const { context, local } = this;
    return local.storage === 'plain'
      ? assign(nameOf(context, local), context.call(plain, nameOf(context, local)))
      : context.call(boxed, boxOf(context, local));
  }
}

/** Whether it is known to be bound to other storage. That may be a typed property, which coerces what is assigned. */
function mayBeTyped({ isRebound, parameter }: Local): boolean {
  return isRebound || parameter?.byReference === true;
}

/** `use`, after the warning that a read of `node` gives if it is an unset variable. */
export function afterWarning(context: Context, node: Expression, use: Js): Js {
  return mayBeUnset(context, node) ? sequence([lowerVariable(context, node as Variable), use]) : use;
}

/** `$$name`, and `$GLOBALS[$name]`. */
function namedPlace(context: Context, table: Js, nameNode: Expression, setup: Js[]): Place {
  const name = lateOperand(context, nameNode, setup, lowerString);
  const kind = table.type === 'Identifier' ? [] : [literal('global ')];
  const box = (): Js => member(context.call('variableToWrite', table, name()), 'box');
  return {
    ...boxPlace(context, box),
    read: () => context.call('readVariable', table, name(), ...kind),
    peek: () => context.call('peekVariable', table, name()),
    open(steps): [Js, Place] {
      return [context.saved(this.read(), steps), this];
    },
    reference: () => context.call('created', box()),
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
