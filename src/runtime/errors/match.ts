import { PhpArray } from '../arrays/array.js';
import { ClassFlag } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import { Resource } from '../values/boxes.js';
import { typeName, type Value } from '../values/value.js';
import { UnhandledMatchErrorClass } from './throwable.js';
import { exception } from './throwing.js';
import { summarize } from './trace.js';

export function unhandledMatch(value: Value): never {
  const opaque =
    value instanceof PhpObject
      ? !(value.phpClass.flags & ClassFlag.enum)
      : value instanceof PhpArray || value instanceof Resource;
  throw exception(
    UnhandledMatchErrorClass,
    `Unhandled match case ${opaque ? `of type ${typeName(value)}` : summarize(value)}`,
  );
}
