/** Class constants. */
import { PhpArray } from '../arrays/array.js';
import { constantArray } from '../arrays/literals.js';
import { reportDeprecatedUse } from '../errors/deprecated.js';
import { error, typeError } from '../errors/throwing.js';
import { coerce } from '../functions/coercion.js';
import { currentScope, runInScope } from '../functions/frames.js';
import { observer } from '../lifetimes/observer.js';
import { typeName, type Value } from '../values/value.js';
import type { ClassConstant, PhpClass } from './class.js';
import type { MemberMemo } from './member-memo.js';
import { ClassFlag, Modifier, visibilityName } from './modifiers.js';
import { maySee } from './visibility.js';

export function classConstant(phpClass: PhpClass, name: string, memo?: MemberMemo<ClassConstant>): Value {
  const known = memo?.recall(phpClass);
  return known?.value ?? findConstant(phpClass, name, memo);
}

function findConstant(phpClass: PhpClass, name: string, memo?: MemberMemo<ClassConstant>): Value {
  const constant = accessibleConstant(phpClass, name);
  if (phpClass.backingType !== undefined && phpClass.file !== null) phpClass.indexCases!();
  if (constant.attributes === undefined) memo?.note(phpClass, constant);
  return constantValue(constant);
}

/** A constant that another constant expression names, through the class name `written`. */
export function constantOperand(phpClass: PhpClass, name: string, written: string): Value {
  const constant = accessibleConstant(phpClass, name, written);
  if (constant.value !== undefined) return constant.value;
  if (constant.evaluating) throw error(`Cannot declare self-referencing constant ${written}::${name}`);
  constant.evaluating = true;
  try {
    return constantValue(constant);
  } finally {
    constant.evaluating = false;
  }
}

function accessibleConstant(phpClass: PhpClass, name: string, written?: string): ClassConstant {
  const constant = phpClass.constants.get(name);
  if (constant === undefined) throw error(`Undefined constant ${written ?? phpClass.displayName}::${name}`);
  if (!(constant.flags & Modifier.public) && !maySee(constant.flags, constant.owner, currentScope())) {
    throw error(
      `Cannot access ${visibilityName(constant.flags)} constant ${written ?? phpClass.displayName}::${name}`,
    );
  }
  if (phpClass.flags & ClassFlag.trait)
    throw error(`Cannot access trait constant ${written ?? phpClass.name}::${name} directly`);
  if (constant.attributes !== undefined) {
    reportDeprecatedUse(
      `${constant.flags & Modifier.case ? 'Enum case' : 'Constant'} ${constant.owner.displayName}::${name}`,
      constant,
      constant.owner,
    );
  }
  return constant;
}

/** Looks a constant up once, unless each use needs a check or a report. */
export function classConstantNamed(findClass: () => PhpClass, name: string): () => Value {
  let known: Value | undefined;
  return () => {
    if (known !== undefined) return known;
    const value = classConstant(findClass(), name);
    const { flags, attributes } = findClass().constants.get(name)!;
    return flags & Modifier.public && attributes === undefined ? (known = value) : value;
  };
}

/** The same for `self::NAME`. Only that class uses it, and so may see whatever it has seen once. */
export function ownConstantNamed(name: string): (self: PhpClass) => Value {
  let known: Value | undefined;
  function lookUp(self: PhpClass): Value {
    const value = classConstant(self, name);
    return self.constants.get(name)!.attributes === undefined ? (known = value) : value;
  }
  return (self) => known ?? lookUp(self);
}

/** `Class::{$name}`. */
export function dynamicClassConstant(phpClass: PhpClass, name: Value): Value {
  if (typeof name !== 'string')
    throw typeError(`Cannot use value of type ${typeName(name)} as class constant name`);
  return name.toLowerCase() === 'class' ? phpClass.name : classConstant(phpClass, name);
}

export function constantValue(constant: ClassConstant): Value {
  return constant.value !== undefined ? constant.value : evaluate(constant);
}

function evaluate(constant: ClassConstant): Value {
  const { initial, owner, type, name, line } = constant;
  const value = typeof initial === 'function' ? runInScope(owner, line, initial) : initial;
  // An autoloader may have asked for the constant meanwhile.
  if (constant.value !== undefined) return constant.value;
  const fits = type === null || runInScope(owner, line, () => type.accepts(value));
  const admitted = fits ? value : coerce(value, type, true);
  if (admitted === undefined)
    throw typeError(
      `Cannot assign ${typeName(value)} to class constant ${owner.displayName}::${name} of type ${type}`,
    );
  observer?.pin(admitted);
  return (constant.value = admitted instanceof PhpArray ? constantArray(admitted) : admitted);
}
