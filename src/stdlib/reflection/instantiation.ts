/** Making objects through reflection. */
import {
  argumentsFrom,
  ClassFlag,
  CONSTRUCT_KEY,
  instantiate,
  membersOf,
  Modifier,
  PhpObject,
  type Body,
  type PhpArray,
  type PhpClass,
} from '../../runtime/index.js';
import { failure } from './reflector.js';

/** `new $class(...$values)` in the running scope. */
export function constructWith(
  phpClass: PhpClass,
  values: PhpArray,
  object = instantiate(phpClass),
): PhpObject {
  const body = membersOf<Body>(object)[CONSTRUCT_KEY];
  body.apply(object, argumentsFrom(body, values));
  return object;
}

function isPublicOrAbsent(phpClass: PhpClass, key: string): boolean {
  return !!((phpClass.methods.get(key)?.flags ?? Modifier.public) & Modifier.public);
}

function isConcrete({ flags }: PhpClass): boolean {
  return !(flags & (ClassFlag.interface | ClassFlag.trait | ClassFlag.abstract | ClassFlag.enum));
}

export function isInstantiable(phpClass: PhpClass): boolean {
  return isConcrete(phpClass) && isPublicOrAbsent(phpClass, '__construct');
}

export function isCloneable(phpClass: PhpClass): boolean {
  return isConcrete(phpClass) && !phpClass.refuses.cloning && isPublicOrAbsent(phpClass, '__clone');
}

export function newInstance(phpClass: PhpClass, values: PhpArray): PhpObject {
  const object = instantiate(phpClass);
  if (!isPublicOrAbsent(phpClass, '__construct'))
    throw failure(`Access to non-public constructor of class ${phpClass.name}`);
  if (values.size > 0 && !phpClass.methods.has('__construct'))
    throw failure(
      `Class ${phpClass.name} does not have a constructor, so you cannot pass any constructor arguments`,
    );
  return constructWith(phpClass, values, object);
}

export function newInstanceWithoutConstructor(phpClass: PhpClass): PhpObject {
  const hasInternalState =
    phpClass.refuses.instantiation !== undefined || Object.getPrototypeOf(phpClass.Instance) !== PhpObject;
  if (phpClass.file === null && phpClass.flags & ClassFlag.final && hasInternalState)
    throw failure(
      `Class ${phpClass.name} is an internal class marked as final that cannot be instantiated without invoking its constructor`,
    );
  return instantiate(phpClass);
}
