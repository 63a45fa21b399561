import type { Key } from '../values/value.js';

/** Up to this many keys, a scan beats a Map. */
const SCAN_LIMIT = 8;

/** The keys of a map, in order. Copies of an array, and records from one literal, share a table. */
export class KeyTable {
  /** Once set, an array must copy the table before it adds or removes a key. */
  shared = false;
  /** Set while each key is this plus its position, as in a list that has gaps or starts at 1. */
  firstKey: number | null = null;
  private lastHit = 0;
  private extension: KeyTable | null = null;
  private positions: Map<Key, number> | null = null;

  /** A removed key leaves `undefined`, so that positions stay put. */
  constructor(readonly keys: (Key | undefined)[]) {
    const first = keys[0];
    if (
      typeof first === 'number' &&
      keys.every((key, position) => key === undefined || key === first + position)
    )
      this.firstKey = first;
  }

  find(key: Key): number {
    const { keys, firstKey } = this;
    if (firstKey !== null) {
      const position = typeof key === 'number' ? key - firstKey : -1;
      return position >= 0 && position < keys.length && keys[position] === key ? position : -1;
    }
    if (keys.length > SCAN_LIMIT) return this.lookUp(key);
    if (typeof key !== 'string') return keys.indexOf(key);
    for (let position = 0; position < keys.length; position++) {
      const other = keys[position];
      if (typeof other === 'string' && other === key) return position;
    }
    return -1;
  }

  /** A read is so often followed by a write of the same key that the last hit is tried first. */
  private lookUp(key: Key): number {
    if (typeof key === 'string' && this.lastHit < this.keys.length && this.keys[this.lastHit] === key)
      return this.lastHit;
    const position = (this.positions ?? this.index()).get(key) ?? -1;
    if (position >= 0) this.lastHit = position;
    return position;
  }

  get isRecord(): boolean {
    return this.keys.length < SCAN_LIMIT;
  }

  /** A shared table with one more key. Records that grow in the same way go on sharing. */
  extendedBy(key: string): KeyTable {
    if (this.extension?.keys[this.keys.length] !== key) {
      this.extension = new KeyTable([...this.keys, key]);
      this.extension.shared = true;
    }
    return this.extension;
  }

  add(key: Key): void {
    const position = this.keys.length;
    if (position === 0 && typeof key === 'number') this.firstKey = key;
    else if (this.firstKey !== null && key !== this.firstKey + position) this.firstKey = null;
    this.positions?.set(key, position);
    this.keys.push(key);
  }

  remove(position: number): void {
    const { keys, positions } = this;
    // V8's Map gets slower with each deletion of the same key, so the entry stays until many are stale.
    if (positions !== null && positions.size > 2 * keys.length) this.positions = null;
    else positions?.set(keys[position]!, -1);
    keys[position] = undefined;
  }

  private index(): Map<Key, number> {
    const positions = new Map<Key, number>();
    this.keys.forEach((key, position) => key !== undefined && positions.set(key, position));
    return (this.positions = positions);
  }
}
