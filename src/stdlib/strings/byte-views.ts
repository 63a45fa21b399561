/** A string as memory. One bulk copy and then reads of whole words cost far less than `charCodeAt` on each byte. */

/** A larger buffer is not worth keeping. */
const KEPT_SIZE = 1 << 16;
/** Reads may go this far past the end, and find zeros. */
const MARGIN = 8;

export class ByteView {
  readonly bytes: Uint8Array;
  readonly words: DataView;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.words = new DataView(this.bytes.buffer);
  }

  /** The string of bytes that are all ASCII. */
  asciiText(start: number, end: number): string {
    return (decoder ??= new TextDecoder()).decode(this.bytes.subarray(start, end));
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
  const { length } = text;
  const view = borrow(length + room + MARGIN);
  const { bytes, words } = view;
  // For ASCII, and only for that, UTF-8 is the same bytes.
  const copied = length > 24 ? (encoder ??= new TextEncoder()).encodeInto(text, bytes) : undefined;
  if (copied?.read !== length || copied.written !== length)
    for (let index = 0; index < length; index++) bytes[index] = text.charCodeAt(index);
  words.setFloat64(length, 0);
  return view;
}
