/** What `var_dump` and `print_r` show of an object. */
import {
  Closure,
  deprecate,
  fatal,
  fieldSlot,
  mangledName,
  mapOf,
  Modifier,
  PhpArray,
  PhpObject,
  stringKey,
  Type,
  type Key,
  type Slot,
} from '../../../runtime/index.js';

/** A `Type` stands for a property of that type that is not initialised. */
export type DebugEntry = readonly [key: Key, slot: Slot | Type];

export function entriesOf(array: PhpArray): [Key, Slot][] {
  const entries: [Key, Slot][] = [];
  array.forEachSlot((slot, key) => entries.push([key, slot]));
  return entries;
}

export function debugProperties(object: PhpObject): DebugEntry[] {
  const table = customTable(object);
  if (table !== undefined) return entriesOf(table);
  const entries: DebugEntry[] = [];
  for (const property of object.phpClass.fields) {
    const slot = fieldSlot(object, property);
    if (slot !== undefined) entries.push([mangledName(property), slot]);
    else if (property.type !== null && !(property.flags & Modifier.virtual))
      entries.push([mangledName(property), property.type]);
  }
  object.dynamic?.forEachSlot((slot, name) => entries.push([name, slot]));
  return entries;
}

function customTable(object: PhpObject): PhpArray | undefined {
  if (object instanceof Closure) return closureTable(object);
  const method = object.phpClass.methods.get('__debuginfo');
  if (method === undefined || (method.file === null && object.debugTable) || object.ignoresDebugInfo?.())
    return object.debugTable?.();
  const table = method.callOn(object);
  if (table instanceof PhpArray) return table;
  if (table !== null) fatal('__debuginfo() must return an array');
  deprecate(
    `Returning null from ${object.phpClass.displayName}::__debugInfo() is deprecated, return an empty array instead`,
  );
  return new PhpArray();
}

function closureTable(closure: Closure): PhpArray {
  const { routine, self } = closure;
  const table = mapOf(
    routine.isBound
      ? [
          ['name', routine.name],
          ['file', routine.file!.path],
          ['line', routine.line],
        ]
      : [['function', routine.fullName]],
  );
  const variables = closureVariables(closure);
  if (variables.size > 0) table.set('static', variables);
  if (self instanceof PhpObject) table.set('this', self);
  const { parameters, required } = routine.signature;
  if (parameters.length > 0) {
    table.set(
      'parameter',
      mapOf(
        parameters.map(({ name, byReference }, position) => [
          `${byReference ? '&' : ''}$${name}`,
          position < required ? '<required>' : '<optional>',
        ]),
      ),
    );
  }
  return table;
}

/** The captures of a closure, then its `static` variables. */
export function closureVariables(closure: Closure): PhpArray {
  const { routine, captures } = closure;
  const variables = new PhpArray();
  const cell = Object.values(captures ?? {});
  routine.details.uses?.forEach((name, position) => {
    const slot = cell[position];
    if (slot !== undefined) variables.copyIn(stringKey(name), slot);
  });
  const statics = (routine.isBound ? closure : routine).statics;
  for (const [name, initial] of routine.details.statics ?? [])
    variables.copyIn(name, statics?.get(name) ?? initial);
  return variables;
}

/** The parts of a mangled name. The owner is `*` for a protected property, and absent for a public one. */
export function unmangle(key: string): { name: string; owner?: string } {
  const end = key[0] === '\0' ? key.lastIndexOf('\0') : -1;
  return end > 1 ? { name: key.slice(end + 1), owner: key.slice(1, key.indexOf('\0', 1)) } : { name: key };
}

/** `name`, `name:protected` or `name:Owner:private`. */
export function propertyHeading(key: string, quote: string): string {
  const { name, owner } = unmangle(key);
  const visibility =
    owner === undefined ? '' : owner === '*' ? ':protected' : `:${quote}${owner}${quote}:private`;
  return quote + name + quote + visibility;
}
