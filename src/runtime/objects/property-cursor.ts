import type { Bookmark } from '../arrays/layout.js';
import type { Cursor } from '../arrays/cursors.js';
import { elementValue } from '../values/reference.js';
import type { Slot, Value } from '../values/value.js';
import { Modifier } from './modifiers.js';
import type { PhpObject } from './object.js';
import { resolveProperty } from './property-rules.js';
import { fieldSlot } from './property-table.js';

/** A loop that an exception ends is never closed, so the oldest bookmark goes. A running loop puts its own back. */
const MOST_BOOKMARKS = 64;

/** Goes over the readable properties that the running scope sees, and follows changes made meanwhile. */
export class PropertyCursor<Item extends Slot> implements Cursor<Item> {
  value = null as Item;
  private current = '';
  private stored: Value | undefined = undefined;
  private fieldsSeen = 0;
  private internalsSeen = 0;
  private readonly bookmark: Bookmark = { position: 0 };

  constructor(
    private readonly object: PhpObject,
    /** It may take `stored` for the value, where there is one. */
    private readonly fetch: (object: PhpObject, name: string, stored?: Value) => Item,
  ) {}

  next(): boolean {
    this.stored = undefined;
    const name =
      this.nextField() ?? this.nextDynamic() ?? this.object.internalNames?.()[this.internalsSeen++];
    if (name === undefined) this.close();
    else this.value = this.fetch(this.object, (this.current = name), this.stored);
    return name !== undefined;
  }

  /** An array that was cast to an object may have had the mangled name of a hidden property. */
  key(): Value {
    const name = this.current;
    return name[0] === '\0' ? name.slice(name.lastIndexOf('\0') + 1) : name;
  }

  close(): void {
    this.object.dynamic?.forget(this.bookmark);
  }

  private nextField(): string | undefined {
    const { object } = this;
    const { fields } = object.phpClass;
    while (this.fieldsSeen < fields.length) {
      const field = fields[this.fieldsSeen++];
      const isReadable =
        field.get !== undefined ||
        (!(field.flags & Modifier.virtual) && fieldSlot(object, field) !== undefined);
      if (isReadable && resolveProperty(object.phpClass, field.name) === field) return field.name;
    }
    return undefined;
  }

  private nextDynamic(): string | undefined {
    const { dynamic, phpClass } = this.object;
    if (dynamic === undefined) return undefined;
    const { bookmark } = this;
    if (dynamic.bookmarks?.length === MOST_BOOKMARKS) dynamic.forget(dynamic.bookmarks[0]);
    dynamic.keep(bookmark);
    while ((bookmark.position = dynamic.occupiedFrom(bookmark.position)) < dynamic.slots.length) {
      if (phpClass.fields.length === 0) this.stored = elementValue(dynamic.slots[bookmark.position]);
      const name = dynamic.keyAt(bookmark.position++) as string;
      // A private property of the scope hides a dynamic one of its name.
      if (phpClass.fields.length === 0 || !resolveProperty(phpClass, name)) return name;
    }
    return undefined;
  }
}

export function visibleProperties(object: PhpObject): string[] {
  const cursor = new PropertyCursor(object, (_, name) => name);
  const names: string[] = [];
  while (cursor.next()) names.push(cursor.value);
  return names;
}
