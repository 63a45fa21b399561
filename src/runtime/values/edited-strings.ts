/**
 * JS strings cannot change, and reading one byte of a rope flattens all of it. So writing a long
 * string by offset, or reading it while it grows, would cost its length each time. The last few such
 * strings are therefore also kept as a tree of chunks. A change joins a new rope from the tree in
 * logarithmic time, a read goes to one chunk, and the program still holds an ordinary string.
 */
import { grown } from './ropes.js';

/** Shorter strings are quicker to copy. */
export const LONG_STRING = 2048;
const CHUNK_BITS = 7;
export const CHUNK = 1 << CHUNK_BITS;
const TREES = 4;

class ChunkTree {
  /** A binary heap: the root is the whole string, and the leaves start at `firstLeaf`. */
  private nodes: string[] = [];
  private firstLeaf = 0;
  /** How many other strings of its length it has been compared with since it was last used. */
  misses = 0;
  /** Since it was last written. */
  reads = 0;

  constructor(text: string) {
    this.build(text);
  }

  get text(): string {
    return this.nodes[1];
  }

  /** Takes a string with the same bytes. Only the very same string compares at once. */
  adopt(text: string): this {
    this.nodes[1] = text;
    this.misses = 0;
    return this;
  }

  byteAt(position: number): string {
    return this.nodes[this.firstLeaf + (position >> CHUNK_BITS)][position & (CHUNK - 1)];
  }

  /** At most a chunk's length. */
  shortPart(start: number, end: number): string {
    const leaf = this.firstLeaf + (start >> CHUNK_BITS);
    const offset = start & (CHUNK - 1);
    return (this.nodes[leaf] + (this.nodes[leaf + 1] ?? '')).slice(offset, offset + end - start);
  }

  /** Overwrites or extends the string from `position`, which is at most its length. */
  write(position: number, bytes: string): string {
    this.reads = 0;
    if (position + bytes.length > this.firstLeaf * CHUNK) return this.build(this.text + bytes);
    const { nodes } = this;
    for (let done = 0; done < bytes.length;) {
      let node = this.firstLeaf + ((position + done) >> CHUNK_BITS);
      const offset = (position + done) & (CHUNK - 1);
      const piece = bytes.slice(done, done + CHUNK - offset);
      nodes[node] = nodes[node].slice(0, offset) + piece + nodes[node].slice(offset + piece.length);
      while ((node >>= 1) > 0) nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
      done += piece.length;
    }
    return this.text;
  }

  private build(text: string): string {
    const leaves = (this.firstLeaf = 2 ** Math.ceil(Math.log2(text.length / CHUNK + 1)));
    const nodes = (this.nodes = new Array<string>(2 * leaves));
    for (let leaf = 0; leaf < leaves; leaf++)
      nodes[leaves + leaf] = text.slice(leaf * CHUNK, (leaf + 1) * CHUNK);
    for (let node = leaves - 1; node > 1; node--) nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
    return (nodes[1] = text);
  }
}

const trees: ChunkTree[] = [];
/** The long string that `append` made last, until a read shows that it needs a tree. */
let growing = '';

function treeOf(text: string): ChunkTree | undefined {
  for (let index = 0; index < trees.length; index++) {
    const tree = trees[index];
    if (tree.text.length !== text.length) continue;
    if (tree.text === text) return tree.adopt(text);
    // Telling two strings of one length apart can cost that length.
    if (++tree.misses > 16) trees.splice(index--, 1);
  }
  return undefined;
}

function plant(text: string): ChunkTree {
  if (trees.unshift(new ChunkTree(text)) > TREES) trees.pop();
  return trees[0];
}

function treeToRead(text: string): ChunkTree | undefined {
  const tree = treeOf(text);
  // By now the reads have paid for flattening it, after which they need no tree.
  if (tree !== undefined && ++tree.reads > text.length >> 7) trees.splice(trees.indexOf(tree), 1);
  if (tree !== undefined || text.length !== growing.length) return tree;
  growing = '';
  return plant(text);
}

/** A byte inside a long string. */
export function longStringByte(text: string, position: number): string {
  return treeToRead(text)?.byteAt(position) ?? text[position];
}

/** `substring`, for bounds inside the string. */
export function partOf(text: string, start: number, end: number): string {
  const tree =
    text.length >= LONG_STRING && end - start <= CHUNK && end > start ? treeToRead(text) : undefined;
  return tree === undefined ? text.substring(start, end) : tree.shortPart(start, end);
}

/** A long string with a byte replaced, or added at its end. */
export function withLongStringByte(text: string, position: number, byte: string): string {
  return (treeOf(text) ?? plant(text)).write(position, byte);
}

/** `.=` on a string that is also read by offset. */
export function append(text: string, tail: string): string {
  if (text.length < LONG_STRING) return text + tail;
  return treeOf(text)?.write(text.length, tail) ?? (growing = grown(text + tail));
}
