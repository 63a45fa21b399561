/** Which property a name means in the running scope, and what that scope may do with it. */
import { deprecate } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { currentScope, frame } from '../functions/frames.js';
import type { Routine } from '../functions/routine.js';
import type { Value } from '../values/value.js';
import type { PhpClass, Property } from './class.js';
import { ClassFlag, Modifier, visibilityName } from './modifiers.js';
import type { PhpObject } from './object.js';
import { fieldSlot } from './property-table.js';
import { propertyLabel } from './typed-properties.js';
import { describeScope, maySee } from './visibility.js';

/** The declared property, `undefined` for a dynamic one, or null for one that `scope` may not see. */
export function resolveProperty(
  phpClass: PhpClass,
  name: string,
  scope: PhpClass | null = currentScope(),
): Property | null | undefined {
  const property = phpClass.properties.get(name);
  if (property === undefined) return undefined;
  if (property.owner !== scope) {
    const own = scope?.properties.get(name);
    if (
      own?.owner === scope &&
      own.flags & Modifier.private &&
      !(own.flags & Modifier.static) &&
      phpClass.isA(scope!)
    )
      return own;
    if (!maySee(property.flags, property.owner, scope, property.root)) {
      return property.flags & Modifier.private && property.owner !== phpClass ? undefined : null;
    }
  }
  return property.flags & Modifier.static ? undefined : property;
}

export function hiddenProperty({ phpClass }: PhpObject, name: string): unknown {
  return error(
    `Cannot access ${visibilityName(phpClass.properties.get(name)!.flags)} property ${phpClass.displayName}::$${name}`,
  );
}

/** Whether a hook of this very property is running on `object`, and so reaches the storage. */
export function insideHook(object: PhpObject, property: Property): boolean {
  return frame.routine.hooked?.name === property.name && frame.self === object;
}

/** The magic accessor to try: the class has it, it is not already running, and the property is not merely uninitialised. */
export function magicAccessor(
  object: PhpObject,
  key: string,
  name: string,
  property: Property | null | undefined,
): Routine | undefined {
  const method = object.phpClass.methods.get(key);
  if (method === undefined || object.guards?.has(key + name)) return undefined;
  return property && !object.detached?.has(property.key) ? undefined : method;
}

export function callAccessor(object: PhpObject, method: Routine, name: string, ...values: Value[]): Value {
  const guard = method.name.toLowerCase() + name;
  const guards = (object.guards ??= new Set());
  guards.add(guard);
  try {
    return method.callOn(object, name, ...values);
  } finally {
    guards.delete(guard);
  }
}

/** The readonly properties of the clone whose `__clone` is running, each of which may be written once more. */
export const reinitializable = new WeakMap<PhpObject, Set<Property>>();

export type Change = 'modify' | 'unset' | 'indirectly modify';

/** Enforces `readonly` and asymmetric visibility. */
export function checkChange(object: PhpObject, property: Property, change: Change): void {
  if (property.flags & Modifier.readonly) {
    const initialized = fieldSlot(object, property) !== undefined;
    if (change === 'indirectly modify' || (initialized && !reinitializable.get(object)?.has(property))) {
      throw error(`Cannot ${change} readonly property ${propertyLabel(property)}`);
    }
  }
  checkSetVisibility(property, change);
}

export function checkSetVisibility(property: Property, change: Change): void {
  const { flags } = property;
  const visibility =
    flags & Modifier['private(set)']
      ? Modifier.private
      : flags & Modifier['protected(set)']
        ? Modifier.protected
        : 0;
  if (visibility === 0) return;
  const scope = currentScope();
  if (maySee(visibility, property.owner, scope, property.root)) return;
  const readonly = flags & Modifier.readonly && visibility === Modifier.protected ? ' readonly' : '';
  throw error(
    `Cannot ${change} ${visibilityName(visibility)}(set)${readonly} property ${propertyLabel(property)} from ${describeScope(scope)}`,
  );
}

export function checkDynamicName(name: string): void {
  if (name[0] === '\0') throw error('Cannot access property starting with "\\0"');
}

export function checkDynamicCreation({ phpClass }: PhpObject, name: string): void {
  checkDynamicName(name);
  if (phpClass.allowsDynamicProperties) return;
  const label = `${phpClass.displayName}::$${name}`;
  if (phpClass.refuses.dynamicProperties || phpClass.flags & ClassFlag.readonly)
    throw error(`Cannot create dynamic property ${label}`);
  deprecate(`Creation of dynamic property ${label} is deprecated`);
}
