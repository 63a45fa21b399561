import { error } from '../errors/throwing.js';
import { observer } from '../lifetimes/observer.js';
import {
  asElement,
  copySlot,
  dereference,
  elementsMayBeReferences,
  elementValue,
  hold,
  Ref,
  release,
  replace,
  share,
} from '../values/reference.js';
import { int, INT_MAX, type Int, type Key, type Slot, type Value } from '../values/value.js';
import { emptyShape, emptyTableFor, KeyTable, type NamedKey } from './key-table.js';
import { Layout, packingOf, PLAIN, type Bookmark } from './layout.js';
import { blankSlots } from './packed.js';

const NO_VALUES: readonly unknown[] = [];

/** A list that starts at a key up to this one has vacancies before it, so that its keys are still its positions. */
export const LATEST_START = 2;

/** An array's values by key when they are sure to be a plain JS array, and otherwise none. */
function plainValues(slots: unknown[], table: KeyTable | null): readonly unknown[] {
  const isByPosition = table === null || table.firstKey === 0;
  return isByPosition && (elementsMayBeReferences === false || !hasReference(slots)) ? slots : NO_VALUES;
}

function hasReference(slots: unknown[]): boolean {
  for (let position = 0; position < slots.length; position++) if (slots[position] instanceof Ref) return true;
  return false;
}

/**
 * PHP's ordered map. Keys passed to it are already normalised (see `toKey`).
 *
 * Only an array with at most one holder may be changed: see `owned`.
 */
export class PhpArray {
  /** How many variables, elements, properties and running calls hold it. */
  holders = 0;
  private layout = PLAIN;
  /** For compiled loops, as a field because a getter is a fifth slower: see `plainValues`. */
  list: readonly unknown[];

  /** Adopts `slots` as they are: `listOf` also holds the arrays among them. */
  constructor(
    /** In a map, a removed entry leaves `undefined`. The last position is never vacant. */
    readonly slots: (Slot | undefined)[] = [],
    /** Null for a packed list, whose keys are its positions. */
    readonly table: KeyTable | null = null,
  ) {
    this.list = plainValues(slots, table);
  }

  get size(): number {
    return this.slots.length - this.layout.vacancies;
  }

  /** Whether `slots` are just its values, with the keys 0, 1, 2… */
  get isPlainList(): boolean {
    return this.table === null && this.list === this.slots;
  }

  get hasLostEntry(): boolean {
    return this.layout.packing !== undefined;
  }

  /** The position of `current()`. */
  get pointer(): number {
    return this.layout.pointer;
  }

  set pointer(position: number) {
    if (position !== this.layout.pointer) this.ownLayout().pointer = position;
  }

  /** For a map: the key that `[]` takes, or null until it has had an int key. */
  get nextKey(): Int | null {
    return this.layout.nextKey;
  }

  set nextKey(key: Int | null) {
    if (key !== this.layout.nextKey) this.ownLayout().nextKey = key;
  }

  /** For a map: a position before which all are vacant. */
  get start(): number {
    return this.layout.start;
  }

  get bookmarks(): Bookmark[] | null {
    return this.layout.bookmarks;
  }

  /** Moves `bookmark` along with the entries from now on. */
  keep(bookmark: Bookmark): void {
    const bookmarks = (this.ownLayout().bookmarks ??= []);
    if (!bookmarks.includes(bookmark)) bookmarks.push(bookmark);
  }

  forget(bookmark: Bookmark | null | undefined): void {
    if (this.bookmarks !== null) this.layout.bookmarks = this.bookmarks.filter((other) => other !== bookmark);
  }

  /** The one way to change `slots` or `table`, and what to call after putting a reference into `slots` directly. It reads a whole list. */
  setStorage(slots: (Slot | undefined)[], table: KeyTable | null): void {
    const storage = this as { -readonly [Field in 'slots' | 'table']: PhpArray[Field] };
    storage.slots = slots;
    storage.table = table;
    this.list = plainValues(slots, table);
  }

  /** The position of `key`, or -1. */
  find(key: Key): number {
    if (this.table !== null) return this.table.find(key);
    return typeof key === 'number' && key >= 0 && key < this.slots.length ? key : -1;
  }

  findNamed(key: NamedKey): number {
    return this.table === null ? -1 : this.table.findNamed(key);
  }

  keyAt(position: number): Key {
    return this.table === null ? position : this.table.keys[position]!;
  }

  /** The first occupied position at or after `position`; `slots.length` when there is none. */
  occupiedFrom(position: number): number {
    const { slots } = this;
    if (position < this.start) position = this.start;
    while (position < slots.length && slots[position] === undefined) position++;
    return position;
  }

  /** How many entries come before `position`. */
  rankOf(position: number): number {
    return this.layout.vacancies === 0 ? position : this.slots.slice(0, position).filter(isOccupied).length;
  }

  has(key: Key): boolean {
    return this.find(key) >= 0;
  }

