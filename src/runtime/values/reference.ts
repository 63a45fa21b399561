import { PhpArray } from '../arrays/array.js';
import { observer } from '../lifetimes/observer.js';
import type { Loan } from '../objects/property-references.js';
import type { Slot, Value } from './value.js';

/** Checks a value on its way into a reference that a typed property shares, and returns it coerced. */
export interface Constraint {
  admit(value: Value, previous: Value | undefined): Value;
  checkAutoInitialization(reference: Ref): void;
}

/** The storage that aliased variables, elements and properties share. */
export class Ref {
  /** How many places are bound to it. With one, an element is no longer a reference. */
  holders = 1;
  /** Whether PHP has made a reference of it, and it is not just the box of a variable that may become one. */
  wasTaken = false;
  constraint: Constraint | null = null;
  /** `undefined` while it is the box of an unset variable. Only `value` may write it, and an `Alias` has none. */
  content: Value | undefined;
  /** Only a property's reference gains this field. A `WeakMap` would be slower to fill. */
  declare loan?: Loan;

  constructor(value?: Value) {
    this.content = hold(value);
  }

  get value(): Value {
    return this.content as Value;
  }

  set value(value: Value) {
    this.store(value);
  }

  /** For subclasses: V8 leaves `super.value = …` to its C++, which is ten times slower. */
  protected store(value: Value): void {
    if (this.constraint !== null) value = this.constraint.admit(value, this.content);
    this.content = replace(value, this.content);
    observer?.changed(this);
  }
}

export function dereference(slot: Slot): Value;
export function dereference(slot: Slot | undefined): Value | undefined;
export function dereference(slot: Slot | undefined): Value | undefined {
  return typeof slot === 'object' && slot instanceof Ref ? slot.value : slot;
}

/** Counts a new holder of an array. Counting too high costs one copy; counting too low is a bug. */
export function hold<Held>(value: Held): Held {
  if (value instanceof PhpArray) value.holders++;
  return value;
}

/** Undoes one `hold` of an array, or one `share` of a reference. */
export function release(slot: Slot | undefined): void {
  if (typeof slot === 'object' && (slot instanceof PhpArray || slot instanceof Ref)) slot.holders--;
}

/** Counts an operand, an array or a reference, while later operands run. */
export function retain<Operand extends Slot>(operand: Operand): Operand {
  if (operand instanceof Ref) share(operand);
  return hold(operand);
}

/** Undoes `retain`, now that the last of those operands has given `result`. */
export function letGo<Result>(result: Result, operand: Slot): Result {
  release(operand);
  return result;
}

/** Holds `value` in the place of `previous`. */
export function replace<Held>(value: Held, previous: Slot | undefined): Held {
  if (previous instanceof PhpArray) drop(previous, value);
  return hold(value);
}

/** Ends a holder of `array`. If that was the last, and the array is not `surviving`, its elements alias nothing now. */
export function drop(array: PhpArray, surviving: unknown): void {
  if (--array.holders === 0 && elementsMayBeReferences && array !== surviving)
    unbindElements(array, surviving);
}

/** They keep their values, for an expression that has read the array and not yet used it. */
function unbindElements(array: PhpArray, surviving: unknown): void {
  const gone = [array];
  for (const { slots } of gone) {
    for (let position = 0; position < slots.length; position++) {
      const slot = slots[position];
      if (typeof slot !== 'object') continue;
      if (slot instanceof Ref) {
        slot.holders--;
        slots[position] = hold(slot.value);
      } else if (slot instanceof PhpArray && slot.holders === 1 && slot !== surviving) gone.push(slot);
    }
  }
}

/** For a temporary that will not be used again. Unless something has kept it, it stops holding its arrays and references. */
export function abandoning<Result>(result: Result, temporary: Value): Result {
  if (!(temporary instanceof PhpArray) || temporary.holders !== 0 || temporary === result) return result;
  if (elementsMayBeReferences) unbindElements(temporary, result);
  for (const slot of temporary.slots) if (slot instanceof PhpArray) drop(slot, result);
  return result;
}

/** Counts a new place bound to `reference`. Binding an unset variable creates it. */
export function share(reference: Ref): Ref {
  reference.holders++;
  return created(reference);
}

export function created(reference: Ref): Ref {
  reference.wasTaken = true;
  if (reference.value === undefined) reference.value = null;
  return reference;
}

/** `$x = &…`: moves a name from its `previous` box to `reference`. */
export function rebind(reference: Ref, previous: Ref): Ref {
  previous.holders--;
  observer?.rebound(previous);
  return share(reference);
}

/** `unset($x)`: leaves the `previous` box to its other holders and gives the name an empty one. */
export function unbind(previous: Ref): Ref {
  previous.holders--;
  observer?.rebound(previous);
  return new Ref();
}

/** A reference that no place is bound to yet. */
export function temporaryReference(value: Value): Ref {
  const reference = new Ref(value);
  reference.holders = 0;
  return reference;
}

/** False until some array has held a reference, which most programs never make. */
export let elementsMayBeReferences = false;

export function asElement(reference: Ref): Ref {
  elementsMayBeReferences = true;
  return reference;
}

/** `dereference` for a slot of an array, which is quicker while no array has held a reference. */
export function elementValue<Missing extends undefined = never>(slot: Slot | Missing): Value | Missing {
  // V8 tests a bare boolean variable as it would any value.
  return elementsMayBeReferences === true
    ? (dereference(slot) as Value | Missing)
    : (slot as Value | Missing);
}

/** What a copy of a container gets for `slot`: a reference with no other holder is only a value. */
export function copySlot(slot: Slot): Slot {
  if (typeof slot !== 'object') return slot;
  if (slot instanceof PhpArray) return hold(slot);
  if (!(slot instanceof Ref)) return slot;
  return slot.holders > 1 ? asElement(share(slot)) : hold(slot.value);
}

/** A reference to storage that is not a box. That storage keeps its own count on what it held. */
export class Alias extends Ref {
  constructor(
    private readonly read: () => Value | undefined,
    private readonly write: (value: Value) => void,
  ) {
    super();
  }

  override get value(): Value {
    return this.read() as Value;
  }

  override set value(value: Value) {
    this.write(hold(this.constraint === null ? value : this.constraint.admit(value, this.value)));
    observer?.changed(this);
  }
}
