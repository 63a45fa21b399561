/** What each kind of holder holds, in the order in which PHP releases it. */
import { PhpArray } from '../arrays/array.js';
import { Closure } from '../functions/closure.js';
import { Frame } from '../functions/frames.js';
import { Generator } from '../functions/generator.js';
import { Routine } from '../functions/routine.js';
import { PhpClass } from '../objects/class.js';
import { PhpObject } from '../objects/object.js';
import { fieldSlot } from '../objects/property-table.js';
import { Realm } from '../program/realm.js';
import { Scope } from '../program/scope.js';
import { Resource } from '../values/boxes.js';
import { Ref } from '../values/reference.js';
import { isCounted, ledgerOf } from './ledger.js';

/** PHP wraps the subject of a `foreach` in an object, which uses up an id. */
export class LoopIterator extends PhpObject {
  constructor(readonly subject: PhpObject) {
    super();
  }
}

/** The list may have anything else in it too. Its length is the cost of making it. */
export function contentsOf(holder: object): readonly unknown[] {
  if (holder instanceof Ref) return [holder.value];
  if (holder instanceof PhpArray) return holder.slots;
  if (holder instanceof Closure) return capturesOf(holder);
  if (holder instanceof Generator) {
    // Its variables belong to its activation, which ends with its body. Its closure lasts as long as it does.
    const { routine, self } = holder.frame;
    return [holder.slot, holder.currentKey, holder.returned, holder.inner, routine.isBound && self];
  }
  if (holder instanceof LoopIterator) return [holder.subject];
  if (holder instanceof Scope) return boxesOf(holder);
  if (holder instanceof Realm)
    return withInternals([holder.errorHandler, holder.exceptionHandler, ...holder.autoloaders]);
  if (holder instanceof Routine) return [...(holder.statics?.values() ?? [])];
  return holder instanceof PhpObject ? stateOf(holder) : withInternals(Object.values(holder));
}

function capturesOf({ captures, statics, self }: Closure): unknown[] {
  const values: unknown[] = [];
  for (const name in captures) values.push(captures[name]);
  if (statics !== undefined) values.push(...statics.values());
  values.push(self);
  return values;
}

function stateOf(object: PhpObject): unknown[] {
  // Internal state that points back at its object is no cycle to PHP.
  const values =
    object.strongValues?.() ??
    (hasInternals(object.phpClass)
      ? withInternals(Object.values(object)).map(
          (value) => value !== object && value !== object.dynamic && value,
        )
      : []);
  if (object.dynamic !== undefined) for (const slot of object.dynamic.slots) values.push(slot);
  for (const property of object.phpClass.fields) values.push(fieldSlot(object, property));
  return values;
}

/** Whether the class is, or extends, a built-in one that may keep values outside its properties. */
export function hasInternals(phpClass: PhpClass): boolean {
  let root = phpClass;
  while (root.parent !== null) root = root.parent;
  return root.file === null && root.key !== 'stdclass';
}

function boxesOf(scope: Scope): Ref[] {
  const boxes: Ref[] = [];
  for (const { box } of scope.variables.values()) {
    ledgerOf(box).isNamed = true;
    boxes.push(box);
  }
  return boxes;
}

/** Adds what the JS objects, arrays, maps and sets among `values` hold, so that a built-in class needs no counting code. */
export function withInternals(values: unknown[]): unknown[] {
  let seen: Set<object> | undefined;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!isInternal(value) || (seen ??= new Set()).has(value)) continue;
    seen.add(value);
    if (value instanceof Map) value.forEach((entry, key) => values.push(key, entry));
    else for (const entry of value instanceof Set ? value : Object.values(value)) values.push(entry);
  }
  return values;
}

function isInternal(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isCounted(value) &&
    !(
      value instanceof PhpArray ||
      value instanceof PhpClass ||
      value instanceof Routine ||
      value instanceof Frame ||
      value instanceof Resource ||
      ArrayBuffer.isView(value)
    )
  );
}
