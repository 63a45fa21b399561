/** What SPL's classes do about the methods and properties that a program's subclass adds. */
import { propertyTable, type PhpArray, type PhpObject, type Value } from '../../runtime/index.js';

/** `key` is the method's lower-case name. */
export function overrides({ phpClass }: PhpObject, key: string): boolean {
  return phpClass.file !== null && phpClass.methods.get(key)!.file !== null;
}

/** Whether `foreach` must call the `Iterator` methods, instead of reading the internal state. */
export function overridesIteration(object: PhpObject): boolean {
  return (
    object.phpClass.file !== null &&
    ['rewind', 'valid', 'current', 'key', 'next'].some((key) => overrides(object, key))
  );
}

/** The object's properties, then its internal state shown as private properties of `className`. */
export function withPrivateState(
  object: PhpObject,
  className: string,
  state: Record<string, Value>,
): PhpArray {
  const table = propertyTable(object);
  for (const [name, value] of Object.entries(state)) table.set(`\0${className}\0${name}`, value);
  return table;
}
