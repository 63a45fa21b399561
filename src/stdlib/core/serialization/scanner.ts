/** The tokens and scalars of serialized text. */
import {
  complain,
  E_DEPRECATED,
  float,
  int,
  INT_MAX,
  INT_MIN,
  isInt,
  type Int,
  type Key,
  type Value,
} from '../../../runtime/index.js';
import { viewOf, type ByteView } from '../../strings/byte-views.js';
import { caseNamed, enumNamed } from './class-names.js';
import type { Spelling } from './spellings.js';

export const QUOTE = 0x22;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;

const INTEGER = /i:([+-]?\d+);/y;
const REAL = /d:(NAN|-?INF|[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?);/y;
const COUNT = /([+-]?\d*)/y;
const ESCAPED_BYTE = /([^\\]|\\[\da-f]{2})/iy;

/** Each step gives `undefined` or false for bad text, and leaves `position` at the offset that PHP reports. */
export class Scanner {
  position = 0;
  readonly view: ByteView;

  constructor(readonly text: string) {
    this.view = viewOf(text);
  }

  /** The letter that starts the next value. */
  get tag(): string {
    return String.fromCharCode(this.view.bytes[this.position]);
  }

  /** Steps over `literal` if it comes next. */
  skip(literal: string): boolean {
    const found = this.text.startsWith(literal, this.position);
    if (found) this.position += literal.length;
    return found;
  }

  skipByte(byte: number): boolean {
    const found = this.view.bytes[this.position] === byte;
    if (found) this.position++;
    return found;
  }

  skipSpelling(spelling: Spelling): boolean {
    const end = this.position + spelling.text.length;
    const found = end <= this.text.length && spelling.occursAt(this.view, this.position);
    if (found) this.position = end;
    return found;
  }

  /** The unsigned number between a tag with its colon, and the bytes that must end it. */
  readCount(ending?: number, lastEnding?: number): number | undefined {
    const {
      position,
      view: { bytes },
    } = this;
    let end = position + 2;
    let count = 0;
    for (let digit; (digit = bytes[end] - 48) >= 0 && digit <= 9; end++) count = count * 10 + digit;
    if (end === position + 2 || bytes[position + 1] !== COLON) return undefined;
    if (ending !== undefined && bytes[end++] !== ending) return undefined;
    if (lastEnding !== undefined && bytes[end++] !== lastEnding) return undefined;
    this.position = end;
    return count;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found !== null) this.position = pattern.lastIndex;
    return found?.[1];
  }

  readScalar(): Value | undefined {
    switch (this.tag) {
      case 'i':
        return this.readInteger();
      case 's': {
        const text = this.readQuoted();
        return text !== undefined && this.skipByte(SEMICOLON) ? text : undefined;
      }
      case 'd': {
        const digits = this.match(REAL);
        return digits === undefined ? digits : float(+digits.replace('INF', 'Infinity'));
      }
      case 'b': {
        const { position } = this;
        const digit = this.readCount(SEMICOLON);
        return digit !== undefined && digit <= 1 && this.position === position + 4
          ? digit === 1
          : this.failAt(position);
      }
      case 'N':
        return this.skip('N;') ? null : undefined;
      case 'S':
        return this.readEscaped();
      case 'E':
        return this.readEnumCase();
      case '}':
        complain('Unexpected end of serialized data');
    }
    return undefined;
  }

  private readInteger(): Int | undefined {
    const start = this.position;
    const small = this.readCount(SEMICOLON);
    if (Number.isSafeInteger(small)) return small;
    this.position = start;
    const digits = this.match(INTEGER);
    return digits === undefined ? digits : parseInteger(digits);
  }

  /** `x:3:"abc"`. */
  protected readQuoted(mayBeEmpty = true): string | undefined {
    const start = this.position;
    const length = this.readCount(COLON, QUOTE);
    if (length === undefined) return undefined;
    if (length > this.text.length - this.position || (length === 0 && !mayBeEmpty))
      return this.failAt(start + 2);
    const text = this.text.slice(this.position, (this.position += length));
    return this.skipByte(QUOTE) ? text : undefined;
  }

  private failAt(position: number): undefined {
    this.position = position;
  }

  private readEscaped(): string | undefined {
    const start = this.position;
    const length = this.readCount(COLON, QUOTE);
    if (length === undefined) return undefined;
    if (length > this.text.length - this.position) return this.failAt(start + 2);
    let text = '';
    while (text.length < length) {
      const byte = this.match(ESCAPED_BYTE);
      if (byte === undefined) return this.failAt(start);
      text += byte.length === 1 ? byte : String.fromCharCode(parseInt(byte.slice(1), 16));
    }
    if (!this.skipByte(QUOTE) || !this.skipByte(SEMICOLON)) return undefined;
    complain("Unserializing the 'S' format is deprecated", E_DEPRECATED);
    return text;
  }

  private readEnumCase(): Value | undefined {
    const start = this.position;
    const label = this.readQuoted(false);
    if (label === undefined || !this.skipByte(SEMICOLON)) return undefined;
    const enumeration = enumNamed(label);
    return enumeration === undefined ? this.failAt(start) : caseNamed(enumeration, label);
  }

  /** PHP's early test for a count of entries that the rest of the text cannot hold. */
  mayHold(size: number, from: number): boolean {
    return size >= 0 && size * 2 <= this.text.length - from;
  }

  readKey(): Key | undefined {
    const { tag } = this;
    const key = this.readScalar();
    if (typeof key === 'string' || isInt(key)) return key;
    // PHP reads the head of an array or a back reference before it refuses it as a key.
    if (tag === 'a') this.readCount(COLON, OPEN_BRACE);
    else if (tag === 'r' || tag === 'R') this.readCount(SEMICOLON);
    return undefined;
  }

  /** The number after a class name, which may have a sign or no digits at all. */
  protected readSize(): number {
    const start = this.position;
    // `readCount` steps over a tag and its colon: here, the end of the name.
    this.position -= 2;
    const size = this.readCount();
    if (size !== undefined) return size;
    this.position = start;
    return parseInt(this.match(COUNT)!) || 0;
  }
}

function parseInteger(digits: string): Int {
  if (digits.length < 16) return +digits || 0;
  const value = BigInt(digits);
  if (value >= INT_MIN && value <= INT_MAX) return int(value);
  complain('Numerical result out of range');
  return value < 0 ? INT_MIN : INT_MAX;
}
