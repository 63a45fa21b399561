import { error } from '../errors/throwing.js';
import { currentScope, runInScope } from '../functions/frames.js';
import { Routine, type Body } from '../functions/routine.js';
import { constantArray } from '../arrays/literals.js';
import { PhpArray } from '../arrays/array.js';
import { observer } from '../lifetimes/observer.js';
import type { Slot, Value } from '../values/value.js';
import type { InstanceConstructor, PhpClass, Property } from './class.js';
import { constantValue } from './constants.js';
import { CONSTRUCT_KEY, HOOKED_SUFFIX } from './member-keys.js';
import { ClassFlag, Modifier, visibilityName } from './modifiers.js';
import { membersOf, type PhpObject } from './object.js';
import { admitToProperty } from './typed-properties.js';
import { describeScope, maySeeMethod } from './visibility.js';

/** A new object with its defaults, before its constructor. */
export function instantiate(phpClass: PhpClass): PhpObject {
  const defaults = phpClass.defaults ?? prepare(phpClass);
  const object = new phpClass.Instance();
  for (let index = 0; index < defaults.length; index++)
    membersOf(object)[defaults[index][0]] = defaults[index][1];
  object.initialize?.();
  return object;
}

/** What compiled code gives to JS's `new` for `instantiate`, so that each site learns its own class. */
export function creatorOf(phpClass: PhpClass): InstanceConstructor {
  return phpClass.Creator ?? chooseCreator(phpClass);
}

function chooseCreator(phpClass: PhpClass): InstanceConstructor {
  const defaults = phpClass.defaults ?? prepare(phpClass);
  const { Instance } = phpClass;
  function Creator(): PhpObject {
    return instantiate(phpClass);
  }
  const isPlain = defaults.length === 0 && Instance.prototype.initialize === undefined;
  return (phpClass.Creator = isPlain ? Instance : (Creator as unknown as InstanceConstructor));
}

/** `new`, for the library. */
export function construct(phpClass: PhpClass, ...values: Slot[]): PhpObject {
  const object = instantiate(phpClass);
  membersOf<Body>(object)[CONSTRUCT_KEY](...values);
  return object;
}

function prepare(phpClass: PhpClass): [string, Value][] {
  for (const kind of ['interface', 'trait', 'enum', 'abstract'] as const) {
    if (phpClass.flags & ClassFlag[kind])
      throw error(`Cannot instantiate ${kind === 'abstract' ? 'abstract class' : kind} ${phpClass.name}`);
  }
  if (phpClass.refuses.instantiation !== undefined) throw error(phpClass.refuses.instantiation);
  resolveClass(phpClass);
  const defaults: [string, Value | undefined][] = [];
  for (const property of phpClass.fields) {
    // A property that inherits its hooks was laid out as a plain one.
    if (!globalThis.PHLOWER_PLAIN_PROPERTIES && property.key.endsWith(HOOKED_SUFFIX))
      defaults.push([property.key.slice(0, -HOOKED_SUFFIX.length), undefined]);
    if (property.presetByLayout) continue;
    // A promoted property has no default, but without a type it starts as null.
    if (property.initial === undefined && property.type === null && !(property.flags & Modifier.virtual))
      defaults.push([property.key, null]);
    else defaults.push([property.key, defaultValue(property)]);
  }
  // The JS constructor of an ancestor still fills a field that its property has since left.
  for (let ancestor = phpClass.parent; ancestor !== null; ancestor = ancestor.parent) {
    for (const { key } of ancestor.fields)
      if (!phpClass.fields.some((field) => field.key === key)) defaults.push([key, undefined]);
  }
  return (phpClass.defaults = defaults as [string, Value][]);
}

/** The first instance of a class, or use of a static property, evaluates all its constant expressions. */
export function resolveClass(phpClass: PhpClass): void {
  if (phpClass.isResolved || phpClass.file === null) return;
  if (phpClass.parent !== null) resolveClass(phpClass.parent);
  phpClass.constants.forEach(constantValue);
  phpClass.fields.forEach(defaultValue);
  phpClass.properties.forEach(defaultValue);
  phpClass.isResolved = true;
}

export function defaultValue(property: Property): Value | undefined {
  const { initial, owner, line } = property;
  if (typeof initial !== 'function') return initial;
  const value = runInScope(owner, line, () => admitToProperty(property, initial(), true));
  observer?.pin(value);
  return (property.initial = value instanceof PhpArray ? constantArray(value) : value);
}

let emptyConstructor: Body | undefined;

export function noConstructor(): Body {
  return (emptyConstructor ??= new Routine('__construct()').attach(() => null));
}

/** The getter behind a constructor that is not public. */
export function hiddenConstructor(this: PhpObject): Body {
  const method = this.phpClass.methods.get('__construct')!;
  const scope = currentScope();
  if (maySeeMethod(method, scope)) return method.body;
  throw error(`Call to ${visibilityName(method.flags)} ${method.fullName}() from ${describeScope(scope)}`);
}
