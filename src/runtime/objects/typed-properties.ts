import { typeError } from '../errors/throwing.js';
import { coerce } from '../functions/coercion.js';
import { runningStrictly } from '../functions/frames.js';
import type { Routine } from '../functions/routine.js';
import { Kind } from '../functions/type.js';
import { identical } from '../values/comparison.js';
import { hasJustOverflowed } from '../values/increment.js';
import { dereference, Ref, type Constraint } from '../values/reference.js';
import { typeName, valueName, type Slot, type Value } from '../values/value.js';
import type { Property } from './class.js';

export function propertyLabel(property: Property): string {
  return `${property.owner.displayName}::$${property.name}`;
}

function describe(property: Property): string {
  return `property ${propertyLabel(property)} of type ${property.type}`;
}

function describeHolder(property: Property, isShared: boolean): string {
  return `${isShared ? 'a reference held by ' : ''}${describe(property)}`;
}

function refuseOverflow(value: Value, property: Property, isShared: boolean): never {
  const [verb, limit] = (value as number) > 0 ? ['increment', 'maximal'] : ['decrement', 'minimal'];
  throw typeError(`Cannot ${verb} ${describeHolder(property, isShared)} past its ${limit} value`);
}

/** Comes before a null, false or uninitialised property becomes an array. */
export function checkAutoInitialization(property: Property, isShared = false): void {
  if (property.type !== null && !(property.type.mask & Kind.array))
    throw typeError(`Cannot auto-initialize an array inside ${describeHolder(property, isShared)}`);
}

/** `value` as the property's type has it. */
export function admitToProperty(property: Property, value: Value, strict?: boolean): Value {
  const { type } = property;
  if (type === null || type.accepts(value)) return value;
  const coerced = coerce(value, type, strict ?? runningStrictly());
  if (coerced === undefined) throw typeError(`Cannot assign ${valueName(value)} to ${describe(property)}`);
  return coerced;
}

/** `admitToProperty` for a value that replaces `previous`, and so may come from `++` or `--`. */
export function admitInPlaceOf(property: Property, value: Value, previous: Slot | undefined): Value {
  if (hasJustOverflowed(value, dereference(previous)) && property.type?.accepts(value) === false)
    refuseOverflow(
      value,
      property,
      previous instanceof Ref && (previous !== property.cell || previous.wasTaken),
    );
  return admitToProperty(property, value);
}

/** `value` as a reference that the property shares has it. */
export function admitToReference(property: Property, value: Value, previous: Value | undefined): Value {
  if (property.type!.accepts(value)) return value;
  if (hasJustOverflowed(value, previous)) refuseOverflow(value, property, true);
  const coerced = coerce(value, property.type!, runningStrictly());
  if (coerced === undefined)
    throw typeError(`Cannot assign ${valueName(value)} to reference held by ${describe(property)}`);
  return coerced;
}

/** What `__get` gave for a typed property that has been unset. */
export function admitFromGetter(property: Property, value: Value, getter: Routine): Value {
  const { type } = property;
  const admitted =
    type === null || type.accepts(value) ? value : coerce(value, type, getter.file?.strict ?? false);
  if (admitted !== undefined) return admitted;
  throw typeError(
    `Value of type ${valueName(value)} returned from ${property.owner.displayName}::__get() must be compatible with unset ${describe(property)}`,
  );
}

/** The typed properties that share a reference. */
class PropertyTypes implements Constraint {
  readonly properties: Property[] = [];

  checkAutoInitialization(reference: Ref): void {
    for (const property of this.properties) checkAutoInitialization(property, reference.holders > 1);
  }

  admit(value: Value, previous: Value | undefined): Value {
    if (this.properties.length === 1 && this.properties[0].type!.accepts(value)) return value;
    const results = this.properties.map((property) => admitToReference(property, value, previous));
    const conflict = results.findIndex(
      (result) => !Object.is(result, results[0]) && !identical(result, results[0]),
    );
    if (conflict < 0) return results[0];
    const [first, second] = [this.properties[0], this.properties[conflict]].map(describe);
    throw typeError(
      `Cannot assign ${valueName(value)} to reference held by ${first} and ${second}, as this would result in an inconsistent type conversion`,
    );
  }
}

/** Makes writes through `reference` respect the type of a property that is being bound to it. */
export function constrain(reference: Ref, property: Property): Ref {
  if (property.type === null) return reference;
  const value = reference.value ?? null;
  const admitted = admitToProperty(property, value);
  const types = reference.constraint as PropertyTypes | null;
  if (types !== null && !Object.is(admitted, value)) {
    throw typeError(
      `Reference with value of type ${typeName(value)} held by ${describe(types.properties[0])} is not compatible with ${describe(property)}`,
    );
  }
  reference.value = admitted;
  ((reference.constraint ??= new PropertyTypes()) as PropertyTypes).properties.push(property);
  return reference;
}

/** Gives a static property's own cell its type, before it has a value. */
export function constrainCell(cell: Ref, property: Property): void {
  if (property.type !== null)
    ((cell.constraint = new PropertyTypes()) as PropertyTypes).properties.push(property);
}

export function unconstrain(reference: Ref, property: Property): void {
  const properties = (reference.constraint as PropertyTypes | null)?.properties;
  if (!properties?.includes(property)) return;
  properties.splice(properties.indexOf(property), 1);
  if (properties.length === 0) reference.constraint = null;
}
