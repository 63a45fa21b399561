/** Writes that are under way. Each waits among its activation's temporaries until its expression ends. */
import { PhpArray } from '../arrays/array.js';
import { stringKey } from '../arrays/keys.js';
import { Generator } from '../functions/generator.js';
import type { Routine } from '../functions/routine.js';
import { isTraversable } from '../objects/iteration.js';
import { PhpObject } from '../objects/object.js';
import { Ref } from '../values/reference.js';
import { hasInternals } from './contents.js';
import type { Heap } from './heap.js';
import { existingLedger, type Ledger } from './ledger.js';

export type Change = (heap: Heap) => void;

const NO_POSITION = -1;

/** Built-ins that take an array by reference and change at most its end. */
const KEEPS_POSITIONS = /^(?:array_push|array_pop|reset|end|next|prev)$/;
/** Methods that leave a container as it is. An iterator over another one may fetch in any of them. */
const READS = /^(?:current|key|valid|count|isEmpty|top|bottom|contains|getSize|offsetExists|offsetGet)$/;

/** `offset` is the element's, as the program gave it, and `undefined` for `[]`. */
export function elementChange(array: PhpArray, offset: unknown): Change {
  if (offset !== undefined && typeof offset !== 'string' && !Number.isSafeInteger(offset))
    return (heap) => heap.touch(existingLedger(array));
  const position =
    offset === undefined
      ? NO_POSITION
      : array.find(typeof offset === 'string' ? stringKey(offset) : (offset as number));
  return (heap) => heap.touchElement(existingLedger(array), position);
}

export function propertyChange(object: PhpObject): Change {
  return (heap) => heap.touch(existingLedger(object));
}

/** The library's containers and iterators change the arrays, objects and iterators that they wrap. */
export function internalChange(object: PhpObject): Change {
  return (heap) => {
    if (object.reportsExchanges) return;
    if (!isLibraryContainer(object)) return heap.touch(existingLedger(object));
    const reached = new Set([existingLedger(object)]);
    for (const ledger of reached) {
      // One that awaits credit has been this way already, and nothing is freed until it is read.
      if (ledger === undefined || heap.awaitsCredit(ledger) || (ledger.owner as PhpObject).reportsExchanges)
        continue;
      heap.touch(ledger);
      if (ledger.owner instanceof Ref || isLibraryContainer(ledger.owner))
        for (const child of ledger.children) reached.add(child);
    }
  };
}

export function exchange(ledger: Ledger, gained: unknown[], lost: unknown[]): Change {
  const { readings } = ledger;
  // A reading in between may have seen none, some or all of the change.
  return (heap) => (ledger.readings === readings ? heap.exchange(ledger, gained, lost) : heap.touch(ledger));
}

/** What the built-in `routine` may do to one of its arguments. */
export function argumentChange(routine: Routine, value: unknown): Change | undefined {
  if (value instanceof PhpObject) {
    // Reflection and `ArrayObject` write the properties of what they are given.
    if (value.reportsExchanges) return routine.owner === null ? undefined : propertyChange(value);
    return routine.name === 'count' ? undefined : internalChange(value);
  }
  if (!(value instanceof Ref)) return undefined;
  return (heap) => {
    const content = value.value;
    if (content instanceof PhpObject) internalChange(content)(heap);
    else if (!(content instanceof PhpArray)) return;
    else if (KEEPS_POSITIONS.test(routine.name)) heap.touchElement(existingLedger(content), NO_POSITION);
    else if (routine.name === 'array_shift') heap.touchFront(existingLedger(content));
    else heap.touch(existingLedger(content));
  };
}

/** What the built-in method `routine` may do to its object. */
export function receiverChange(routine: Routine, self: PhpObject): Change | undefined {
  if (self.reportsExchanges) return /^__|^unserialize/.test(routine.name) ? propertyChange(self) : undefined;
  return READS.test(routine.name) && !fetchesFromOthers(self) ? undefined : internalChange(self);
}

export function fetchesFromOthers(object: PhpObject): boolean {
  return object instanceof Generator || object.phpClass.ancestry.has('outeriterator');
}

function isLibraryContainer(value: object): boolean {
  return isTraversable(value) && !(value instanceof Generator) && hasInternals(value.phpClass);
}
