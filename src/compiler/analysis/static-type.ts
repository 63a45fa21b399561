/** What the compiler knows of a value: its possible kinds, and the range of the ints among them. */
import type { TypeNode } from '../syntax/tree.js';

export const NULL = 1;
export const BOOL = 2;
export const INT = 4;
export const FLOAT = 8;
export const STRING = 16;
export const ARRAY = 32;
export const OBJECT = 64;
const ANY = 255;

export interface StaticType {
  readonly kinds: number;
  readonly low: number;
  readonly high: number;
}

export const INT_LIMIT = 2 ** 63;
/**
 * A counter, which moves by a few units at a time from inside this bound, is taken to stay inside
 * it: reaching 2^53 would take a month of doing nothing else.
 */
export const COUNTER_LIMIT = 2 ** 51;

export function ofKinds(kinds: number): StaticType {
  return kinds & INT
    ? { kinds, low: -INT_LIMIT, high: INT_LIMIT }
    : { kinds, low: Infinity, high: -Infinity };
}

export const NEVER = ofKinds(0);
export const MIXED = ofKinds(ANY);
export const NUMBER = ofKinds(INT | FLOAT);

export function intRange(low: number, high: number): StaticType {
  return { kinds: INT, low, high };
}

export function union(a: StaticType, b: StaticType): StaticType {
  return { kinds: a.kinds | b.kinds, low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

export function without(type: StaticType, kinds: number): StaticType {
  return { ...type, kinds: type.kinds & ~kinds };
}

/** Whether every value of the type is of one of `kinds`. */
export function isOnly(type: StaticType, kinds: number): boolean {
  return type.kinds !== 0 && (type.kinds & ~kinds) === 0;
}

export function mayBe(type: StaticType, kinds: number): boolean {
  return (type.kinds & kinds) !== 0;
}

export function isIntWithin(type: StaticType, low: number, high: number): boolean {
  return type.kinds === INT && type.low >= low && type.high <= high;
}

/** An int that is certainly a JS number. */
export function isSmallInt(type: StaticType): boolean {
  return isIntWithin(type, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

export function isInt32(type: StaticType): boolean {
  return isIntWithin(type, -(2 ** 31), 2 ** 31 - 1);
}

export function isUint32(type: StaticType): boolean {
  return isIntWithin(type, 0, 2 ** 32 - 1);
}

export function constantInt(type: StaticType): number | undefined {
  return isSmallInt(type) && type.low === type.high ? type.low : undefined;
}

const KEYWORD_KINDS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    null: NULL,
    void: NULL,
    bool: BOOL,
    true: BOOL,
    false: BOOL,
    int: INT,
    float: FLOAT,
    string: STRING,
    array: ARRAY,
    mixed: ANY,
    iterable: ARRAY | OBJECT,
    callable: STRING | ARRAY | OBJECT,
    never: ANY,
  }),
);

/** Every value that a declared type admits. */
export function declaredType(node: TypeNode | undefined): StaticType {
  return node === undefined
    ? MIXED
    : ofKinds(declaredKinds(node, (name) => KEYWORD_KINDS.get(name) ?? OBJECT, OBJECT));
}

/** The kinds whose every value a declared type admits. */
export function admittedKinds(node: TypeNode): number {
  const partial = ['true', 'false', 'callable', 'never', 'static'];
  return declaredKinds(
    node,
    (name) =>
      partial.includes(name) ? 0 : name === 'iterable' ? ARRAY : (KEYWORD_KINDS.get(name) ?? OBJECT),
    0,
  );
}

function declaredKinds(node: TypeNode, ofKeyword: (name: string) => number, ofClass: number): number {
  if (node.kind === 'keywordType') return ofKeyword(node.name);
  if (node.kind === 'nullableType') return NULL | declaredKinds(node.type, ofKeyword, ofClass);
  return node.kind === 'unionType'
    ? node.types.reduce((kinds, type) => kinds | declaredKinds(type, ofKeyword, ofClass), 0)
    : ofClass;
}

/** From the text of a built-in's return type. */
export function typeFromText(text: string): StaticType {
  return ofKinds(
    text
      .replace('?', 'null|')
      .split('|')
      .reduce((kinds, name) => kinds | (KEYWORD_KINDS.get(name) ?? OBJECT), 0),
  );
}
