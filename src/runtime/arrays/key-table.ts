import { firstByte } from '../values/text.js';
import { isInt32, type Key } from '../values/value.js';
import { IntIndex } from './int-index.js';

/** Up to this many keys, a scan beats a Map. */
const SCAN_LIMIT = 16;
/** A map with more keys than this is unlikely to have the same ones as another. */
const RECORD_SIZE = 8;

/** A shared table starts to remember positions after this many searches, which one that is soon dropped never has. */
const SEARCHES_BEFORE_REMEMBERING = 32;
/** V8 turns an array with wider gaps into a dictionary. */
const MOST_IDS = 1000;
/** Shapes live as long as the literal that they grew from, so their size and their number are bounded. */
export const LARGEST_SHAPE = 24;
const MOST_SHAPES = 10_000;

const NO_POSITIONS = new Array<number | undefined>(1);
const ids = new Map<string, number>();
let shapeCount = 0;

/** A key that the program writes as a literal. */
export class NamedKey {
  /** Zero until a table has had reason to remember it. */
  id = 0;
  /** The last shape that it was added to, and the result. */
  addedTo: KeyTable | undefined = undefined;
  gave: KeyTable | undefined = undefined;
  /** For compiled code: a shared table that has it at `position`. At first, an object that is no array's table. */
  table: object = NO_POSITIONS;
  position = 0;
  /** A place that meets records of many kinds stops changing its mind. */
  lessons = 1000;

  constructor(readonly name: string) {}
}

/** The keys of a map, in order. Copies of an array, and records from one literal, share a table. */
export class KeyTable {
  /** Once set, an array must copy the table before it adds or removes a key. */
  shared = false;
  /** Set while each key is this plus its position, as in a list that has gaps or starts at 1. */
  firstKey: number | null = null;
  private lastHit = 0;
  private extension: KeyTable | null = null;
  private lastAdded: string | null = null;
  /** Set for a shape, a table that literals alone have made: the shapes with one more key. */
  successors: Map<string, KeyTable> | null = null;
  /** By `NamedKey.id`. */
  private remembered = NO_POSITIONS;
  private searches = 0;
  /** Each is made when it is first needed: one for 32-bit ints, and one for the other keys. */
  private ints: IntIndex | null = null;
  private positions: Map<Key, number> | null = null;

  /** A removed key leaves `undefined`, so that positions stay put. */
  constructor(readonly keys: (Key | undefined)[]) {
    // The last position is never vacant.
    const last = keys.length > 0 ? keys[keys.length - 1] : undefined;
    const first = typeof last === 'number' ? last + 1 - keys.length : null;
    if (first !== null && countsFrom(first, keys)) this.firstKey = first;
  }

  find(key: Key): number {
    const { keys, firstKey } = this;
    if (firstKey !== null) {
      const position = typeof key === 'number' ? key - firstKey : -1;
      return position >= 0 && position < keys.length && keys[position] === key ? position : -1;
    }
    if (keys.length > SCAN_LIMIT)
      return isInt32(key) ? (this.ints ??= new IntIndex(keys)).find(key) : this.lookUp(key);
    if (typeof key !== 'string')
      return typeof key === 'number' ? positionOfInt(keys, key) : keys.indexOf(key);
    for (let position = 0; position < keys.length; position++) {
      const other = keys[position];
      if (typeof other === 'string' && other === key) return position;
    }
    return -1;
  }

  findNamed(key: NamedKey): number {
    return this.remembered[key.id] ?? this.search(key);
  }

  private search(key: NamedKey): number {
    const position = this.find(key.name);
    if (this.shared && ++this.searches > SEARCHES_BEFORE_REMEMBERING) this.remember(key, position);
    return position;
  }

  private remember(key: NamedKey, position: number): void {
    this.searches = SEARCHES_BEFORE_REMEMBERING;
    if (ids.size < MOST_IDS && !ids.has(key.name)) ids.set(key.name, ids.size + 1);
    if ((key.id = ids.get(key.name) ?? 0) === 0) return;
    if (this.remembered === NO_POSITIONS) this.remembered = new Array<number | undefined>(key.id);
    this.remembered[key.id] = position;
  }

