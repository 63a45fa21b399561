import { PhpArray } from '../arrays/array.js';
import type { PhpClass } from '../objects/class.js';
import { descendsFrom } from '../objects/lookup.js';
import { ClassFlag } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import { Float } from '../values/boxes.js';
import { lowerCase, upToNullByte } from '../values/text.js';
import type { Value } from '../values/value.js';
import { calledClass, currentScope } from './frames.js';
import { isCallable } from './callable.js';

/** The bit of each keyword in a type's mask. */
export const Kind = {
  null: 1,
  false: 2,
  true: 4,
  bool: 6,
  int: 8,
  float: 16,
  string: 32,
  array: 64,
  object: 128,
  resource: 256,
  mixed: 511,
  callable: 512,
  iterable: 1024 | 64,
  static: 2048,
  void: 4096,
  never: 8192,
} as const;

export function kindOf(value: Value): number {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 8 : 16;
  if (typeof value === 'string') return 32;
  if (typeof value === 'boolean') return value ? 4 : 2;
  if (value instanceof PhpArray) return 64;
  if (value instanceof PhpObject) return 128;
  return value === null
    ? 1
    : value instanceof Float
      ? 16
      : typeof value === 'bigint'
        ? 8
        : value === undefined
          ? 0
          : 256;
}

/** A declared type, parsed from its PHP text. */
export class Type {
  readonly mask: number = 0;
  /** The class alternatives, each an intersection of names as written. `iterable` adds `Traversable`. */
  readonly classes: string[][] = [];
  private readonly keys: string[][];
  /** The first few classes that were found to match. */
  private readonly accepted: PhpClass[] = [];

  constructor(
    readonly text: string,
    /** The class that `self` and `parent` are relative to. */
    readonly scope: PhpClass | null = null,
  ) {
    for (const part of text.replace('?', 'null|').split('|')) {
      if (Object.hasOwn(Kind, part)) this.mask |= Kind[part as keyof typeof Kind];
      else this.classes.push(part.replace(/[()]/g, '').split('&'));
      if (part === 'iterable') this.classes.push(['Traversable']);
    }
    this.keys = this.classes.map((names) => names.map((name) => lowerCase(this.resolve(name))));
  }

  resolve(name: string): string {
    return (name === 'self' ? this.scope : name === 'parent' ? this.scope?.parent : null)?.name ?? name;
  }

  /** In a closure, `self` and `parent` depend on where it is bound. */
  inRunningScope(): Type {
    const isRelative = this.scope === null && this.keys.some(([key]) => key === 'self' || key === 'parent');
    const scope = isRelative ? currentScope() : null;
    return scope === null ? this : new Type(this.text, scope);
  }

  /** Whether `value` has the type as it is, with no coercion. */
  accepts(value: Value): boolean {
    if (typeof value === 'number') return (this.mask & (Number.isSafeInteger(value) ? 8 : 16)) !== 0;
    return this.acceptsOther(value);
  }

  private acceptsOther(value: Value): boolean {
    if (value instanceof PhpObject) return this.acceptsObject(value);
    return (this.mask & kindOf(value)) !== 0 || ((this.mask & Kind.callable) !== 0 && isCallable(value));
  }

  private acceptsObject(object: PhpObject): boolean {
    const { mask, accepted } = this;
    if (mask & Kind.object || (mask & Kind.callable && isCallable(object))) return true;
    const { phpClass } = object;
    for (let index = 0; index < accepted.length; index++) if (accepted[index] === phpClass) return true;
    return this.acceptsClass(phpClass);
  }

  private acceptsClass(phpClass: PhpClass): boolean {
    for (const keys of this.keys) {
      if (!keys.every((key) => descendsFrom(phpClass, key))) continue;
      if (this.accepted.length < 12) this.accepted.push(phpClass);
      return true;
    }
    const called = this.mask & Kind.static ? calledClass() : null;
    if (called !== null && phpClass.isA(called)) return true;
    const bound = this.inRunningScope();
    return bound !== this && bound.acceptsClass(phpClass);
  }

  /** As PHP prints it, which is not always as it was written. */
  toString(): string {
    const { mask } = this;
    if ((mask & Kind.mixed) === Kind.mixed) return 'mixed';
    const isInTrait = (this.scope?.flags ?? 0) & ClassFlag.trait;
    const alone = this.classes.length === 1 && mask === 0;
    const parts = this.classes.map((names) => {
      const text = names.map((name) => (isInTrait ? name : upToNullByte(this.resolve(name)))).join('&');
      return names.length > 1 && !alone ? `(${text})` : text;
    });
    for (const name of ['static', 'callable', 'object', 'array', 'string', 'int', 'float'] as const)
      if (mask & Kind[name]) parts.push(name);
    if (mask & Kind.bool)
      parts.push((mask & Kind.bool) === Kind.bool ? 'bool' : mask & Kind.true ? 'true' : 'false');
    for (const name of ['void', 'never'] as const) if (mask & Kind[name]) parts.push(name);
    if (!(mask & Kind.null)) return parts.join('|');
    return parts.length === 1 && !parts[0].includes('&') ? `?${parts[0]}` : [...parts, 'null'].join('|');
  }
}
