/** Class constants. */
import { PhpArray } from '../arrays/array.js';
import { constantArray } from '../arrays/literals.js';
import { reportDeprecatedUse } from '../errors/deprecated.js';
import { error, typeError } from '../errors/throwing.js';
import { coerce } from '../functions/coercion.js';
import { currentScope, runInScope } from '../functions/frames.js';
import { typeName, type Value } from '../values/value.js';
import type { ClassConstant, PhpClass } from './class.js';
import { ClassFlag, Modifier, visibilityName } from './modifiers.js';
import { maySee } from './visibility.js';

export function classConstant(phpClass: PhpClass, name: string): Value {
  const constant = phpClass.constants.get(name);
  if (constant === undefined) throw error(`Undefined constant ${phpClass.displayName}::${name}`);
  if (!(constant.flags & Modifier.public) && !maySee(constant.flags, constant.owner, currentScope())) {
    throw error(`Cannot access ${visibilityName(constant.flags)} constant ${phpClass.displayName}::${name}`);
  }
  if (phpClass.flags & ClassFlag.trait)
    throw error(`Cannot access trait constant ${phpClass.name}::${name} directly`);
  if (constant.attributes !== undefined) {
    reportDeprecatedUse(
      `${constant.flags & Modifier.case ? 'Enum case' : 'Constant'} ${constant.owner.displayName}::${name}`,
      constant,
      constant.owner,
    );
  }
  return constantValue(constant);
}

/** `Class::{$name}`. */
export function dynamicClassConstant(phpClass: PhpClass, name: Value): Value {
  if (typeof name !== 'string')
    throw typeError(`Cannot use value of type ${typeName(name)} as class constant name`);
  return name.toLowerCase() === 'class' ? phpClass.name : classConstant(phpClass, name);
}

export function constantValue(constant: ClassConstant): Value {
  return constant.value !== undefined ? constant.value : (constant.value = evaluate(constant));
}

function evaluate(constant: ClassConstant): Value {
  const { initial, owner, type, name } = constant;
  if (constant.evaluating) throw error(`Cannot declare self-referencing constant self::${name}`);
  constant.evaluating = true;
  try {
    const value = typeof initial === 'function' ? runInScope(owner, constant.line, initial) : initial;
    const admitted = type === null || type.accepts(value) ? value : coerce(value, type, true);
    if (admitted === undefined)
      throw typeError(
        `Cannot assign ${typeName(value)} to class constant ${owner.displayName}::${name} of type ${type}`,
      );
    return admitted instanceof PhpArray ? constantArray(admitted) : admitted;
  } finally {
    constant.evaluating = false;
  }
}
