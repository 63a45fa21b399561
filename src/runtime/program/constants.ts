/** Global constants. */
import { PhpArray } from '../arrays/array.js';
import { constantArray } from '../arrays/literals.js';
import { reportDeprecatedUse } from '../errors/deprecated.js';
import { warn } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { CONSTANT_EXPRESSION, enterMethod, leave, on, stack, userFrame } from '../functions/frames.js';
import type { Annotations, SourceFile } from '../functions/routine.js';
import { withoutLeadingBackslash } from '../objects/lookup.js';
import { lowerCase } from '../values/text.js';
import type { Value } from '../values/value.js';
import { realm } from './realm.js';

export interface GlobalConstant extends Annotations {
  readonly name: string;
  readonly value: Value;
  /** Null for a built-in. */
  readonly file: SourceFile | null;
}

/** Only the namespace of a constant ignores case. */
export function constantKey(name: string): string {
  const split = name.includes('\\') ? name.lastIndexOf('\\') : -1;
  return split < 0 ? name : withoutLeadingBackslash(lowerCase(name.slice(0, split)) + name.slice(split));
}

export function isConstantDefined(name: string): boolean {
  const key = constantKey(name);
  return realm.constants.has(key) || realm.library.constants.has(key) || /^(?:true|false|null)$/i.test(key);
}

export function constant(name: string, fallback?: string): Value {
  const key = constantKey(name);
  const declared = realm.constants.get(key);
  if (declared !== undefined) {
    if (declared.attributes !== undefined) reportDeprecatedUse(`Constant ${name}`, declared, null);
    return declared.value;
  }
  const builtin = realm.library.constants.get(key);
  if (builtin !== undefined) return typeof builtin === 'function' ? builtin() : builtin;
  if (isConstantDefined(name)) return JSON.parse(lowerCase(key)) as boolean | null;
  if (fallback !== undefined && isConstantDefined(fallback)) return constant(fallback);
  throw error(`Undefined constant "${name}"`);
}

/** Reads the constant that is the whole of a constant expression. PHP reports its faults where the expression is used. */
export function atPlaceOfUse(read: () => Value): Value {
  if (stack.top.routine.name !== CONSTANT_EXPRESSION) return read();
  const { routine, self, line } = stack.top;
  leave();
  const value = read();
  enterMethod(routine, self);
  return on(line, value);
}

export function defineConstant(name: string, value: Value, annotations?: Annotations): boolean {
  if (isConstantDefined(name) || name === '__COMPILER_HALT_OFFSET__') {
    warn(`Constant ${constantKey(name)} already defined, this will be an error in PHP 9`);
    return false;
  }
  realm.observer?.pin(value);
  realm.constants.set(constantKey(name), {
    name,
    file: userFrame().routine.file,
    value: value instanceof PhpArray ? constantArray(value) : value,
    ...annotations,
  });
  return true;
}

/** Looks a constant up once, unless each use needs a report. */
export function constantNamed(name: string, fallback?: string): () => Value {
  let known: Value | undefined;
  return () => {
    if (known !== undefined) return known;
    const value = constant(name, fallback);
    const declared = realm.constants.get(constantKey(name)) ?? realm.constants.get(fallback ?? name);
    return declared !== undefined && declared.attributes === undefined ? (known = value) : value;
  };
}
