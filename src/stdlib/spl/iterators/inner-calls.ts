import { implementationOf, toBool, type PhpObject, type Value } from '../../../runtime/index.js';

/**
 * Calls an `Iterator` or `RecursiveIterator` method. As in PHP, a built-in class that `foreach` steps
 * natively is stepped here too with no frame of its own. `key` is the method's lower-case name.
 */
export function callInner(iterator: PhpObject, key: string): Value {
  const method = iterator.phpClass.methods.get(key)!;
  if (method.file !== null || iterator.cursor === undefined || key === 'getchildren')
    return method.callOn(iterator);
  return implementationOf(method.body).call(iterator as never) ?? null;
}

export function isValid(iterator: PhpObject): boolean {
  return toBool(callInner(iterator, 'valid'));
}
