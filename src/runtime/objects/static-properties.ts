import { deprecate } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { currentScope } from '../functions/frames.js';
import { observer } from '../lifetimes/observer.js';
import { rebind, Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import type { PhpClass, Property } from './class.js';
import { defaultValue, resolveClass } from './instantiation.js';
import type { MemberMemo } from './member-memo.js';
import { ClassFlag, Modifier, visibilityName } from './modifiers.js';
import { checkSetVisibility } from './property-rules.js';
import { admitInPlaceOf, constrain, constrainCell, propertyLabel, unconstrain } from './typed-properties.js';
import { maySee } from './visibility.js';

function visible(property: Property): boolean {
  return (
    !!(property.flags & Modifier.public) ||
    maySee(property.flags, property.owner, currentScope(), property.root)
  );
}

type Memo = MemberMemo<Property>;

function resolve(phpClass: PhpClass, name: string, memo?: Memo): Property {
  return memo?.recall(phpClass) ?? lookUp(phpClass, name, memo);
}

function lookUp(phpClass: PhpClass, name: string, memo?: Memo): Property {
  const property = phpClass.properties.get(name);
  if (property !== undefined && !visible(property)) {
    throw error(`Cannot access ${visibilityName(property.flags)} property ${phpClass.displayName}::$${name}`);
  }
  if (property === undefined || !(property.flags & Modifier.static)) {
    throw error(`Access to undeclared static property ${phpClass.displayName}::$${name}`);
  }
  resolveClass(phpClass);
  if (phpClass.flags & ClassFlag.trait) {
    deprecate(
      `Accessing static trait property ${propertyLabel(property)} is deprecated, it should only be accessed on a class using the trait`,
    );
  } else memo?.note(phpClass, property);
  return property;
}

export function staticCell(property: Property): Ref {
  if (property.cell === undefined) {
    constrainCell((property.cell = new Ref(defaultValue(property))), property);
    observer?.rootChanged(property);
  }
  return property.cell;
}

export function staticProperty(phpClass: PhpClass, name: string, memo?: Memo): Value {
  const property = resolve(phpClass, name, memo);
  const cell = staticCell(property);
  const value = cell.content ?? cell.value;
  if (value === undefined)
    throw error(
      `Typed static property ${propertyLabel(property)} must not be accessed before initialization`,
    );
  return value;
}

export function peekStaticProperty(phpClass: PhpClass, name: string, memo?: Memo): Value {
  const property = memo?.recall(phpClass) ?? phpClass.properties.get(name);
  return property !== undefined && property.flags & Modifier.static && visible(property)
    ? staticPropertyToDescend(phpClass, name, memo)
    : null;
}

/** The value of a static property whose own property is about to change. */
export function staticPropertyToDescend(phpClass: PhpClass, name: string, memo?: Memo): Value {
  return staticCell(resolve(phpClass, name, memo)).value ?? null;
}

/** The current value, for `+=` or `++`. */
export function staticPropertyToUpdate(phpClass: PhpClass, name: string, memo?: Memo): Value {
  return staticPropertyCell(phpClass, name, memo).value ?? staticProperty(phpClass, name, memo);
}

export function assignStaticProperty(phpClass: PhpClass, name: string, value: Value, memo?: Memo): Value {
  const property = resolve(phpClass, name, memo);
  checkSetVisibility(property, 'modify');
  const cell = staticCell(property);
  cell.value = admitInPlaceOf(property, value, cell);
  return cell.value;
}

/** The store of `+=` or `++`. A property that has become a reference is checked as one. */
export function updateStaticProperty(phpClass: PhpClass, name: string, value: Value, memo?: Memo): Value {
  const property = resolve(phpClass, name, memo);
  const cell = staticCell(property);
  cell.value = cell.wasTaken ? value : admitInPlaceOf(property, value, cell);
  return cell.value;
}

/** The storage, for a change in place. */
export function staticPropertyCell(phpClass: PhpClass, name: string, memo?: Memo): Ref {
  const property = resolve(phpClass, name, memo);
  checkSetVisibility(property, 'indirectly modify');
  return staticCell(property);
}

export function staticPropertyReference(phpClass: PhpClass, name: string): Ref {
  const cell = staticPropertyCell(phpClass, name);
  const property = phpClass.properties.get(name)!;
  if (cell.value === undefined && !property.type!.accepts(null)) {
    throw error(`Cannot access uninitialized non-nullable property ${propertyLabel(property)} by reference`);
  }
  return cell;
}

export function bindStaticProperty(phpClass: PhpClass, name: string, reference: Ref): Ref {
  const previous = staticPropertyCell(phpClass, name);
  const property = phpClass.properties.get(name)!;
  constrain(reference, property);
  unconstrain(previous, property);
  observer?.rootChanged(property);
  return (property.cell = rebind(reference, previous));
}

export function unsetStaticProperty(phpClass: PhpClass, name: string): never {
  throw error(`Attempt to unset static property ${phpClass.displayName}::$${name}`);
}
