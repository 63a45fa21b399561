/** Names that serialized text repeats. Finding one in place saves making a string and hashing it. */
import { interned, perRealm, type KeyTable } from '../../../runtime/index.js';
import { read32 } from '../../hash/words.js';
import type { ByteView } from '../../strings/byte-views.js';
import type { Layout } from './layouts.js';

export class Spelling {
  /** Set once it has named a class. */
  layout: Layout | null = null;
  /** Set once it has been the first key of a record. */
  table: KeyTable | null = null;
  private readonly words: number[] = [];

  constructor(readonly text: string) {
    for (let index = 0; index < text.length; index += 4) this.words.push(read32(text, index));
  }

  /** The view must hold that many bytes from `start` on. */
  occursAt(view: ByteView, start: number): boolean {
    const {
      words,
      text: { length },
    } = this;
    const whole = length >> 2;
    for (let index = 0; index < whole; index++)
      if (view.words.getInt32(start + 4 * index, true) !== words[index]) return false;
    const rest = length & 3;
    return (
      rest === 0 || (view.words.getInt32(start + 4 * whole, true) & ((1 << (8 * rest)) - 1)) === words[whole]
    );
  }
}

const TABLE_BITS = 10;

/** Recent spellings. A new one takes the place of any that has its hash. */
export class Spellings {
  private readonly table = new Array<Spelling | undefined>(1 << TABLE_BITS).fill(undefined);

  at(text: string, view: ByteView, start: number, length: number): Spelling {
    let hash = length + (view.bytes[start] << 8) + (view.bytes[start + length - 1] << 16);
    for (let end = start + length; end - 4 >= start && end > start + length - 16; end -= 4)
      hash = Math.imul(hash, 31) ^ view.words.getInt32(end - 4, true);
    const index = Math.imul(hash, 0x9e3779b1) >>> (32 - TABLE_BITS);
    const known = this.table[index];
    if (known?.text.length === length && known.occursAt(view, start)) return known;
    return (this.table[index] = new Spelling(interned(text.slice(start, start + length))));
  }
}

export const recentSpellings = perRealm(() => new Spellings());
