/** From each of PHP's callable forms to something that can run. */
import { PhpArray } from '../arrays/array.js';
import { deprecate } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import type { PhpClass } from '../objects/class.js';
import { findClass, isRelativeName, requireClass } from '../objects/lookup.js';
import type { MemberMemo } from '../objects/member-memo.js';
import {
  classRoutine,
  findMethod,
  instanceMethod,
  notStatic,
  receiver,
  resolveClassMethod,
  resolveInstanceMethod,
} from '../objects/methods.js';
import { Modifier, visibilityName } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import { foldedName, lowerCase } from '../values/text.js';
import { typeName, type Slot, type Value } from '../values/value.js';
import { Closure, invokeMethodOf } from './closure.js';
import { calledClass, currentScope, currentThis } from './frames.js';
import { findFunction, requireFunction } from './lookup.js';
import type { Routine } from './routine.js';

export interface Callable {
  readonly routine: Routine;
  /** The object or the called class. */
  readonly self: PhpObject | PhpClass | null;
  /** A `Ref` may be passed only where `takesReference` says so. */
  run(...values: (Slot | undefined)[]): Value;
}

export function bindRoutine(routine: Routine, self: PhpObject | PhpClass | null): Callable {
  if (self === null) return { routine, self, run: routine.body };
  const target = routine.flags & Modifier.static ? self.phpClass : self;
  return { routine, self: target, run: routine.body.bind(target) };
}

/** The callee of `$value(…)`. */
export function callable(value: Value): Callable {
  return value instanceof Closure
    ? value
    : globalThis.PHLOWER_CLASSLESS
      ? functionCallee(value)
      : dynamicCallee(value);
}

/** With no classes, what is not a closure can only be the name of a function. */
function functionCallee(value: Value): Callable {
  if (typeof value === 'string') return bindRoutine(requireFunction(value), null);
  throw error(value instanceof PhpArray ? NO_METHODS : `Value of type ${typeName(value)} is not callable`);
}

const NO_METHODS = 'Cannot call an array: the build linked no class';

function dynamicCallee(value: Value): Callable {
  if (typeof value === 'string') {
    const separator = separatorIn(value);
    if (separator < 0) return bindRoutine(requireFunction(value), null);
    return staticCallee(requireClass(value.slice(0, separator)), value.slice(separator + 2));
  }
  if (value instanceof PhpArray) {
    if (value.size !== 2) throw error('Array callback must have exactly two elements');
    const [target, name] = [value.get(0), value.get(1)];
    if (target === undefined || name === undefined)
      throw error('Array callback has to contain indices 0 and 1');
    if (typeof target !== 'string' && !(target instanceof PhpObject))
      throw error('First array member is not a valid class name or object');
    if (typeof name !== 'string') throw error('Second array member is not a valid method');
    return typeof target === 'string' ? staticCallee(requireClass(target), name) : methodCallee(target, name);
  }
  if (!(value instanceof PhpObject)) throw error(`Value of type ${typeName(value)} is not callable`);
  const invoke = value.phpClass.methods.get('__invoke');
  if (invoke === undefined) throw error(`Object of type ${value.phpClass.displayName} is not callable`);
  return bindRoutine(invoke, value);
}

/** `lastIndexOf` alone is several times slower. */
export function separatorIn(name: string): number {
  return name.includes(':') ? name.lastIndexOf('::') : -1;
}

function staticCallee(phpClass: PhpClass, name: string): Callable {
  const method = classRoutine(phpClass, name, currentThis());
  if (!(method.flags & Modifier.static)) throw notStatic(method);
  return bindRoutine(method, phpClass);
}

/** The callee of `$object->$name(…)`. */
export function methodCallee(target: Value, name: string): Callable {
  const object = receiver(target, name);
  return bindRoutine(instanceMethod(object, name).routine, object);
}

/** The callee of `Class::$name(…)`. `self::`, `parent::` and `static::` forward the called class. */
export function classCallee(
  phpClass: PhpClass,
  name: string,
  forwards = false,
  memo?: MemberMemo<Routine>,
): Callable {
  const self = currentThis();
  const method = memo?.recall(phpClass) ?? classRoutine(phpClass, name, self, memo);
  return bindRoutine(method, method.flags & Modifier.static ? (forwards && calledClass()) || phpClass : self);
}

export function isCallable(value: Value): boolean {
  return value instanceof Closure || typeof resolveCallable(value) !== 'string';
}

