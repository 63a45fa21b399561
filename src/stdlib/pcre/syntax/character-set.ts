/** Sets of characters. Beyond U+00FF they are left to the Unicode tables of `RegExp`. */

export interface CharacterSet {
  readonly kind: 'set';
  /** One bit for each member below 256. */
  readonly mask: bigint;
  /** JS source that matches one member under the `u` flag. */
  readonly source: string;
  /** Kept by `narrowSource`. */
  narrow: string | undefined;
}

export const ALL_BYTES = 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffn;
const CAPITALS = 0x7fffffe0000000000000000n;

function setOf(mask: bigint, source: string): CharacterSet {
  return { kind: 'set', mask, source, narrow: undefined };
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

const singleBytes: CharacterSet[] = [];

export function range(first: number, last = first): CharacterSet {
  return first === last && first < 256
    ? (singleBytes[first] ??= newRange(first, last))
    : newRange(first, last);
}

function newRange(first: number, last: number): CharacterSet {
  const mask = first > 255 ? 0n : (2n << BigInt(Math.min(last, 255))) - (1n << BigInt(first));
  return setOf(mask, `[${escaped(first)}${last > first ? '-' + escaped(last) : ''}]`);
}

const classes = new Map<string, CharacterSet>();

/** The set of a JS character class. Throws a `SyntaxError` for an unknown property. */
export function fromClass(source: string): CharacterSet {
  let set = classes.get(source);
  if (set === undefined) {
    const member = new RegExp(source, 'u');
    let bits = '0b';
    for (let code = 255; code >= 0; code--) bits += +member.test(String.fromCharCode(code));
    classes.set(source, (set = setOf(BigInt(bits), source)));
  }
  return set;
}

function isPlainClass({ source }: CharacterSet): boolean {
  return source[0] === '[' && source[1] !== '^';
}

export function union(sets: CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  const mask = sets.reduce((all, set) => all | set.mask, 0n);
  if (sets.every(isPlainClass))
    return setOf(mask, `[${sets.map((set) => set.source.slice(1, -1)).join('')}]`);
  // A bare alternation would give the matcher two ways to take a shared member.
  return setOf(mask, `(?:(?=${sets.map((set) => set.source).join('|')})[^])`);
}

export function complement(set: CharacterSet): CharacterSet {
  const { mask, source } = set;
  return setOf(mask ^ ALL_BYTES, isPlainClass(set) ? `[^${source.slice(1)}` : `(?:(?!${source})[^])`);
}

/** A range with the other cases of its members: by Unicode's simple folding, or else for ASCII only. */
export function caselessRange(first: number, last: number, unicode: boolean): CharacterSet {
  const set = range(first, last);
  if (!unicode) {
    const capitals = (set.mask | (set.mask >> 32n)) & CAPITALS;
    return setOf(set.mask | capitals | (capitals << 32n), set.source);
  }
  const candidates =
    last < 128 ? (asciiCased ??= casedBelow(128) + '\u017f\u212a') : (allCased ??= casedBelow(0x1f000));
  const others = candidates.match(new RegExp(set.source, 'giu')) ?? [];
  return union([set, ...others.map((other) => range(other.codePointAt(0)!))]);
}

let asciiCased: string | undefined;
let allCased: string | undefined;

function casedBelow(limit: number): string {
  let characters = '';
  for (let code = 0; code < limit; code++) characters += String.fromCodePoint(code);
  return characters.replace(/\P{Changes_When_Casemapped}+/gu, '');
}

/** A table of 256 flags. */
export function tableOf(mask: bigint): Uint8Array {
  const table = new Uint8Array(256);
  const bits = (mask & ALL_BYTES).toString(2);
  for (let code = 0; code < bits.length; code++) table[code] = bits.charCodeAt(bits.length - 1 - code) & 1;
  return table;
}

/** JS source, needing no flag, that matches the members below 256. */
export function narrowSource(set: CharacterSet): string {
  return (set.narrow ??= spellMask(set.mask));
}

function spellMask(mask: bigint): string {
  const byte = (code: number): string => '\\x' + code.toString(16).padStart(2, '0');
  const bits = mask.toString(2);
  if (mask > 0n && bits.lastIndexOf('1') === 0) return byte(bits.length - 1);
  let members = '';
  for (const { index, 0: run } of bits.matchAll(/1+/g))
    members += `${byte(bits.length - index - run.length)}-${byte(bits.length - index - 1)}`;
  return `[${members}]`;
}
