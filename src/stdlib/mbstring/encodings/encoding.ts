import { fromCodes } from '../../strings/codes.js';

/** Stands in decoded text for bytes that are no character. */
export const MALFORMED = -1;

export interface Codec {
  /** The bytes that every character takes, or 0 if that varies. */
  readonly width: number;
  /** Whether a character's bytes depend on those before it. */
  readonly stateful?: boolean;
  decode(bytes: string): number[];
  has(code: number): boolean;
  /** Takes only codes that it `has`. */
  encode(codes: readonly number[]): string;
  /** Where decoding forgives more than validation does. */
  isValid?(bytes: string): boolean;
}

export interface Encoding extends Codec {
  readonly name: string;
  readonly aliases: readonly string[];
}

export function isScalarValue(code: number): boolean {
  return code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

export function isValidIn(bytes: string, codec: Codec): boolean {
  return codec.isValid?.(bytes) ?? !codec.decode(bytes).includes(MALFORMED);
}

export function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!);
}

/** Quicker than `flatMap`. `spelling` gives `undefined` for a code that stays. */
export function respelled(
  codes: readonly number[],
  spelling: (code: number) => number[] | undefined,
): number[] {
  const result: number[] = [];
  for (const code of codes) {
    const others = spelling(code);
    if (others === undefined) result.push(code);
    else result.push(...others);
  }
  return result;
}

/** The bytes that `write` adds for each code. */
export function spell(codes: readonly number[], write: (bytes: number[], code: number) => void): string {
  const bytes: number[] = [];
  for (let index = 0; index < codes.length; index++) write(bytes, codes[index]);
  return fromCodes(bytes);
}

export function mimeName({ name }: Encoding): string {
  return name === 'ASCII' ? 'US-ASCII' : name;
}