  /** The shape with one more key, if this is a shape and there is room for another. */
  successor(key: NamedKey): KeyTable | undefined {
    if (key.addedTo !== this) {
      const next = this.findSuccessor(key.name);
      if (next === undefined) return undefined;
      key.addedTo = this;
      key.gave = next;
    }
    return key.gave;
  }

  private findSuccessor(name: string): KeyTable | undefined {
    const { successors, keys } = this;
    let next = successors?.get(name);
    if (
      next === undefined &&
      successors !== null &&
      keys.length < LARGEST_SHAPE &&
      shapeCount < MOST_SHAPES
    ) {
      successors.set(name, (next = shape([...(keys as string[]), name])));
      shapeCount++;
    }
    return next;
  }

  /** A read is so often followed by a write of the same key that a large table tries its last hit first. */
  private lookUp(key: Key): number {
    const { keys, lastHit } = this;
    if (lastHit > SCAN_LIMIT && typeof key === 'string' && lastHit < keys.length && keys[lastHit] === key)
      return lastHit;
    const position = (this.positions ?? this.index()).get(key) ?? -1;
    if (position >= 0) this.lastHit = position;
    return position;
  }

  get isRecord(): boolean {
    return this.keys.length < RECORD_SIZE;
  }

  /** A shared table with one more key, if that has been asked for before. Records that grow alike go on sharing. */
  extendedBy(key: string): KeyTable | undefined {
    if (!this.shared || !this.isRecord) return undefined;
    if (this.extension?.keys[this.keys.length] !== key) {
      if (this.lastAdded !== key) return void (this.lastAdded = key);
      this.extension = this.successors?.get(key) ?? new KeyTable([...this.keys, key]);
      this.extension.shared = true;
    }
    return this.extension;
  }

  add(key: Key): void {
    const position = this.keys.length;
    if (position === 0 && typeof key === 'number') this.firstKey = key;
    else if (this.firstKey !== null && key !== this.firstKey + position) this.firstKey = null;
    if (!isInt32(key)) this.positions?.set(key, position);
    else if (this.ints?.add(key, position) === false) this.ints = null;
    this.keys[position] = key;
  }

  remove(position: number): void {
    const { keys, positions } = this;
    const key = keys[position]!;
    if (isInt32(key)) this.ints?.remove(key, position);
    // V8's Map gets slower with each deletion of the same key, so the entry stays until many are stale.
    else if (positions !== null && positions.size > 2 * keys.length) this.positions = null;
    else positions?.set(key, -1);
    keys[position] = undefined;
  }

  private index(): Map<Key, number> {
    const positions = new Map<Key, number>();
    this.keys.forEach((key, position) => key !== undefined && !isInt32(key) && positions.set(key, position));
    return (this.positions = positions);
  }
}

/** The keys of a record literal: distinct strings, none of them numeric. */
export function shape(keys: string[]): KeyTable {
  const table = new KeyTable(keys);
  table.shared = true;
  table.successors = new Map();
  return table;
}

let noKeys: KeyTable | undefined;

export function emptyShape(): KeyTable {
  return (noKeys ??= shape([]));
}

const emptyTables: KeyTable[] = [];

/** Where the tables of maps that start with `key` grow from. A table has one extension, so there are many of these. */
export function emptyTableFor(key: string): KeyTable {
  return (emptyTables[(key.length * 7 + firstByte(key)) & 63] ??= shape([]));
}

function countsFrom(first: number, keys: (Key | undefined)[]): boolean {
  for (let position = 0; position < keys.length; position++)
    if (keys[position] !== undefined && keys[position] !== first + position) return false;
  return true;
}

/** V8 inlines this, where `indexOf` is a call. */
function positionOfInt(keys: (Key | undefined)[], key: number): number {
  for (let position = 0; position < keys.length; position++) {
    const other = keys[position];
    if (typeof other === 'number' && other === key) return position;
  }
  return -1;
}
