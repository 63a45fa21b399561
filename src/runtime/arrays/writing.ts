/**
 * `$base[$offset]` as storage. A write walks down from its root, making each level a `Container`:
 * a shared array is copied, and null becomes an array. An offset of `undefined` is `[]`.
 */
import { deprecate } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { offsetForWriting, offsetGet, offsetSet, offsetUnset } from '../objects/array-access.js';
import { PhpObject } from '../objects/object.js';
import { forgetOverflow } from '../values/increment.js';
import { hold, type Ref } from '../values/reference.js';
import { isInt32, type Key, type Value } from '../values/value.js';
import { owned, PhpArray } from './array.js';
import { quietKey, stringKey, toKey, undefinedKey } from './keys.js';
import { presentElement } from './reading.js';
import { assignedByte, stringOffsetMisuse, toOffset, withByte } from './string-offsets.js';

/** A string has no identity, so a write to one of its bytes goes back to where it is stored. */
export class StringPlace {
  constructor(
    readonly text: string,
    readonly store: (text: string) => void,
  ) {}
}

/** A bare string can only fail: a variable's own string is written by `withElement`. */
export type Container = PhpArray | PhpObject | StringPlace | string;
type Offset = Value | undefined;

/** What a variable must hold, in place of `value`, before one of its elements is written. */
export function writable(value: Value | undefined): PhpArray | PhpObject | string {
  if (value instanceof PhpArray) return owned(value);
  if (typeof value === 'string' || value instanceof PhpObject) return value;
  if (value === false) deprecate('Automatic conversion of false to array is deprecated');
  else if (value !== null && value !== undefined) throw error('Cannot use a scalar value as an array');
  return hold(new PhpArray());
}

/** The container in a place that holds `value` and is assigned by `store`. */
export function containerIn(value: Value | undefined, store: (value: Value) => void): Container {
  if (typeof value === 'string') return new StringPlace(value, store);
  const container = writable(value);
  if (container !== value) {
    // `writable` counted a holder, and so will `store`.
    (container as PhpArray).holders--;
    store(container);
  }
  return container;
}

export function referenceContainer(reference: Ref): Container {
  const { value } = reference;
  return value instanceof PhpArray && value.holders <= 1 ? value : prepareReference(reference);
}

/** `referenceContainer` on the way to something other than an assignment. There PHP does not deprecate a reference to false. */
export function referenceToPassThrough(reference: Ref): Container {
  const { value } = reference;
  return value instanceof PhpArray && value.holders <= 1
    ? value
    : prepareReference(reference, reference.wasTaken);
}

function prepareReference(reference: Ref, isQuiet = false): Container {
  const { value } = reference;
  if ((value ?? false) === false) reference.constraint?.checkAutoInitialization(reference);
  return containerIn(isQuiet && value === false ? null : value, (stored) => (reference.value = stored));
}

export function elementContainer(container: Container, offset: Offset): Container {
  return ownElement(container, offset) ?? anyElementContainer(container, offset);
}

function ownElement(container: Container, offset: Offset): PhpArray | undefined {
  const value = offset === undefined ? undefined : presentElement(container, offset);
  return value instanceof PhpArray && value.holders <= 1 ? value : undefined;
}

function anyElementContainer(container: Container, offset: Offset): Container {
  if (container instanceof PhpArray) {
    const key = offset === undefined ? container.freeKey() : toKey(offset);
    return prepareElement(container, key, container.get(key));
  }
  if (container instanceof PhpObject) return referenceContainer(offsetForWriting(container, offset));
  throw stringOffsetMisuse(offset, 'Cannot use string offset as an array');
}

/** `elementContainer` on the way to a `+=`, which reads and so warns of a missing key. */
export function elementContainerToUpdate(container: Container, offset: Offset): Container {
  return ownElement(container, offset) ?? anyContainerToUpdate(container, offset);
}

function anyContainerToUpdate(container: Container, offset: Offset): Container {
  if (!(container instanceof PhpArray) || offset === undefined) return anyElementContainer(container, offset);
  const key = toKey(offset);
  const value = container.get(key);
  if (value === undefined) undefinedKey(key);
  return prepareElement(container, key, value);
}

function prepareElement(array: PhpArray, key: Key, value: Value | undefined): Container {
  return containerIn(value, (stored) => array.set(key, stored));
}

export function setElement(container: Container, offset: Offset, value: Value): Value {
  return container instanceof PhpArray && writesPlainly(container, offset, value)
    ? value
    : setAnyElement(container, offset, value);
}

function setAnyElement(container: Container, offset: Offset, value: Value): Value {
  if (container instanceof PhpArray) {
    const stored = value === container ? container.copy() : value;
    if (offset === undefined) container.push(stored);
    else container.set(toKey(offset), stored);
    return stored;
  }
  if (container instanceof PhpObject) {
    offsetSet(container, offset, value);
    return value;
  }
  const place = container as StringPlace;
  const text = withByte(place.text, offset, value);
  place.store(text);
  return assignedByte(text, offset!);
}

/** For a variable that may be the container under another name. PHP does not notice, and stores the array in itself. */
export function setElementToAlias(container: Container, offset: Offset, value: Value): Value {
  if (value !== container || !(container instanceof PhpArray)) return setElement(container, offset, value);
  container.set(offset === undefined ? container.freeKey() : toKey(offset), container);
  return container;
}

/** An offset that has raised whatever it will, before the value to store is read. */
export function offsetIn(container: Container, offset: Value): Value {
  if (container instanceof PhpArray) return toKey(offset);
  return container instanceof PhpObject ? offset : toOffset(offset);
}

