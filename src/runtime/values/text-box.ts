import { byteAt, withByteAt } from '../arrays/string-offsets.js';
import { Ref } from './reference.js';
import { bytesToString, stringToBytes } from './text.js';
import type { Value } from './value.js';

type Bytes = number[] | Uint8Array;

/** Up to this length a plain array is worth its size: it is several times quicker to make, and to turn back. */
const SHORT_TEXT = 4096;

function bytesOf(text: string): Bytes {
  if (text.length > SHORT_TEXT) return stringToBytes(text);
  const bytes = new Array<number>(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

function textOf(bytes: Bytes): string {
  return Array.isArray(bytes) ? String.fromCharCode(...bytes) : bytesToString(bytes);
}

/**
 * The box of a variable whose string a loop writes by offset. Each such write makes a new string, until enough of
 * them have come in a row to pay for turning it into bytes and back. From then on the bytes change in place, and
 * `content` is empty until something wants the whole value.
 */
export class TextBox extends Ref {
  private bytes: Bytes | null = null;
  private writesInRow = 0;
  /** `undefined` unless it holds a string. */
  byteCount: number | undefined;

  constructor(value?: Value) {
    super(value);
    this.measure();
  }

  override get value(): Value {
    this.settle();
    return this.content as Value;
  }

  override set value(value: Value) {
    this.settle();
    this.store(value);
    this.measure();
  }

  /** `undefined` unless `offset` is a position in its string. */
  byteAt(offset: Value): string | undefined {
    if (!this.isPosition(offset)) return undefined;
    const { bytes } = this;
    return bytes === null ? byteAt(this.content as string, offset) : String.fromCharCode(bytes[offset]);
  }

  /** Returns false, having done nothing, unless this replaces one byte by another. */
  overwrites(offset: Value, byte: Value): boolean {
    if (typeof byte !== 'string' || byte.length !== 1 || !this.isPosition(offset)) return false;
    if (this.bytes === null) this.writeText(offset, byte);
    else this.bytes[offset] = byte.charCodeAt(0);
    return true;
  }

  private measure(): void {
    this.byteCount = typeof this.content === 'string' ? this.content.length : undefined;
  }

  private isPosition(offset: Value): offset is number {
    return typeof offset === 'number' && offset >>> 0 === offset && offset < (this.byteCount ?? 0);
  }

  private writeText(position: number, byte: string): void {
    const text = this.content as string;
    if (this.writesInRow++ < 1 + (text.length >> 6)) this.content = withByteAt(text, position, byte);
    else {
      this.content = undefined;
      (this.bytes = bytesOf(text))[position] = byte.charCodeAt(0);
    }
  }

  private settle(): void {
    this.writesInRow = 0;
    if (this.bytes === null) return;
    this.content = textOf(this.bytes);
    this.bytes = null;
  }
}
