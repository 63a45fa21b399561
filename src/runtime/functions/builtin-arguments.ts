/** Turns the arguments of a built-in into what its body receives; `builtin.ts` has the table. */
import { PhpArray } from '../arrays/array.js';
import { referenceContainer } from '../arrays/writing.js';
import { TypeErrorClass } from '../errors/throwable.js';
import { argumentCountError } from '../errors/throwing.js';
import { PhpObject } from '../objects/object.js';
import { dereference, Ref, release } from '../values/reference.js';
import { numberOf, type Numeric, type Slot, type Value } from '../values/value.js';
import { argumentError, calleeName, coerceArgument, NamedArguments, referenceArgument } from './arguments.js';
import { resolveCallable, type Callable } from './callable.js';
import type { Routine } from './routine.js';
import type { Parameter } from './signature.js';
import { Kind } from './type.js';

/** Beside the bits of `Kind`. */
export const ArgumentKind = { omitted: 16384, box: 32768, closure: 65536 } as const;

/** Zero for what always needs `convert`. */
function argumentKind(value: Slot | NamedArguments): number {
  if (typeof value === 'string') return Kind.string;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? Kind.int : Kind.float;
  if (typeof value === 'boolean') return value ? Kind.true : Kind.false;
  if (value instanceof PhpArray) return Kind.array;
  if (value instanceof PhpObject) return Kind.object;
  return value === null ? Kind.null : passedBox(value) ? ArgumentKind.box : 0;
}

/** Whether the argument is a reference. Passing a variable by reference creates it. */
export function passedBox(value: unknown): boolean {
  if (!(value instanceof Ref)) return false;
  if (value.value === undefined) value.value = null;
  return true;
}

export function holdsArray(value: unknown): boolean {
  return value instanceof Ref && value.value instanceof PhpArray;
}

export function isNamedArguments(value: unknown): boolean {
  return typeof value === 'object' && value instanceof NamedArguments;
}

/** The kinds of argument that reach the body as they are. */
function passingKinds(parameter: Parameter): number {
  const { type, byReference, defaultText } = parameter;
  const omitted = defaultText === undefined || defaultText === '[]' ? 0 : ArgumentKind.omitted;
  if (byReference) return omitted | (type === null ? ArgumentKind.box : 0);
  const mask = type?.mask ?? Kind.mixed;
  return (
    omitted |
    (mask & Kind.mixed) |
    (isOnly(type, Kind.float) ? Kind.int : 0) |
    (mask & Kind.callable ? ArgumentKind.closure : 0)
  );
}

/** How the arguments of one built-in are prepared, worked out at its first call. */
export class Plan {
  /** For each parameter: its `passingKinds`, and what stands for it when it is left out. */
  readonly kinds: number[];
  readonly defaults: unknown[];
  readonly boxesResult: boolean;
  /** Whether it can change an array while it reads one, through a callback or a reference. */
  readonly holdsArguments: boolean;
  readonly parameters: readonly Parameter[];
  readonly required: number;
  readonly fixed: number;
  readonly variadic: boolean;

  constructor({ signature: { parameters, required, returnType } }: Routine) {
    this.kinds = parameters.map(passingKinds);
    this.defaults = parameters.map(literalDefault);
    this.parameters = parameters;
    this.required = required;
    this.variadic = parameters.at(-1)?.variadic ?? false;
    this.fixed = parameters.length - +this.variadic;
    this.boxesResult = isOnly(returnType, Kind.float);
    this.holdsArguments = parameters.some(
      ({ type, byReference }) => byReference || (type?.mask ?? 0) & Kind.callable,
    );
  }

  /** Whether it has at most two parameters, and these arguments for them need no `prepare`. */
  takesAsGiven(count: number, first: Slot | undefined, second: Slot | undefined): boolean {
    return (
      this.fixed <= 2 &&
      !this.variadic &&
      count <= this.fixed &&
      this.takes(0, count, first) &&
      this.takes(1, count, second)
    );
  }

  private takes(position: number, count: number, value: Slot | undefined): boolean {
    return (
      position >= this.fixed ||
      (this.kinds[position] & (position < count ? argumentKind(value!) : ArgumentKind.omitted)) !== 0
    );
  }

  /** In place, inside the built-in's frame. */
  prepare(values: unknown[]): void {
    const { fixed, parameters } = this;
    const count = values.length;
    if (count < this.required || (count > fixed && !this.variadic)) throw this.wrongCount(count);
    for (let position = 0; position < count || position < fixed; position++) {
      const index = position < fixed ? position : fixed;
      const value = position < count ? (values[position] as Slot | undefined) : undefined;
      if (value === undefined)
        values[position] =
          this.kinds[index] & ArgumentKind.omitted ? this.defaults[index] : literalDefault(parameters[index]);
      else if (!(this.kinds[index] & argumentKind(value)))
        values[position] = convert(parameters[index], value, position);
    }
  }

  private wrongCount(count: number): unknown {
    const { required, fixed, variadic } = this;
    const expected = count < required ? required : fixed;
    const bound = required === fixed && !variadic ? 'exactly' : count < required ? 'at least' : 'at most';
    return argumentCountError(
      `${calleeName()}() expects ${bound} ${expected} argument${expected === 1 ? '' : 's'}, ${count} given`,
    );
  }
}

function literalDefault({ defaultText: text = '', byReference }: Parameter): unknown {
  if (byReference) return undefined;
  if (text === '[]') return new PhpArray();
  return /^(?:null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?|"(?:[^"\\]|\\["\\nrtf])*")$/.test(text)
    ? JSON.parse(text)
    : undefined;
}

export function isOnly(type: Parameter['type'], kind: number): boolean {
  return type !== null && (type.mask & ~Kind.null) === kind && type.classes.length === 0;
}

function convert(parameter: Parameter, slot: Slot | NamedArguments, position: number): unknown {
  const { type } = parameter;
  if (slot instanceof NamedArguments) {
    if (parameter.name === 'args' || parameter.name === 'arguments') return slot;
    throw argumentCountError(`${calleeName()}() does not accept unknown named parameters`);
  }
  if (parameter.prefersReference) return slot;
  if (parameter.byReference) {
    const reference = referenceArgument(slot, position);
    release(reference);
    return type?.mask === Kind.array ? referenceContainer(reference) : reference;
  }
  if (type === null) return dereference(slot);
  if (isOnly(type, Kind.callable))
    return callbackArgument(dereference(slot), position, (type.mask & Kind.null) !== 0);
  const value = coerceArgument(dereference(slot), position, type);
  return value !== null && (isOnly(type, Kind.float) || (isOnly(type, Kind.int) && !parameter.exact))
    ? numberOf(value as Numeric)
    : value;
}

/** Inside the built-in's frame. */
export function callbackArgument(value: Value, position: number, isNullable: boolean): Callable {
  const callable = resolveCallable(value);
  if (typeof callable !== 'string') return callable;
  throw argumentError(
    position,
    `must be a valid callback${isNullable ? ' or null' : ''}, ${callable}`,
    TypeErrorClass,
  );
}