/** `$container[] = $value`. */
export function appendElement(container: Container, value: Value): Value {
  if (!(container instanceof PhpArray) || value === container)
    return setAnyElement(container, undefined, value);
  container.push(value);
  return value;
}

/** What a variable holds after `$variable[] = $value`. */
export function withAppended(base: Value | undefined, value: Value): Value {
  if (!(base instanceof PhpArray) || base.holders > 1 || value === base)
    return withAnyElement(base, undefined, value);
  base.push(value);
  return base;
}

/** The value of `$variable[$offset] = $value`, given what the variable holds after it. */
export function assignedElement(base: Value, offset: Offset, value: Value): Value {
  return typeof base === 'string' ? assignedByte(base, offset!) : value;
}

/** What a variable holds after `$variable[$offset] = $value`. */
export function withElement(base: Value | undefined, offset: Offset, value: Value): Value {
  return base instanceof PhpArray && base.holders <= 1 && writesPlainly(base, offset, value)
    ? base
    : withAnyElement(base, offset, value);
}

/** The write for an int or a string that needs no converting, and a value other than the array itself. */
function writesPlainly(array: PhpArray, offset: Offset, value: Value): boolean {
  if (value === array) return false;
  if (typeof offset === 'string') array.set(stringKey(offset), value);
  else if (Number.isSafeInteger(offset)) array.set(offset as number, value);
  else return false;
  return true;
}

function withAnyElement(base: Value | undefined, offset: Offset, value: Value): Value {
  if (typeof base === 'string') return withByte(base, offset, value);
  const container = writable(base);
  setAnyElement(container, offset, value);
  return container;
}

/** The element that `+=` or `++` is about to replace. */
export function elementToUpdate(container: Container, offset: Offset, increments = false): Value {
  if (container instanceof PhpArray) {
    const key = offset === undefined ? container.freeKey() : toKey(offset);
    const value = container.get(key);
    if (value !== undefined || offset === undefined) return value ?? null;
    // It is there from now on, even if the operator throws.
    container.set(key, undefinedKey(key));
    return null;
  }
  if (container instanceof PhpObject) return offsetGet(container, offset);
  throw stringOffsetMisuse(
    offset,
    increments
      ? 'Cannot increment/decrement string offsets'
      : 'Cannot use assign-op operators with string offsets',
  );
}

/** Stores the result of `+=` or `++`. `elementToUpdate` has said whatever there is to say about the offset. */
export function updateElement(container: Container, offset: Offset, value: Value): Value {
  const isPlain = typeof offset === 'string' || offset === undefined || Number.isSafeInteger(offset);
  return setElement(
    container,
    isPlain || !(container instanceof PhpArray) ? offset : quietKey(offset),
    value,
  );
}

/** `++` and `--`, which change an object's element where it is, and so never call `offsetSet`. */
export function stepElement(
  container: Container,
  offset: Offset,
  step: (value: Value) => Value,
  givesOldValue = false,
): Value {
  if (container instanceof PhpArray && (typeof offset === 'string' || isInt32(offset))) {
    const position = container.find(offset);
    const count = position < 0 ? null : container.slots[position];
    if (isInt32(count)) {
      const stepped = (container.slots[position] = step(count));
      return givesOldValue ? count : stepped;
    }
  }
  const reference = container instanceof PhpObject ? offsetForWriting(container, offset) : null;
  const old = reference === null ? elementToUpdate(container, offset, true) : reference.value;
  const stepped = step(old);
  if (reference === null) updateElement(container, offset, stepped);
  else reference.value = stepped;
  forgetOverflow();
  return givesOldValue ? old : stepped;
}

export function elementReference(container: Container, offset: Offset): Ref {
  if (container instanceof PhpArray)
    return container.reference(offset === undefined ? container.freeKey() : toKey(offset));
  if (container instanceof PhpObject) return offsetForWriting(container, offset);
  throw stringOffsetMisuse(offset, 'Cannot create references to/from string offsets');
}

export function bindElement(container: Container, offset: Offset, reference: Ref): Ref {
  if (container instanceof PhpArray) container.bind(offset === undefined ? offset : toKey(offset), reference);
  else if (!(
    container instanceof PhpObject &&
    offset !== undefined &&
    container.offsetBind?.(offset, reference)
  )) {
    elementReference(container, offset);
    throw error('Cannot assign by reference to an array dimension of an object');
  }
  return reference;
}

/** Like `writable`, for `unset`, which creates nothing. */
export function ownedIfArray<Other>(value: PhpArray | Other): PhpArray | Other {
  return value instanceof PhpArray ? owned(value) : value;
}

export function referenceToUnsetIn(reference: Ref): Value | undefined {
  return reference.value instanceof PhpArray ? (referenceContainer(reference) as PhpArray) : reference.value;
}

export function elementToUnsetIn(base: Value | undefined, offset: Value): Value | undefined {
  if (base instanceof PhpObject) return referenceToUnsetIn(offsetForWriting(base, offset));
  if (typeof base === 'string') throw stringOffsetMisuse(offset, 'Cannot use string offset as an array');
  if (!(base instanceof PhpArray)) return void unsetElement(base, offset);
  const key = toKey(offset);
  const value = base.get(key);
  return value instanceof PhpArray ? (elementContainer(base, key) as PhpArray) : value;
}

export function unsetElement(base: Value | undefined, offset: Value): void {
  if (base instanceof PhpArray) base.delete(toKey(offset, 'unset'));
  else if (base instanceof PhpObject) offsetUnset(base, offset);
  else if (typeof base === 'string') throw error('Cannot unset string offsets');
  else if (base === false) deprecate('Automatic conversion of false to array is deprecated');
  else if (base !== null && base !== undefined) throw error('Cannot unset offset in a non-array variable');
}
