import {
  callMethod,
  ClassFlag,
  complain,
  dereference,
  exception,
  ExceptionClass,
  fieldSlot,
  isInt,
  mangledName,
  membersOf,
  Modifier,
  numberOf,
  PhpArray,
  PhpObject,
  Ref,
  Resource,
  toString,
  typeError,
  type Key,
  type KeyTable,
  type Slot,
  type Value,
} from '../../../runtime/index.js';
import { slotsOf } from '../../arrays/entries.js';
import { entriesOf } from '../dumping/debug-properties.js';
import { serializedFloat } from '../settings/values.js';
import { IncompleteObject, ORIGINAL_NAME } from './incomplete-class.js';
import { counted, layoutOf } from './layouts.js';
import { requireSerializable, running, unshared } from './sharing.js';

/** The number of an object whose `serialize` method gave null. */
const OMITTED = -1;

function serializeKey(key: Key): string {
  return typeof key === 'string' ? `s:${counted(key)};` : `i:${key};`;
}

let sharedLabels: WeakMap<KeyTable, string[]> | undefined;

/** Records that share a key table also share the text of their keys. */
function labelsOf(array: PhpArray, table: KeyTable): string[] {
  let labels = sharedLabels?.get(table);
  if (labels !== undefined) return labels;
  labels = array.keys().map(serializeKey);
  if (table.shared && table.isRecord) (sharedLabels ??= new WeakMap()).set(table, labels);
  return labels;
}

export class Serializer {
  private count = 0;
  private numbers: Map<PhpObject | Ref, number> | undefined;
  /** References with one holder count as values, yet one of them can still close a cycle. */
  private entered: Set<Ref> | undefined;

  /** The text for one value. Objects and references that it has written before become back references. */
  write(slot: Slot): string {
    this.count++;
    if (typeof slot !== 'object') return this.writeValue(slot);
    const value = dereference(slot) ?? null;
    const isReference = slot instanceof Ref && slot.holders > 1;
    const identity = value instanceof PhpObject ? value : isReference ? slot : null;
    if (identity !== null) {
      const number = (this.numbers ??= new Map()).get(identity);
      if (number === OMITTED) return 'N;';
      if (number !== undefined && isReference) this.count--;
      if (number !== undefined) return `${isReference ? 'R' : 'r'}:${number};`;
      this.numbers.set(identity, this.count);
    } else if (slot instanceof Ref) {
      if ((this.entered ??= new Set()).has(slot)) return 'N;';
      this.entered.add(slot);
      const text = this.writeValue(value);
      this.entered.delete(slot);
      return text;
    }
    return this.writeValue(value);
  }

  private writeValue(value: Value): string {
    if (typeof value === 'string' || isInt(value)) return serializeKey(value);
    if (value === null) return 'N;';
    if (typeof value === 'boolean') return `b:${+value};`;
    if (value instanceof PhpArray) return `a:${this.writeArray(value)}`;
    if (value instanceof PhpObject) return this.writeObject(value);
    return value instanceof Resource ? 'i:0;' : `d:${serializedFloat(numberOf(value))};`;
  }

  /** The entries are taken first, since a magic method may change their container. */
  private writeArray(array: PhpArray): string {
    const labels = array.table === null ? null : labelsOf(array, array.table);
    const slots = slotsOf(array).slice();
    let text = `${slots.length}:{`;
    for (let index = 0; index < slots.length; index++)
      text += (labels === null ? serializeKey(index) : labels[index]) + this.write(slots[index]);
    return text + '}';
  }

  private writeFields(object: PhpObject): string {
    const { head, fields, labels } = layoutOf(object.phpClass);
    const slots = fields.map((field) => fieldSlot(object, field));
    let text = '';
    let count = 0;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      if (slot === undefined) continue;
      text += labels[index].text + this.write(slot);
      count++;
    }
    return `${head}${count}:{${text}}`;
  }

  private writeEntries(entries: [Key, Slot][]): string {
    let text = `${entries.length}:{`;
    for (const [key, slot] of entries) text += serializeKey(key) + this.write(slot);
    return text + '}';
  }

  private writeObject(object: PhpObject): string {
    const { phpClass } = object;
    const { name, methods, displayName } = phpClass;
    if (phpClass.flags & ClassFlag.enum) return `E:${counted(`${name}:${membersOf<string>(object).$name}`)};`;
    requireSerializable(phpClass, 'Serialization');
    if (object instanceof IncompleteObject) {
      const entries = entriesOf(object.stored).filter(([key]) => key !== ORIGINAL_NAME);
      return `O:${counted(object.originalName ?? name)}:${this.writeEntries(entries)}`;
    }
    if (methods.has('__serialize')) {
      const data = unshared(() => callMethod(object, '__serialize'));
      if (!(data instanceof PhpArray)) throw typeError(`${displayName}::__serialize() must return an array`);
      return `O:${counted(name)}:${this.writeArray(data)}`;
    }
    if (phpClass.ancestry.has('serializable')) return this.writeCustom(object);
    if (!methods.has('__sleep') && object.dynamic === undefined) return this.writeFields(object);
    const properties = methods.has('__sleep') ? sleepingProperties(object) : storedProperties(object);
    return properties === null ? 'N;' : `O:${counted(name)}:${this.writeEntries([...properties])}`;
  }

  private writeCustom(object: PhpObject): string {
    const { name } = object.phpClass;
    const data = callMethod(object, 'serialize');
    if (typeof data === 'string') return `C:${counted(name)}:${data.length}:{${data}}`;
    if (data !== null) throw exception(ExceptionClass, `${name}::serialize() must return a string or NULL`);
    this.numbers!.set(object, OMITTED);
    return 'N;';
  }
}

function storedProperties(object: PhpObject): Map<string, Slot> {
  const properties = new Map<string, Slot>();
  for (const property of object.phpClass.fields) {
    const slot = fieldSlot(object, property);
    if (slot !== undefined) properties.set(mangledName(property), slot);
  }
  object.dynamic?.forEachSlot((slot, name) => properties.set(name as string, slot));
  return properties;
}

/** The properties that `__sleep` names, or null when it does not give a list. */
function sleepingProperties(object: PhpObject): Map<string, Slot> | null {
  const { name: className, fields } = object.phpClass;
  const misuse = `${className}::__sleep() should return an array only containing the names of instance-variables to serialize`;
  const names = unshared(() => callMethod(object, '__sleep'));
  if (!(names instanceof PhpArray)) {
    complain(misuse);
    return null;
  }
  const stored = storedProperties(object);
  const chosen = new Map<string, Slot>();
  for (const given of names.values()) {
    if (typeof given !== 'string') complain(misuse);
    const name = toString(given);
    const spellings = [name, `\0${className}\0${name}`, `\0*\0${name}`];
    const key = spellings.find((spelling) => stored.has(spelling));
    if (key === undefined) {
      const isUninitialized = fields.some(
        (field) =>
          field.type !== null && !(field.flags & Modifier.virtual) && spellings.includes(mangledName(field)),
      );
      if (!isUninitialized)
        complain(`"${name}" returned as member variable from __sleep() but does not exist`);
    } else if (chosen.has(key)) complain(`"${name}" is returned from __sleep() multiple times`);
    else chosen.set(key, stored.get(key)!);
  }
  return chosen;
}

/** Gives `action` the serializer of the running `serialize`, or a new one. For built-in `Serializable` classes too. */
export function serializing(action: (serializer: Serializer) => string): string {
  const state = running();
  const outer = state.serializer;
  try {
    return action((state.serializer ??= new Serializer()));
  } finally {
    state.serializer = outer;
  }
}
