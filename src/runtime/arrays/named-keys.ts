/** Elements whose key is a literal string that is no int: `$row['price']`. A shared table remembers where each is. */
import { elementsMayBeReferences, elementValue, hold, replace } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { owned, PhpArray } from './array.js';
import { LARGEST_SHAPE, NamedKey } from './key-table.js';
import { element, issetElement, peekElement } from './reading.js';
import {
  elementContainer,
  elementContainerToUpdate,
  elementToUpdate,
  setElement,
  withElement,
  type Container,
} from './writing.js';

export function namedKey(name: string): NamedKey {
  return new NamedKey(name);
}

/** Tells `key` where `base` has it, unless that may change. */
export function learning<Base>(base: Base, key: NamedKey): Base {
  if (key.lessons > 0) learn(base, key);
  return base;
}

function learn(base: unknown, key: NamedKey): void {
  key.lessons--;
  const table = base instanceof PhpArray ? base.table : null;
  const position = table?.shared && table.keys.length <= LARGEST_SHAPE ? table.findNamed(key) : -1;
  if (position < 0) return;
  key.table = table!;
  key.position = position;
}

function valueOf(array: PhpArray, key: NamedKey): Value | undefined {
  const position = array.findNamed(key);
  return position < 0 ? undefined : elementValue(array.slots[position]!);
}

/** `undefined` unless `base` is an array that has the key. */
export function presentEntry(base: unknown, key: NamedKey): Value | undefined {
  return base instanceof PhpArray ? valueOf(base, key) : undefined;
}

export function entry(base: Value, key: NamedKey): Value {
  const value = presentEntry(base, key);
  return value === undefined ? element(base, key.name) : value;
}

export function peekEntry(base: Value | undefined, key: NamedKey): Value {
  return base instanceof PhpArray ? (valueOf(base, key) ?? null) : peekElement(base, key.name);
}

export function issetEntry(base: Value | undefined, key: NamedKey): boolean {
  return base instanceof PhpArray ? (valueOf(base, key) ?? null) !== null : issetElement(base, key.name);
}

export function entryToUpdate(container: Container, key: NamedKey): Value {
  return presentEntry(container, key) ?? elementToUpdate(container, key.name);
}

export function entryContainer(container: Container, key: NamedKey): Container {
  const value = presentEntry(container, key);
  return value instanceof PhpArray && value.holders <= 1 ? value : elementContainer(container, key.name);
}

export function entryContainerToUpdate(container: Container, key: NamedKey): Container {
  const value = presentEntry(container, key);
  return value instanceof PhpArray && value.holders <= 1
    ? value
    : elementContainerToUpdate(container, key.name);
}

function store(array: PhpArray, key: NamedKey, value: Value): void {
  const position = array.findNamed(key);
  if (position < 0) array.insertNamed(key, hold(value));
  else if (elementsMayBeReferences === true) array.set(key.name, value);
  else array.slots[position] = replace(value, array.slots[position]);
}

export function setEntry(container: Container, key: NamedKey, value: Value): Value {
  if (!(container instanceof PhpArray) || value === container) return setElement(container, key.name, value);
  store(container, key, value);
  return value;
}

export function withEntry(base: Value | undefined, key: NamedKey, value: Value): Value {
  if (!(base instanceof PhpArray)) return withElement(base, key.name, value);
  const copy = base.holders > 1 && base.findNamed(key) < 0 ? base.copyAdding(key, value) : undefined;
  if (copy !== undefined) {
    hold(value);
    return hold(copy);
  }
  const array = owned(base);
  store(array, key, value === array ? array.copy() : value);
  return array;
}
