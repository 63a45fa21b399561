import type { Key } from '../values/value.js';

/** Up to this many keys, a scan beats a Map. */
const SCAN_LIMIT = 8;

/** The keys of a map, in order. Copies of an array, and records from one literal, share a table. */
export class KeyTable {
  /** Once set, an array must copy the table before it adds or removes a key. */
  shared = false;
  private positions: Map<Key, number> | null = null;

  /** A removed key leaves `undefined`, so that positions stay put. */
  constructor(readonly keys: (Key | undefined)[]) {}

  find(key: Key): number {
    const { keys } = this;
    if (keys.length > SCAN_LIMIT) return (this.positions ?? this.index()).get(key) ?? -1;
    for (let position = 0; position < keys.length; position++) if (keys[position] === key) return position;
    return -1;
  }

  add(key: Key): void {
    this.positions?.set(key, this.keys.length);
    this.keys.push(key);
  }

  remove(position: number): void {
    this.positions?.delete(this.keys[position]!);
    this.keys[position] = undefined;
  }

  private index(): Map<Key, number> {
    const positions = new Map<Key, number>();
    this.keys.forEach((key, position) => key !== undefined && positions.set(key, position));
    return (this.positions = positions);
  }
}
