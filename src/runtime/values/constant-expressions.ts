/** What a constant expression may not do at run time, because it could run code. */
import { PhpArray } from '../arrays/array.js';
import { error } from '../errors/throwing.js';
import type { Callable } from '../functions/callable.js';
import { ClassFlag } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import type { Value } from './value.js';

export function enumOrScalar(object: Value): Value {
  if (object instanceof PhpObject && !(object.phpClass.flags & ClassFlag.enum))
    throw error('Fetching properties on non-enums in constant expressions is not allowed');
  return object;
}

export function indexable(base: Value): Value {
  if (base instanceof PhpObject) throw error('Cannot use [] on objects in constant expression');
  return base;
}

export function unpackedArray(source: Value): PhpArray {
  if (source instanceof PhpArray) return source;
  throw error('Only arrays can be unpacked in constant expression');
}

export function declaredCallee(callee: Callable): Callable {
  if (callee.routine.forwardsTo === null) return callee;
  throw error(
    'Creating a callable for the magic __callStatic() method is not supported in constant expressions',
  );
}
