/** Which property a name means in the running scope, and what that scope may do with it. */
import { deprecate, notice } from '../errors/reporting.js';
import { error, isStackOverflow } from '../errors/throwing.js';
import { currentScope, stack, unwindTo } from '../functions/frames.js';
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
  return property && asSeenFrom(scope, phpClass, property);
}

function asSeenFrom(
  scope: PhpClass | null,
  phpClass: PhpClass,
  property: Property,
): Property | null | undefined {
  if (property.owner !== scope) {
    const own = scope?.properties.get(property.name);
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

/** `resolveProperty` for an access, which a class without the magic `accessor` may be told off for. */
export function accessedProperty(
  { phpClass }: PhpObject,
  name: string,
  accessor: string,
): Property | null | undefined {
  const namesake = phpClass.properties.get(name);
  if (namesake === undefined) return undefined;
  const resolved = asSeenFrom(currentScope(), phpClass, namesake);
  if (
    resolved === undefined &&
    !phpClass.methods.has(accessor) &&
    maySee(namesake.flags, namesake.owner, currentScope(), namesake.root)
  )
    notice(`Accessing static property ${phpClass.displayName}::$${name} as non static`);
  return resolved;
}

export function hiddenProperty({ phpClass }: PhpObject, name: string): unknown {
  return error(
    `Cannot access ${visibilityName(phpClass.properties.get(name)!.flags)} property ${phpClass.displayName}::$${name}`,
  );
}

/** Whether a hook of this very property is running on `object`, and so reaches the storage. */
export function insideHook(object: PhpObject, property: Property): boolean {
  return stack.top.routine.hooked?.name === property.name && stack.top.self === object;
}

let isInHook = false;

/** PHP runs hooks on its native stack, and throws an `Error` when that is full. */
export function callHook(object: PhpObject, hook: Routine, value?: Value): Value {
  if (isInHook) return hook.body.call(object, value);
  const start = stack.top;
  isInHook = true;
  try {
    return hook.body.call(object, value);
  } catch (thrown) {
    // Only the outermost hook has the room to make the error.
    if (!isStackOverflow(thrown)) throw thrown;
    unwindTo(start);
    throw error(
      'Maximum call stack size of 8339456 bytes (zend.max_allowed_stack_size - zend.reserved_stack_size) reached. Infinite recursion?',
    );
  } finally {
    isInHook = false;
  }
}

/** The magic accessor to try: the class has it, it is not already running, and the property is not merely uninitialised. */
export function magicAccessor(
  object: PhpObject,
  key: string,
  name: string,
  property: Property | null | undefined,
): Routine | undefined {
  const method = object.phpClass.methods.get(key);
  if (method === undefined) return undefined;
  for (let { guard } = object; guard !== undefined; guard = guard.outer)
    if (guard.method === method && guard.name === name) return undefined;

  return property && !object.detached?.has(property.key) ? undefined : method;
}

export function callAccessor(object: PhpObject, method: Routine, name: string, ...values: Value[]): Value {
  const outer = object.guard;
  object.guard = { method, name, outer };
  try {
    return method.body.call(object, name, ...values);
  } finally {
    object.guard = outer;
  }
}

/** A clone whose `__clone` or changes are running, each of whose readonly properties may be written once more. */
interface Reinitialization {
  readonly clone: PhpObject;
  readonly written: Property[];
  readonly outer: Reinitialization | undefined;
}

let innermost: Reinitialization | undefined;

export function reinitializing(clone: PhpObject, change: () => void): void {
  const outer = innermost;
  innermost = { clone, written: [], outer };
  try {
    change();
  } finally {
    innermost = outer;
  }
}

/** The readonly properties that a clone has had written so far; `undefined` for any other object. */
export function rewritten(object: PhpObject): Property[] | undefined {
  let running = innermost;
  while (running !== undefined && running.clone !== object) running = running.outer;
  return running?.written;
}

export type Change = 'modify' | 'unset' | 'indirectly modify';

/** Enforces `readonly` and asymmetric visibility. */
export function checkChange(object: PhpObject, property: Property, change: Change): void {
  if (property.flags & Modifier.readonly) {
    const initialized = fieldSlot(object, property) !== undefined;
    if (change === 'indirectly modify' || (initialized && rewritten(object)?.includes(property) !== false)) {
      throw error(`Cannot ${change} readonly property ${propertyLabel(property)}`);
    }
  }
  checkSetVisibility(property, change);
}

function setVisibility({ flags }: Property): number {
  if (flags & Modifier['private(set)']) return Modifier.private;
  return flags & Modifier['protected(set)'] ? Modifier.protected : Modifier.public;
}

export function maySet(property: Property): boolean {
  const visibility = setVisibility(property);
  return visibility === Modifier.public || maySee(visibility, property.owner, currentScope(), property.root);
}

export function checkSetVisibility(property: Property, change: Change): void {
  if (maySet(property)) return;
  const visibility = setVisibility(property);
  const readonly = property.flags & Modifier.readonly && visibility === Modifier.protected ? ' readonly' : '';
  throw error(
    `Cannot ${change} ${visibilityName(visibility)}(set)${readonly} property ${propertyLabel(property)} from ${describeScope(currentScope())}`,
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
