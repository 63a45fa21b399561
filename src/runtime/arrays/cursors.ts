import { warn } from '../errors/reporting.js';
import { PhpObject } from '../objects/object.js';
import { drop, elementValue, type Ref } from '../values/reference.js';
import { valueName, type Slot, type Value } from '../values/value.js';
import { PhpArray } from './array.js';
import type { Bookmark } from './layout.js';
import { referenceContainer } from './writing.js';

/** The state of one `foreach`. */
export interface Cursor<Item extends Slot = Value> {
  /** Moves to the next entry, the first time to the first. */
  next(): boolean;
  readonly value: Item;
  /** `value` as its container has it, where that may be a reference. */
  currentSlot?(): Slot;
  key(): Value;
  /** Lets go of the subject when the loop is left early. What a `return` is taking out of it is `surviving`. */
  close(surviving?: Value): void;
}

/** Holds the array, so that a write inside the loop goes to a copy. */
export class ArrayCursor implements Cursor {
  value: Value = null;
  private position = -1;
  private open = true;

  constructor(private readonly array: PhpArray) {
    array.holders++;
  }

  next(): boolean {
    const { slots } = this.array;
    while (++this.position < slots.length) {
      const slot = slots[this.position];
      if (slot === undefined) continue;
      this.value = elementValue<never>(slot);
      return true;
    }
    this.close();
    return false;
  }

  currentSlot(): Slot {
    return this.array.slots[this.position]!;
  }

  key(): Value {
    return this.array.keyAt(this.position);
  }

  close(surviving?: Value): void {
    if (this.open) drop(this.array, surviving);
    this.open = false;
  }
}

/** The `value` of a cursor, read again: an element that is a reference may have changed since. */
export function latestValue(cursor: Cursor): Value {
  return cursor instanceof ArrayCursor ? elementValue<never>(cursor.currentSlot()) : cursor.value;
}

/** Numbers each `Bookmark.pass`. */
let passes = 0;

/** Follows the variable, so that it sees what the loop adds and removes. */
export class ArrayReferenceCursor implements Cursor<Ref> {
  value!: Ref;
  private currentKey: Value = null;
  private readonly bookmark: Bookmark = { position: 0, pass: 0 };
  private array: PhpArray | null = null;

  /** A `foreach` `ownsSubject`: it alone keeps a call's result alive, or a variable that it has bound elsewhere. */
  constructor(
    private readonly subject: Ref,
    private readonly ownsSubject = false,
  ) {}

  next(): boolean {
    const subject = this.subject.value;
    if (!(subject instanceof PhpArray)) {
      if (this.array !== null && !(subject instanceof PhpObject)) notIterable(subject ?? null);
      return false;
    }
    const array = subject === this.array ? subject : this.moveTo(subject);
    const { bookmark } = this;
    const position = array.occupiedFrom(bookmark.position);
    if (position >= array.slots.length) {
      this.close();
      return false;
    }
    bookmark.position = position + 1;
    bookmark.pass = ++passes;
    this.currentKey = array.keyAt(position);
    this.value = array.referenceAt(position);
    return true;
  }

  /**
   * A copy made by a write inherits the bookmark. Any other array is read from its own pointer, and only that is
   * separated: so a copy made inside the loop sees later references.
   */
  private moveTo(subject: PhpArray): PhpArray {
    const { bookmark, array: previous } = this;
    const inherited = previous && subject.bookmarks?.find(({ pass }) => pass === bookmark.pass);
    const array = inherited ? subject : (referenceContainer(this.subject) as PhpArray);
    if (previous !== null) bookmark.position = inherited?.position ?? array.pointer;
    previous?.forget(bookmark);
    array.forget(inherited);
    array.keep(bookmark);
    return (this.array = array);
  }

  key(): Value {
    return this.currentKey;
  }

  close(): void {
    this.array?.forget(this.bookmark);
    const isLastLoop = !this.array?.bookmarks?.length;
    if (this.ownsSubject && this.subject.holders === 0 && isLastLoop) this.subject.value = null;
  }
}

export function notIterable(subject: Value): void {
  warn(`foreach() argument must be of type array|object, ${valueName(subject)} given`);
}