/** A callback as PHP's functions take it, or the reason why it is none. */
export function resolveCallable(value: Value): Callable | string {
  if (value instanceof Closure) return value;
  return globalThis.PHLOWER_CLASSLESS ? resolveWithoutClasses(value) : resolveOther(value);
}

function resolveWithoutClasses(value: Value): Callable | string {
  if (typeof value === 'string') return resolveFunction(value);
  return value instanceof PhpArray ? NO_METHODS : 'no array or string given';
}

function resolveFunction(name: string): Callable | string {
  const routine = findFunction(name);
  return routine === undefined
    ? `function "${name}" not found or invalid function name`
    : bindRoutine(routine, null);
}

function resolveOther(value: Value): Callable | string {
  if (typeof value === 'string') {
    const separator = separatorIn(value);
    if (separator >= 0) return resolveOnClass(value.slice(0, separator), value.slice(separator + 2));
    return resolveFunction(value);
  }
  if (value instanceof PhpArray) {
    if (value.size !== 2) return 'array callback must have exactly two members';
    const [target, name] = [value.get(0), value.get(1)];
    if (target === undefined || name === undefined) return 'array callback has to contain indices 0 and 1';
    if (typeof target !== 'string' && !(target instanceof PhpObject))
      return 'first array member is not a valid class name or object';
    if (typeof name !== 'string') return 'second array member is not a valid method';
    if (target instanceof Closure && lowerCase(name) === '__invoke')
      return bindRoutine(invokeMethodOf(target), target);
    return typeof target === 'string'
      ? resolveOnClass(target, name)
      : resolveMethod(target.phpClass, target, name, true);
  }
  const invoke = value instanceof PhpObject ? value.phpClass.methods.get('__invoke') : undefined;
  return invoke === undefined ? 'no array or string given' : bindRoutine(invoke, value as PhpObject);
}

function classInCallable(name: string, scope: PhpClass | null, quiet = false): PhpClass | string {
  const keyword = foldedName(name);
  if (!isRelativeName(keyword)) return findClass(name) ?? `class "${name}" not found`;
  if (scope === null) return `cannot access "${keyword}" when no class scope is active`;
  if (keyword === 'parent' && scope.parent === null)
    return 'cannot access "parent" when current class scope has no parent';
  if (!quiet) deprecate(`Use of "${keyword}" in callables is deprecated`);
  return keyword === 'self' ? scope : keyword === 'parent' ? scope.parent! : (calledClass() ?? scope);
}

function resolveOnClass(className: string, name: string): Callable | string {
  const scope = currentScope();
  const phpClass = classInCallable(className, scope);
  if (typeof phpClass === 'string') return phpClass;
  const self = currentThis();
  const keyword = foldedName(className);
  // `$this` is passed on only to the running class and its ancestors.
  const isOwn = scope !== null && (scope.isA(phpClass) || keyword === 'static');
  if (isOwn && self?.phpClass.isA(scope)) return resolveMethod(phpClass, self, name, false);
  return resolveMethod(
    phpClass,
    keyword === 'self' || keyword === 'parent' ? (calledClass() ?? phpClass) : phpClass,
    name,
    false,
  );
}

function resolveMethod(
  phpClass: PhpClass,
  self: PhpObject | PhpClass,
  name: string,
  virtual: boolean,
): Callable | string {
  const separator = separatorIn(name);
  if (separator >= 0) {
    const ancestor = classInCallable(name.slice(0, separator), phpClass, true);
    if (typeof ancestor === 'string') return ancestor;
    if (!phpClass.isA(ancestor)) return `class ${phpClass.name} is not a subclass of ${ancestor.name}`;
    deprecate(`Callables of the form ["${phpClass.name}", "${name}"] are deprecated`);
    return resolveMethod(
      ancestor,
      self instanceof PhpObject ? self : ancestor,
      name.slice(separator + 2),
      false,
    );
  }
  const object = self instanceof PhpObject ? self : null;
  const scope = currentScope();
  const method = virtual
    ? resolveInstanceMethod(object!, name, scope)
    : resolveClassMethod(phpClass, name, scope, object);
  const found = method ?? findMethod(phpClass, name);
  if (found === undefined) return `class ${phpClass.displayName} does not have a method "${name}"`;
  const label = (): string => `${phpClass.displayName}::${found.name}()`;
  if (found.flags & Modifier.abstract) return `cannot call abstract method ${label()}`;
  if (object === null && !(found.flags & Modifier.static))
    return `non-static method ${label()} cannot be called statically`;
  if (method === undefined) return `cannot access ${visibilityName(found.flags)} method ${label()}`;
  return bindRoutine(method, self);
}
