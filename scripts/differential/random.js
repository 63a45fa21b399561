/** Choices that depend on a seed alone. */
export class Random {
  constructor(seed) {
    this.state = seed;
  }

  /** In [0, 1): a counter, put through the finalizer of MurmurHash3. */
  fraction() {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  /** `undefined` when there are no items. */
  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** The results of calling `make` from `low` to `high` times. */
  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }
}
