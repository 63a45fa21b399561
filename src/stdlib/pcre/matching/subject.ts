/** A subject as the matchers see it: bytes, or under `/u` the JS text that they spell. */
import { firstMalformed, isAscii, isContinuation, textOf } from '../../mbstring/utf8.js';

export class Subject {
  /** Whether positions in `text` differ from offsets in `bytes`. */
  readonly wide: boolean;
  /** The last position that was converted, so that a scan through the subject stays linear. */
  private position = 0;
  private offset: number;

  constructor(
    readonly bytes: string,
    readonly text: string = bytes,
    /** The offset at which `text` starts: PCRE does not validate what lies before the search. */
    readonly base = 0,
  ) {
    this.wide = text.length !== bytes.length;
    this.offset = base;
  }

  offsetAt(position: number): number {
    if (!this.wide) return position;
    while (this.position < position) this.offset += byteLength(this.text.charCodeAt(this.position++));
    while (this.position > position) this.offset -= byteLength(this.text.charCodeAt(--this.position));
    return this.offset;
  }

  positionAt(offset: number): number {
    if (!this.wide) return offset;
    while (this.offset < offset) this.offsetAt(this.position + 1);
    while (this.offset > offset) this.offsetAt(this.position - 1);
    return this.position;
  }

  /** The bytes between two positions. */
  slice(start: number, end = this.text.length): string {
    return this.bytes.slice(this.offsetAt(start), this.offsetAt(end));
  }
}

/** Each half of a surrogate pair counts for two of its four bytes. */
function byteLength(unit: number): number {
  return unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3;
}

export function splitsPair(text: string, position: number): boolean {
  return position > 0 && position < text.length && (text.charCodeAt(position) & 0xfc00) === 0xdc00;
}

export function nextCharacter(text: string, position: number): number {
  return position + (splitsPair(text, position + 1) ? 2 : 1);
}

export function previousCharacter(text: string, position: number): number {
  return position - (splitsPair(text, position - 1) ? 2 : 1);
}

/** A lexer matches one long subject again and again, and must not pay to decode it each time. */
const LONG = 200;
const RECENT_COUNT = 4;
const recent: { bytes: string; subject: Subject }[] = [];

/** Null if the bytes from `offset` on are not UTF-8. */
export function utf8Subject(bytes: string, offset: number): Subject | null {
  if (bytes.length < LONG) return decode(bytes, offset);
  let index = recent.findIndex((entry) => entry.bytes === bytes && entry.subject.base <= offset);
  if (index < 0) {
    const subject = restOf(recent[0]?.subject, bytes) ?? decode(bytes, offset);
    if (subject === null) return null;
    index = Math.min(recent.length, RECENT_COUNT - 1);
    recent[index] = { bytes, subject };
  }
  const entry = recent[index];
  // Equal strings compare in constant time only when they are the same one.
  entry.bytes = bytes;
  if (index > 0) recent.unshift(...recent.splice(index, 1));
  return entry.subject;
}

/** Another kind of lexer cuts each token off the front. */
function restOf(whole: Subject | undefined, bytes: string): Subject | undefined {
  if (whole === undefined) return undefined;
  const cut = whole.bytes.length - bytes.length;
  return cut > whole.base && !isContinuation(bytes.charCodeAt(0)) && whole.bytes.slice(cut) === bytes
    ? new Subject(bytes, whole.text.slice(whole.positionAt(cut)))
    : undefined;
}

function decode(bytes: string, offset: number): Subject | null {
  if (isAscii(bytes)) return new Subject(bytes);
  let base = 0;
  for (let malformed; (malformed = firstMalformed(bytes, base)) >= 0; base = malformed + 1)
    if (malformed >= offset) return null;
  return new Subject(bytes, textOf(bytes.slice(base)), base);
}

export function splitsCharacter(bytes: string, offset: number): boolean {
  return offset > 0 && isContinuation(bytes.charCodeAt(offset));
}
