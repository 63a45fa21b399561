/** From names to functions. */
import { fatal } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { withoutLeadingBackslash } from '../objects/lookup.js';
import { realm } from '../program/realm.js';
import { foldedName, lowerCase } from '../values/text.js';
import type { Value } from '../values/value.js';
import { at } from './frames.js';
import type { Body, Routine } from './routine.js';

export function findFunction(name: string): Routine | undefined {
  const key = foldedName(withoutLeadingBackslash(name));
  return realm.functions.get(key) ?? realm.library.functions.get(key);
}

export function requireFunction(name: string, fallback?: string): Routine {
  const found = findFunction(name) ?? (fallback === undefined ? undefined : findFunction(fallback));
  if (found === undefined) throw error(`Call to undefined function ${name}()`);
  return found;
}

/** Finds a function when it is first called. */
export function functionNamed(name: string, fallback?: string): () => Body {
  let found: Body | undefined;
  return () => (found ??= requireFunction(name, fallback).body);
}

export function declareFunction(routine: Routine, code: (...values: never[]) => Value): void {
  const key = lowerCase(routine.name);
  const previous = findFunction(key);
  if (previous !== undefined) {
    at(routine.line);
    const where =
      previous.file === null ? '' : ` (previously declared in ${previous.file.path}:${previous.line})`;
    fatal(`Cannot redeclare function ${routine.name}()${where}`);
  }
  const user = realm.assumedBuiltins.get(key);
  if (user !== undefined) {
    at(routine.line);
    fatal(
      `Phlower does not support declaring ${routine.name}() after ${user} was compiled to call the built-in of that name`,
    );
  }
  routine.attach(code);
  realm.functions.set(key, routine);
}
