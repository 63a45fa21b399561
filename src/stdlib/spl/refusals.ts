/** The exceptions that several of SPL's iterators throw. */
import { exception, isTraversable, type PhpClass, type PhpObject, type Value } from '../../runtime/index.js';
import { LogicExceptionClass, OutOfBoundsExceptionClass } from './exceptions.js';

export function seekOutOfRange(offset: number): PhpObject {
  return exception(OutOfBoundsExceptionClass, `Seek position ${offset} is out of range`);
}

/** What the `getIterator` of `aggregate` has returned. */
export function requireTraversable(result: Value, aggregate: PhpClass): PhpObject {
  if (isTraversable(result)) return result;
  throw exception(
    LogicExceptionClass,
    `${aggregate.name}::getIterator() must return an object that implements Traversable`,
  );
}
