import { isInt32 } from '../values/value.js';

/** The positions of a map's 32-bit int keys, chained by their low bits. Neighbouring keys stay close, which a `Map` scatters. */
export class IntIndex {
  /** For each bucket, and then for each position: one more than the next position in its chain. */
  private readonly links: Int32Array;
  private readonly mask: number;

  /** With room for twice as many keys. */
  constructor(private readonly keys: readonly unknown[]) {
    const buckets = 2 << (32 - Math.clz32(keys.length));
    this.links = new Int32Array(2 * buckets);
    this.mask = buckets - 1;
    keys.forEach((key, position) => isInt32(key) && this.add(key, position));
  }

  /** Returns false when it is full. */
  add(key: number, position: number): boolean {
    const { links, mask } = this;
    if (position > mask) return false;
    const bucket = this.bucketOf(key);
    links[mask + 1 + position] = links[bucket];
    links[bucket] = position + 1;
    return true;
  }

  find(key: number): number {
    const { links, mask, keys } = this;
    let link = links[this.bucketOf(key)];
    while (link !== 0 && keys[link - 1] !== key) link = links[mask + link];
    return link - 1;
  }

  /** Before the key goes from its position. */
  remove(key: number, position: number): void {
    const { links, mask } = this;
    let place = this.bucketOf(key);
    while (links[place] !== position + 1) place = mask + links[place];
    links[place] = links[mask + 1 + position];
  }

  /** The high bits count too, so that multiples of a power of two do not share a chain. */
  private bucketOf(key: number): number {
    const mixed = Math.imul(key >>> 6, 0x9e3779b1);
    return (key + (mixed ^ (mixed >>> 15))) & this.mask;
  }
}
