/** Where the elements of an `ArrayObject` or `ArrayIterator` live. */
import {
  constrain,
  dereference,
  detachField,
  dynamicSlot,
  dynamicTable,
  fieldSlot,
  hold,
  mangledName,
  owned,
  PhpArray,
  propertyTable,
  Ref,
  release,
  replace,
  setField,
  share,
  temporaryReference,
  type Bookmark,
  type Key,
  type PhpObject,
  type Property,
  type Slot,
  type Value,
} from '../../../runtime/index.js';

export class ArrayStore {
  /** The iterators that are under way, which keep their places when an element goes. */
  readonly bookmarks = new Set<Bookmark>();
  protected array: PhpArray;

  constructor(array: PhpArray) {
    this.array = hold(array);
  }

  /** The elements that can be counted and iterated, not to be changed. */
  entries(): PhpArray {
    return this.array;
  }

  /** Like `entries`, for an iterator: only the element at `position` need be up to date. */
  entriesAt(_position: number): PhpArray {
    return this.array;
  }

  /** All the elements, as an array that later changes leave alone once something holds it. */
  snapshot(): PhpArray {
    return this.array;
  }

  get(key: Key): Value | undefined {
    return this.array.get(key);
  }

  set(key: Key | undefined, value: Value): void {
    // The value may be the array itself, which must then be copied.
    hold(value);
    if (key === undefined) this.writable().push(value);
    else this.writable().set(key, value);
    release(value);
  }

  reference(key: Key): Ref {
    return this.writable().reference(key);
  }

  bind(key: Key, reference: Ref): void {
    this.writable().bind(key, reference);
  }

  delete(key: Key): void {
    const array = this.writable();
    for (const bookmark of this.bookmarks) array.keep(bookmark);
    array.delete(key);
    for (const bookmark of this.bookmarks) array.forget(bookmark);
  }

  /** Adopts the same elements in another order. */
  reorder(sorted: PhpArray): void {
    this.array = replace(sorted, this.array);
  }

  private writable(): PhpArray {
    const { array } = this;
    if (array.holders <= 1) return array;
    this.array = owned(array);
    release(array);
    return this.array;
  }
}

/** A nested array, whose changes also reach the element of the parent that it came from. */
export class ChildStore extends ArrayStore {
  constructor(
    array: PhpArray,
    private readonly parent: ArrayStore,
    private readonly key: Key,
  ) {
    super(array);
  }

  override set(key: Key | undefined, value: Value): void {
    this.change(() => super.set(key, value));
  }

  override delete(key: Key): void {
    this.change(() => super.delete(key));
  }

  private change(action: () => void): void {
    const { parent, key } = this;
    if (parent.get(key) !== this.array) return action();
    // While the parent holds the array, every change would copy it.
    parent.set(key, null);
    try {
      action();
    } finally {
      parent.set(key, this.array);
    }
  }
}

/** An object's properties, below visibility and types. The inherited array mirrors the public ones. */
export class PropertyStore extends ArrayStore {
  constructor(readonly object: PhpObject) {
    super(new PhpArray());
  }

  override entries(): PhpArray {
    const table = this.snapshot();
    for (const key of this.array.keys()) if (!table.has(key)) super.delete(key);
    table.forEach((value, key) => {
      if (String(key)[0] !== '\0') super.set(key, value);
    });
    return this.array;
  }

  /** The whole mirror is renewed only for a property that has gone, and at the last, which new ones may follow. */
  override entriesAt(position: number): PhpArray {
    const { array } = this;
    const occupied = array.occupiedFrom(position);
    if (occupied + 1 >= array.slots.length) return this.entries();
    const key = array.keyAt(occupied);
    const value = this.get(key);
    if (value === undefined) return this.entries();
    super.set(key, value);
    return this.array;
  }

  override snapshot(): PhpArray {
    return propertyTable(this.object);
  }

  override get(key: Key): Value | undefined {
    return dereference(this.slot(key));
  }

  override set(key: Key | undefined, value: Value): void {
    key ??= this.snapshot().freeKey();
    const field = this.field(key);
    if (field === undefined) dynamicTable(this.object).set(String(key), value);
    else setField(this.object, field, value);
  }

  override reference(key: Key): Ref {
    const slot = this.slot(key);
    if (slot instanceof Ref) return slot;
    const reference = temporaryReference(slot ?? null);
    this.bind(key, reference);
    return reference;
  }

  override bind(key: Key, reference: Ref): void {
    const field = this.field(key);
    if (field === undefined) dynamicTable(this.object).bind(String(key), reference);
    else detachField(this.object, field, share(constrain(reference, field)));
  }

  override delete(key: Key): void {
    const field = this.field(key);
    if (field === undefined) this.object.dynamic?.delete(String(key));
    else detachField(this.object, field, null);
  }

  override reorder(sorted: PhpArray): void {
    super.reorder(sorted);
    const { object } = this;
    const reordered = new PhpArray();
    for (const name of sorted.keys().map(String)) {
      const slot = dynamicSlot(object, name);
      if (slot !== undefined) reordered.copyIn(name, slot);
    }
    object.dynamic?.become(reordered);
  }

  private slot(key: Key): Slot | undefined {
    const field = this.field(key);
    return field === undefined ? dynamicSlot(this.object, String(key)) : fieldSlot(this.object, field);
  }

  field(key: Key): Property | undefined {
    return this.object.phpClass.fields.find((field) => mangledName(field) === key);
  }
}
