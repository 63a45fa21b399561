import { deprecate } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { currentScope } from '../functions/frames.js';
import { observer } from '../lifetimes/observer.js';
import { rebind, Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import type { PhpClass, Property } from './class.js';
import { defaultValue, resolveClass } from './instantiation.js';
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

function resolve(phpClass: PhpClass, name: string): Property {
  const property = phpClass.properties.get(name);
  // Having a cell means that its own class has been through the checks below.
  const isSettled =
    property?.cell !== undefined && property.owner === phpClass && !(phpClass.flags & ClassFlag.trait);
  return isSettled && visible(property) ? property : resolveFully(phpClass, name, property);
}

function resolveFully(phpClass: PhpClass, name: string, property: Property | undefined): Property {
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
  }
  return property;
}

export function staticCell(property: Property): Ref {
  if (property.cell === undefined) {
    constrainCell((property.cell = new Ref(defaultValue(property))), property);
    observer?.rootChanged(property);
  }
  return property.cell;
}

export function staticProperty(phpClass: PhpClass, name: string): Value {
  const property = resolve(phpClass, name);
  const { content } = staticCell(property);
  if (content === undefined)
    throw error(
      `Typed static property ${propertyLabel(property)} must not be accessed before initialization`,
    );
  return content;
}

export function peekStaticProperty(phpClass: PhpClass, name: string): Value {
  const property = phpClass.properties.get(name);
  return property !== undefined && property.flags & Modifier.static && visible(property)
    ? staticPropertyToDescend(phpClass, name)
    : null;
}

/** The value of a static property whose own property is about to change. */
export function staticPropertyToDescend(phpClass: PhpClass, name: string): Value {
  return staticCell(resolve(phpClass, name)).value ?? null;
}

/** The current value, for `+=` or `++`. */
export function staticPropertyToUpdate(phpClass: PhpClass, name: string): Value {
  return staticPropertyCell(phpClass, name).value ?? staticProperty(phpClass, name);
}

export function assignStaticProperty(phpClass: PhpClass, name: string, value: Value): Value {
  const property = resolve(phpClass, name);
  checkSetVisibility(property, 'modify');
  const cell = staticCell(property);
  cell.value = admitInPlaceOf(property, value, cell);
  return cell.value;
}

/** The storage, for a change in place. */
export function staticPropertyCell(phpClass: PhpClass, name: string): Ref {
  const property = resolve(phpClass, name);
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
