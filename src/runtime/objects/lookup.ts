/** From names to classes. */
import { error, typeError } from '../errors/throwing.js';
import { calledClass, currentScope } from '../functions/frames.js';
import { realm } from '../program/realm.js';
import { foldedName } from '../values/text.js';
import { valueName, type Value } from '../values/value.js';
import type { ClassLink, PhpClass } from './class.js';
import { classMarkKey } from './member-keys.js';
import { PhpObject } from './object.js';

export function withoutLeadingBackslash(name: string): string {
  return name[0] === '\\' ? name.slice(1) : name;
}

/** A class that is declared or built in; no autoloader runs. */
export function loadedClass(name: string): PhpClass | undefined {
  const key = foldedName(withoutLeadingBackslash(name));
  return realm.classes.get(key) ?? realm.library.classes.get(key)?.();
}

export function findClass(name: string): PhpClass | undefined {
  return loadedClass(name) ?? autoload(withoutLeadingBackslash(name));
}

function autoload(name: string): PhpClass | undefined {
  const key = foldedName(name);
  const { autoloaders, autoloading } = realm;
  if (autoloading.has(key) || !/^[\w\\\x80-\xff]+$/.test(name)) return undefined;
  autoloading.add(key);
  try {
    for (let index = 0; index < autoloaders.length && !realm.classes.has(key); index++)
      autoloaders[index].run(name);
  } finally {
    autoloading.delete(key);
  }
  return realm.classes.get(key);
}

export function requireClass(name: string): PhpClass {
  const found = findClass(name);
  if (found === undefined) throw error(`Class "${withoutLeadingBackslash(name)}" not found`);
  return found;
}

export function classNamed(name: string): ClassLink {
  let found: PhpClass | undefined;
  const find = (): PhpClass => (found ??= requireClass(name));
  find.className = name;
  return find;
}

export function isRelativeName(key: string): boolean {
  return key === 'self' || key === 'parent' || key === 'static';
}

/** `self`, `parent` or `static`, where the compiler cannot know the scope. */
export function relativeClass(keyword: string): PhpClass {
  const scope = keyword === 'static' ? calledClass() : currentScope();
  if (scope === null) throw error(`Cannot access "${keyword}" when no class scope is active`);
  if (keyword !== 'parent') return scope;
  if (scope.parent === null) throw error('Cannot access "parent" when current class scope has no parent');
  return scope.parent;
}

/** `self::class` and its kin, whose errors have other words. */
export function relativeClassName(keyword: string): string {
  const scope = currentScope();
  if (scope === null) throw error(`Cannot use "${keyword}" in the global scope`);
  if (keyword === 'parent' && scope.parent === null)
    throw error('Cannot use "parent" when current class scope has no parent');
  return relativeClass(keyword).name;
}

/** The class that a value stands for in `new $x` or `$x::`. */
export function classFrom(value: Value): PhpClass {
  if (value instanceof PhpObject) return value.phpClass;
  if (typeof value !== 'string') throw error('Class name must be a valid object or a string');
  const key = foldedName(value);
  return isRelativeName(key) ? relativeClass(key) : requireClass(value);
}

/** `$value::class`. */
export function classNameOf(value: Value): string {
  if (value instanceof PhpObject) return value.phpClass.name;
  throw typeError(`Cannot use "::class" on ${valueName(value)}`);
}

/** Whether a class is, or descends from, the one whose lower-case name or alias is `key`. */
export function descendsFrom(phpClass: PhpClass, key: string): boolean {
  return (
    phpClass.ancestry.has(key) ||
    (realm.hasClassAliases && phpClass.ancestry.has(realm.classes.get(key)?.key ?? key))
  );
}

/** Classes are shared between realms and aliases are not, so the mark of an alias asks the running realm. */
export function declareAlias(key: string, phpClass: PhpClass): void {
  realm.classes.set(key, phpClass);
  realm.hasClassAliases = true;
  Object.defineProperty(PhpObject.prototype, classMarkKey(key), {
    configurable: true,
    get(this: PhpObject) {
      return descendsFrom(this.phpClass, key);
    },
  });
}

/** `instanceof`, which never loads a class. `key` is a lower-case name. */
export function instanceOf(value: unknown, key: string): value is PhpObject {
  return value instanceof PhpObject && descendsFrom(value.phpClass, key);
}

export function instanceOfDynamic(value: Value, target: Value): boolean {
  return instanceOf(
    value,
    typeof target === 'string' ? foldedName(withoutLeadingBackslash(target)) : classFrom(target).key,
  );
}
