/** A string as memory. One bulk copy and then reads of whole words cost far less than `charCodeAt` on each byte. */

/** A larger buffer is not worth keeping. */
const KEPT_SIZE = 1 << 16;
/** Reads may go this far past the end, and find zeros. */
const MARGIN = 8;
/** A loop copies fewer bytes than this sooner than a call does. */
const FEWEST_IN_BULK = 24;

/** What is used of Node's `Buffer`: the web has no bulk copy for a string with bytes beyond ASCII. */
interface Latin1Buffer {
  write(text: string, encoding: 'latin1'): number;
  toString(encoding: 'latin1', start: number, end: number): string;
}

export class ByteView {
  readonly bytes: Uint8Array;
  readonly words: DataView;
  private readonly latin1: Latin1Buffer | undefined;

  constructor(size: number) {
    const memory = new ArrayBuffer(size);
    this.bytes = new Uint8Array(memory);
    this.words = new DataView(memory);
    this.latin1 = (globalThis as { Buffer?: { from(memory: ArrayBuffer): Latin1Buffer } }).Buffer?.from(
      memory,
    );
  }

  /** Puts `text` at the start. */
  load(text: string): void {
    const { bytes } = this;
    const { length } = text;
    if (length < FEWEST_IN_BULK || !this.loadsInBulk(text))
      for (let index = 0; index < length; index++) bytes[index] = text.charCodeAt(index);
    this.words.setFloat64(length, 0);
  }

  private loadsInBulk(text: string): boolean {
    if (this.latin1 !== undefined) return this.latin1.write(text, 'latin1') === text.length;
    // For ASCII, and only for that, UTF-8 is the same bytes.
    const { read, written } = (encoder ??= new TextEncoder()).encodeInto(text, this.bytes);
    return read === text.length && written === read;
  }

  /** The string of bytes that are all ASCII. */
  asciiText(start: number, end: number): string {
    return (
      this.latin1?.toString('latin1', start, end) ??
      (decoder ??= new TextDecoder()).decode(this.bytes.subarray(start, end))
    );
  }

  /** Offers the memory to the next `viewOf`. */
  release(): void {
    if (this === kept) isLent = false;
  }
}

let kept: ByteView | undefined;
let isLent = false;
let decoder: InstanceType<typeof TextDecoder> | undefined;
let encoder: InstanceType<typeof TextEncoder> | undefined;

function borrow(size: number): ByteView {
  if (isLent || size > KEPT_SIZE) return new ByteView(size);
  isLent = true;
  return (kept ??= new ByteView(KEPT_SIZE));
}

/** With `room` for that many more bytes after the text. */
export function viewOf(text: string, room = 0): ByteView {
  const view = borrow(text.length + room + MARGIN);
  view.load(text);
  return view;
}