  get(key: Key): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : elementValue(this.slots[position]!);
  }

  /** Assigns, through the element's reference if it is one. */
  set(key: Key, value: Value): void {
    const position = this.find(key);
    if (position < 0) return this.insert(key, hold(value));
    const previous = this.slots[position];
    if (elementsMayBeReferences === true && previous instanceof Ref) previous.value = value;
    else this.slots[position] = replace(value, previous);
  }

  push(value: Value): void {
    if (this.table === null) this.addSlot(hold(value));
    else this.insert(this.freeKey(), hold(value));
  }

  /** Makes the element, or a new last one, an alias of `reference`. */
  bind(key: Key | undefined, reference: Ref): void {
    this.put(key, asElement(share(reference)));
  }

  /** Adds a slot of another array as PHP's functions do: a live reference stays one. */
  copyIn(key: Key | undefined, slot: Slot): void {
    this.put(key, copySlot(slot));
  }

  /** Turns the element into a reference, creating it if need be. */
  reference(key: Key): Ref {
    const position = this.find(key);
    if (position < 0) this.insert(key, null);
    return this.referenceAt(position < 0 ? this.slots.length - 1 : position);
  }

  referenceAt(position: number): Ref {
    const slot = this.slots[position];
    if (slot instanceof Ref) return slot;
    const reference = (this.slots[position] = asElement(new Ref(slot)));
    this.list = NO_VALUES;
    release(slot);
    observer?.changed(this, this.keyAt(position));
    return reference;
  }

  delete(key: Key): void {
    const position = this.find(key);
    if (position < 0) return;
    const { slots } = this;
    const layout = this.ownLayout();
    if (layout.packing === undefined) layout.packing = packingOf(this);
    const table = this.ownTable();
    const removed = slots[position];
    table.remove(position);
    slots[position] = undefined;
    layout.vacancies++;
    while (slots.length > 0 && slots[slots.length - 1] === undefined) {
      slots.pop();
      table.keys.pop();
      layout.vacancies--;
    }
    layout.start = slots.length === 0 ? 0 : this.occupiedFrom(0);
    if (position >= slots.length) this.movePositions((from) => Math.min(from, slots.length));
    if (layout.vacancies > 16 && layout.vacancies * 2 > slots.length) this.compact(table);
    release(removed);
  }

  /** The key that `[]` takes. */
  freeKey(): Int {
    if (this.table === null) return this.slots.length;
    if (this.nextKey === INT_MAX && this.has(INT_MAX)) {
      throw error('Cannot add element to the array as the next element is already occupied');
    }
    return this.nextKey ?? 0;
  }

  /** Makes `[]` go on from `key`, as if the keys below it had been used and removed. */
  reserveKeysBelow(key: Int | null): void {
    if (key === null || (this.table === null && key === this.size)) return;
    this.ownTable();
    this.nextKey = key;
  }

  /** A copy that nothing holds yet. */
  copy(): PhpArray {
    const slots = this.slots.slice();
    for (let position = 0; position < slots.length; position++) {
      const slot = slots[position];
      if (typeof slot !== 'object') continue;
      // A reference to the array itself stays one, though it has no other holder.
      slots[position] = slot instanceof Ref && slot.value === this ? share(slot) : copySlot(slot);
    }
    if (this.table !== null) this.table.shared = true;
    const copy = new PhpArray(slots, this.table);
    if (this.layout === PLAIN) return copy;
    copy.adoptLayout(this);
    if (copy.pointer >= slots.length) copy.pointer = 0;
    copy.layout.bookmarks = this.bookmarks?.map((bookmark) => ({ ...bookmark })) ?? null;
    return copy;
  }

  /** A copy of a record, with no room to spare, that has `slot` under a new key; if the key leads to another shape. */
  copyAdding(key: NamedKey, slot: Slot): PhpArray | undefined {
    const table = this.layout === PLAIN ? this.table?.successor(key) : undefined;
    if (table === undefined) return undefined;
    const { length } = this.slots;
    const slots = blankSlots<Slot>(length + 1);
    for (let position = 0; position < length; position++) slots[position] = copySlot(this.slots[position]!);
    slots[length] = slot;
    return new PhpArray(slots, table);
  }

  /** Takes over the entries of `source`, which must not be used again. */
  become(source: PhpArray): void {
    const previous = this.slots;
    this.setStorage(source.slots, source.table);
    this.adoptLayout(source);
    previous.forEach(release);
  }

  /** Visits the entries in order. */
  forEach(visit: (value: Value, key: Key) => void): void {
    this.forEachSlot((slot, key) => visit(dereference(slot), key));
  }

  forEachSlot(visit: (slot: Slot, key: Key) => void): void {
    for (let position = this.start; position < this.slots.length; position++) {
      const slot = this.slots[position];
      if (slot !== undefined) visit(slot, this.keyAt(position));
    }
  }

  values(): Value[] {
    const values = this.withoutVacancies(this.slots);
    if (!elementsMayBeReferences) return values as Value[];
    for (let position = 0; position < values.length; position++) {
      const slot = values[position];
      if (slot instanceof Ref) values[position] = slot.value;
    }
    return values as Value[];
  }

  keys(): Key[] {
    return this.table === null ? positionsBelow(this.slots.length) : this.withoutVacancies(this.table.keys);
  }

  private withoutVacancies<Item>(items: (Item | undefined)[]): Item[] {
    return this.layout.vacancies === 0 ? (items.slice() as Item[]) : items.filter(isOccupied);
  }

  private put(key: Key | undefined, slot: Slot): void {
    const position = key === undefined ? -1 : this.find(key);
    if (position < 0) this.insert(key ?? this.freeKey(), slot);
    else {
      release(this.slots[position]);
      this.slots[position] = slot;
    }
    if (slot instanceof Ref) this.list = NO_VALUES;
  }

  private insert(key: Key, slot: Slot): void {
    this.layout.packing?.(this, this.layout, key);
    const isNew = this.slots.length === 0 && this.layout === PLAIN;
    const extension =
      typeof key === 'string' && (this.table ?? (isNew ? emptyTableFor(key) : null))?.extendedBy(key);
    if (extension) this.setStorage(this.slots, extension);
    else if (this.table !== null || key !== this.slots.length) {
      const table = this.ownTable();
      if (this.slots.length === 0 && typeof key === 'number' && key <= LATEST_START)
        this.leaveVacant(table, key);
      table.add(key);
      if (table.firstKey !== 0) this.list = NO_VALUES;
      if (typeof key !== 'string' && (this.nextKey === null || key >= this.nextKey))
        this.nextKey = keyAfter(key);
    }
    this.addSlot(slot);
  }

  /** Gives an empty array that many vacancies. */
  private leaveVacant(table: KeyTable, count: number): void {
    if (count <= 0) return;
    const { slots } = this;
    const layout = this.ownLayout();
    while (slots.length < count) slots[slots.length] = table.keys[table.keys.length] = undefined;
    layout.vacancies = layout.start = count;
    table.firstKey = 0;
    this.list = slots;
  }

  /** Records that gain the same literal keys in the same order go on sharing a table. */
  insertNamed(key: NamedKey, slot: Slot): void {
    const next = (this.table ?? (this.slots.length === 0 ? emptyShape() : null))?.successor(key);
    if (next === undefined) return this.insert(key.name, slot);
    this.setStorage(this.slots, next);
    this.addSlot(slot);
  }

  /**
   * V8 stops inlining `push` at a site that has seen a list of ints take anything else. But a store that has once
   * had to grow a long array is slow for every array from then on.
   */
  private addSlot(slot: Slot): void {
    const { slots } = this;
    if (slots.length < 10_000) slots[slots.length] = slot;
    else slots.push(slot);
  }

  private ownLayout(): Layout {
    return this.layout === PLAIN ? (this.layout = new Layout()) : this.layout;
  }

  private ownTable(): KeyTable {
    const { table, slots } = this;
    if (table !== null && !table.shared) return table;
    // A list that a built-in has emptied goes on from 0 even after a negative key, and has noted that.
    if (table === null) this.nextKey = slots.length > 0 ? slots.length : this.nextKey && 0;
    const own = new KeyTable(table === null ? this.keys() : table.keys.slice());
    this.setStorage(slots, own);
    return own;
  }

  private compact(table: KeyTable): void {
    this.movePositions((from) => this.rankOf(from));
    this.setStorage(this.slots.filter(isOccupied), new KeyTable(table.keys.filter(isOccupied)));
    this.layout.vacancies = this.layout.start = 0;
  }

  private movePositions(move: (from: number) => number): void {
    this.pointer = move(this.pointer);
    for (const bookmark of this.bookmarks ?? []) bookmark.position = move(bookmark.position);
  }

  private adoptLayout({ layout: source }: PhpArray): void {
    if (source === this.layout) return;
    const layout = this.ownLayout();
    layout.pointer = source.pointer;
    layout.nextKey = source.nextKey;
    layout.vacancies = source.vacancies;
    layout.start = source.start;
    layout.packing = source.packing;
  }
}

function positionsBelow(length: number): number[] {
  const positions: number[] = [];
  while (positions.length < length) positions.push(positions.length);
  return positions;
}

function isOccupied<Item>(item: Item | undefined): item is Item {
  return item !== undefined;
}

export function keyAfter(key: Int): Int {
  if (typeof key === 'number' && key < Number.MAX_SAFE_INTEGER) return key + 1;
  return key === INT_MAX ? key : int(BigInt(key) + 1n);
}

/** The array that a holder of `array` may change: the same one, or a copy when it has other holders. */
export function owned(array: PhpArray): PhpArray {
  return array.holders > 1 ? hold(array.copy()) : array;
}
