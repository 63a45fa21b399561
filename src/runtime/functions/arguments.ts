/** What a callee does with its arguments and its result. Its frame is the innermost one. */
import { PhpArray } from '../arrays/array.js';
import { listOf } from '../arrays/literals.js';
import { E_WARNING } from '../errors/levels.js';
import { currentLocation, deprecate, report } from '../errors/reporting.js';
import { ValueErrorClass } from '../errors/throwable.js';
import { argumentCountError, error, exception, typeError, valueError } from '../errors/throwing.js';
import { uncatchable } from '../errors/uncatchable.js';
import { Float } from '../values/boxes.js';
import { toInt, toString } from '../values/conversion.js';
import { dereference, hold, Ref, share } from '../values/reference.js';
import {
  float,
  isSafeInteger,
  numberOf,
  valueName,
  type Int,
  type Numeric,
  type Slot,
  type Value,
} from '../values/value.js';
import type { ClassLink } from '../objects/class.js';
import type { PhpObject } from '../objects/object.js';
import { coerce } from './coercion.js';
import {
  at,
  bindArgument,
  calledClass,
  frameArguments,
  runningStrictly,
  scopeOf,
  stack,
  type Frame,
} from './frames.js';
import { Kind, kindOf, type Type } from './type.js';

/** Named arguments that match no parameter. They travel as one last argument, to a variadic callee. */
export class NamedArguments {
  readonly slots = new Map<string, Slot>();
}

/** The routine's name as messages give it. */
export function calleeName(of: Frame = stack.top): string {
  const scope = scopeOf(of);
  return scope === null ? of.routine.name : `${scope.displayName}::${of.routine.name}`;
}

function argumentLabel(position: number): string {
  const parameter = stack.top.routine.signature.parameters[position];
  return `#${position + 1}${parameter === undefined || parameter.variadic ? '' : ` ($${parameter.name})`}`;
}

/** `name(): Argument #1 ($first) ${complaint}`, for the running routine. Positions count from 0. */
export function argumentError(position: number, complaint: string, kind?: ClassLink): PhpObject {
  const message = aboutArgument(position, complaint);
  return globalThis.PHLOWER_CLASSLESS
    ? uncatchable(kind?.className ?? 'ValueError', message)
    : exception(kind ?? ValueErrorClass, message);
}

function aboutArgument(position: number, complaint: string): string {
  return `${calleeName()}(): Argument ${argumentLabel(position)} ${complaint}`;
}

export function argumentTypeError(position: number, expected: string, given: Value): PhpObject {
  const { caller, routine } = stack.top;
  at(routine.details.parameterLines?.[position] ?? stack.top.line);
  const file = routine.file && caller!.routine.file;
  const where = file ? `, called in ${file.path} on line ${caller!.line}` : '';
  return typeError(aboutArgument(position, `must be of type ${expected}, ${valueName(given)} given${where}`));
}

export function tooFewArguments(): never {
  const { caller, routine } = stack.top;
  const { required, parameters } = routine.signature;
  const file = caller!.routine.file;
  const where = file ? ` in ${file.path} on line ${caller!.line}` : '';
  const bound = required === parameters.filter(({ variadic }) => !variadic).length ? 'exactly' : 'at least';
  throw argumentCountError(
    `Too few arguments to function ${calleeName()}(), ${frameArguments(stack.top).length} passed${where} and ${bound} ${required} expected`,
  );
}

export function argument(value: Value | undefined, position: number): Value {
  const type = stack.top.routine.signature.parameters[position].type!;
  return type.accepts(value!) ? value! : coerceArgument(value, position, type);
}

export function intArgument(value: Value | undefined, position: number): Int {
  return (isSafeInteger(value) ? value : argument(value, position)) as Int;
}

/** Unboxed. */
export function floatArgument(value: Value | undefined, position: number): number {
  return typeof value === 'number'
    ? value
    : numberOf(value instanceof Float ? value : (argument(value, position) as Numeric));
}

export function stringArgument(value: Value | undefined, position: number): string {
  return typeof value === 'string' ? value : (argument(value, position) as string);
}

export function boolArgument(value: Value | undefined, position: number): boolean {
  return typeof value === 'boolean' ? value : (argument(value, position) as boolean);
}

export function arrayArgument(value: Value | undefined, position: number): PhpArray {
  return value instanceof PhpArray ? value : (argument(value, position) as PhpArray);
}

/** `value` as `type` has it, by the caller's strictness. */
export function coerceArgument(value: Value | undefined, position: number, type: Type): Value {
  if (value === undefined) tooFewArguments();
  if (type.accepts(value)) return value;
  const strict = stack.top.caller!.routine.file?.strict ?? false;
  const scalar = type.mask & (Kind.int | Kind.float | Kind.string | Kind.true);
  if (value === null && scalar && !strict && stack.top.routine.file === null) {
    deprecate(
      `${calleeName()}(): Passing null to parameter ${argumentLabel(position)} of type ${type} is deprecated`,
    );
    return scalar & Kind.int
      ? 0
      : scalar & Kind.float
        ? float(0)
        : scalar & Kind.string
          ? toString(value)
          : false;
  }
  const coerced = coerce(value, type, strict);
  if (coerced !== undefined) return coerced;
  // A built-in that takes `object|array` asks only for an array.
  const asksForArray = stack.top.routine.file === null && type.mask === (Kind.array | Kind.object);
  throw argumentTypeError(position, asksForArray ? 'array' : type.inRunningScope().toString(), value);
}

