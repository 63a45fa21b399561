/** The internal pointer. Past either end it is `slots.length`, so that an appended element becomes current. */
import {
  builtin,
  builtinAlias,
  calleeName,
  complain,
  E_DEPRECATED,
  holdsArray,
  isArray,
  PhpArray,
  propertyTable,
  referenceContainer,
  type BuiltinBody,
  type Key,
  type PhpObject,
  type Ref,
  type Value,
} from '../../runtime/index.js';
import { valueAt } from './entries.js';

const objectPointers = new WeakMap<PhpObject, number>();

/** An object's properties, with the pointer that the object remembers. */
function tableOf(subject: PhpArray | PhpObject): PhpArray {
  if (subject instanceof PhpArray) return subject;
  complain(`Calling ${calleeName()}() on an object is deprecated`, E_DEPRECATED);
  const table = propertyTable(subject);
  // The pointer passes over uninitialised properties for good.
  if (table.size === 0) objectPointers.set(subject, subject.phpClass.fields.length);
  table.pointer = objectPointers.get(subject) ?? 0;
  return table;
}

function currentValue(array: PhpArray): Value {
  const position = array.occupiedFrom(array.pointer);
  return position < array.slots.length && valueAt(array, position);
}

function mover(destination: (array: PhpArray, position: number) => number): BuiltinBody {
  return (variable: Ref): Value => {
    const subject = variable.value as PhpArray | PhpObject;
    let array = tableOf(subject);
    const from = array.occupiedFrom(array.pointer);
    const to = destination(array, from);
    if (to === from) return currentValue(array);
    if (subject instanceof PhpArray) array = referenceContainer(variable) as PhpArray;
    else objectPointers.set(subject, to);
    array.pointer = to;
    return currentValue(array);
  };
}

function previousPosition({ slots, start }: PhpArray, position: number): number {
  if (position >= slots.length) return position;
  while (--position >= start) if (slots[position] !== undefined) return position;
  return slots.length;
}

export const reset = builtin(
  'reset(object|array &$array): mixed',
  mover((array) => array.occupiedFrom(0)),
  holdsArray,
);

export const end = builtin(
  'end(object|array &$array): mixed',
  mover(({ slots }) => Math.max(slots.length - 1, 0)),
  holdsArray,
);

export const next = builtin(
  'next(object|array &$array): mixed',
  mover((array, position) => array.occupiedFrom(Math.min(position + 1, array.slots.length))),
  holdsArray,
);

export const prev = builtin('prev(object|array &$array): mixed', mover(previousPosition), holdsArray);

export const current = builtin(
  'current(object|array $array): mixed',
  (subject: PhpArray | PhpObject): Value => currentValue(tableOf(subject)),
  isArray,
);

export const pos = builtinAlias('pos', current);

export const key = builtin(
  'key(object|array $array): string|int|null',
  (subject: PhpArray | PhpObject): Key | null => {
    const array = tableOf(subject);
    const position = array.occupiedFrom(array.pointer);
    if (position >= array.slots.length) return null;
    return array === subject ? array.keyAt(position) : String(array.keyAt(position));
  },
  isArray,
);