/** The box of a by-reference parameter. A callback that is given a value gets a box of its own. */
export function referenceArgument(slot: Slot | undefined, position: number): Ref {
  const { type } = stack.top.routine.parameterFor(position)!;
  const fits = slot instanceof Ref && (type === null || type.mask & kindOf(slot.value));
  return fits ? share(slot) : checkedReference(slot, position);
}

/** The same for a parameter that is never unset or bound to anything else. */
export function fixedReferenceArgument(slot: Slot | undefined, position: number): Ref {
  const reference = referenceArgument(slot, position);
  bindArgument(position, reference);
  return reference;
}

function checkedReference(slot: Slot | undefined, position: number): Ref {
  if (slot === undefined) tooFewArguments();
  if (!(slot instanceof Ref))
    report(
      E_WARNING,
      `${calleeName()}(): Argument ${argumentLabel(position)} must be passed by reference, value given`,
      currentLocation(stack.top.caller!),
    );
  const reference = slot instanceof Ref ? share(slot) : new Ref(slot);
  const { type } = stack.top.routine.parameterFor(position)!;
  if (type === null || type.accepts(reference.value)) return reference;
  // The parameter is not bound if this throws. A reference that a typed property shares is never converted.
  reference.holders--;
  if (reference.constraint !== null) throw argumentTypeError(position, type.toString(), reference.value);
  reference.value = coerceArgument(reference.value, position, type);
  return share(reference);
}

function isSpecialArgument(value: Slot | NamedArguments | undefined): boolean {
  return typeof value === 'object'
    ? value instanceof Ref || value instanceof NamedArguments
    : value === undefined;
}

export function collectVariadic(values: (Slot | NamedArguments)[]): PhpArray {
  if (!values.some(isSpecialArgument)) return listOf(values.slice() as Value[]);
  const collected = new PhpArray();
  const add = (slot: Slot, name?: string): void =>
    slot instanceof Ref ? collected.bind(name, slot) : collected.copyIn(name, slot);
  for (const value of values) {
    if (value instanceof NamedArguments) value.slots.forEach(add);
    else add(value);
  }
  return collected;
}

/** The array of a `...$rest` parameter at `position`. */
export function variadicArgument(values: (Slot | NamedArguments)[], position: number): PhpArray {
  const collected = collectVariadic(values);
  const { type } = stack.top.routine.signature.parameters[position];
  const { slots } = collected;
  for (let index = 0; type !== null && index < slots.length; index++) {
    const value = dereference(slots[index]!);
    if (!type.accepts(value))
      collected.set(collected.keyAt(index), coerceArgument(value, position + index, type));
  }
  return hold(collected);
}

/** `func_get_args()`: the parameters as they are now, then the further arguments. */
export function passedArguments(
  passed: ArrayLike<Slot | NamedArguments>,
  ...parameters: (Value | undefined)[]
): PhpArray {
  const values = new PhpArray();
  let count = passed.length;
  if (passed[count - 1] instanceof NamedArguments) count--;
  while (count > 0 && passed[count - 1] === undefined) count--;
  for (let position = 0; position < count; position++)
    values.push(
      dereference((position < parameters.length ? (parameters[position] ?? null) : passed[position]) as Slot),
    );
  return values;
}

/** A returned value as the declared type has it. `undefined` is the end of the body. */
export function result(value: Value | undefined): Value {
  const type = stack.top.routine.signature.returnType!;
  return type.accepts(value!) ? value! : coerceResult(value, type);
}

export function intResult(value: Value): Value {
  return isSafeInteger(value) ? value : result(value);
}

export function stringResult(value: Value): Value {
  return typeof value === 'string' ? value : result(value);
}

export function boolResult(value: Value): Value {
  return typeof value === 'boolean' ? value : result(value);
}

export function arrayResult(value: Value): Value {
  return value instanceof PhpArray ? value : result(value);
}

function coerceResult(value: Value | undefined, type: Type): Value {
  const coerced = value === undefined ? value : coerce(value, type, runningStrictly());
  if (coerced !== undefined) return coerced;
  if (type.mask & Kind.never) {
    throw typeError(
      `${calleeName()}(): never-returning ${scopeOf(stack.top) ? 'method' : 'function'} must not implicitly return`,
    );
  }
  const expected = type
    .inRunningScope()
    .toString()
    .replace(/\bstatic\b/, () => calledClass()?.displayName ?? 'static');
  throw typeError(
    `${calleeName()}(): Return value must be of type ${expected}, ${value === undefined ? 'none' : valueName(value)} returned`,
  );
}

/** `func_get_arg($position)`. */
export function passedArgument(passed: PhpArray, position: Value): Value {
  const index = toInt(position);
  if (index < 0)
    throw valueError('func_get_arg(): Argument #1 ($position) must be greater than or equal to 0');
  if (!passed.has(index)) {
    throw error(
      'func_get_arg(): Argument #1 ($position) must be less than the number of the arguments passed to the currently executed function',
    );
  }
  return passed.get(index)!;
}
