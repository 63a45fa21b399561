/** Turns the arguments of a built-in into what its body receives; `builtin.ts` has the table. */
import { PhpArray } from '../arrays/array.js';
import { referenceContainer } from '../arrays/writing.js';
import { ArgumentCountErrorClass, TypeErrorClass } from '../errors/throwable.js';
import { exception } from '../errors/throwing.js';
import { PhpObject } from '../objects/object.js';
import { Float } from '../values/boxes.js';
import { dereference, Ref, release } from '../values/reference.js';
import { numberOf, type Numeric, type Slot } from '../values/value.js';
import { argumentError, calleeName, coerceArgument, NamedArguments, referenceArgument } from './arguments.js';
import { resolveCallable } from './callable.js';
import type { Routine } from './routine.js';
import type { Parameter } from './signature.js';
import { Kind } from './type.js';

/** What `Rule.pass` gives for an argument that needs conversion or an error. */
export const REFUSED: unique symbol = Symbol();

/** The common arguments of one parameter, which need no frame to be prepared. */
export class Rule {
  private readonly kinds: number = 0;
  private readonly unboxes: boolean = false;
  private readonly reference: 'none' | 'box' | 'array' = 'none';
  /** What the body gets when the argument is left out. */
  readonly omitted: unknown;

  constructor(readonly parameter?: Parameter) {
    if (parameter === undefined) return;
    const { type, byReference, defaultText } = parameter;
    this.omitted = defaultText === undefined || defaultText === '[]' ? REFUSED : literalDefault(parameter);
    this.unboxes = isOnly(type, Kind.float);
    if (!byReference) this.kinds = (type?.mask ?? Kind.mixed) | (this.unboxes ? Kind.int : 0);
    else this.reference = type === null ? 'box' : type.mask === Kind.array ? 'array' : 'none';
  }

  pass(value: unknown): unknown {
    if (value === undefined) return this.omitted;
    if (typeof value === 'string') return this.kinds & 32 ? value : REFUSED;
    if (typeof value !== 'number') return this.passOther(value);
    return this.kinds & (Number.isSafeInteger(value) ? 8 : 16) ? value : REFUSED;
  }

  private passOther(value: unknown): unknown {
    const { kinds } = this;
    if (value instanceof PhpArray) return kinds & Kind.array ? value : REFUSED;
    if (value === null || typeof value === 'boolean')
      return kinds & (value ? Kind.true : value === null ? Kind.null : Kind.false) ? value : REFUSED;
    if (value instanceof PhpObject)
      return kinds & Kind.object || (kinds & Kind.callable && 'captures' in value) ? value : REFUSED;
    if (value instanceof Float) return this.unboxes ? value.value : kinds & Kind.float ? value : REFUSED;
    if (!(value instanceof Ref) || this.reference === 'none') return REFUSED;
    const held = value.value;
    if (held === undefined) value.value = null;
    if (this.reference === 'box') return value;
    return held instanceof PhpArray && held.holders <= 1 ? held : REFUSED;
  }
}

/** How the arguments of one built-in are prepared, worked out at its first call. */
export class Plan {
  /** One for each parameter, and at least six. */
  readonly rules: Rule[];
  readonly boxesResult: boolean;
  /** A call with at most this many arguments may go by the rules alone. */
  readonly quickCount: number;
  private readonly required: number;
  private readonly fixed: number;
  private readonly variadic: boolean;

  constructor({ signature: { parameters, required, returnType } }: Routine) {
    this.rules = Array.from(
      { length: Math.max(parameters.length, 6) },
      (_, position) => new Rule(parameters[position]),
    );
    this.required = required;
    this.variadic = parameters.at(-1)?.variadic ?? false;
    this.fixed = parameters.length - +this.variadic;
    this.boxesResult = isOnly(returnType, Kind.float);
    const isQuick =
      !this.variadic && this.fixed <= 6 && this.rules.slice(4).every(({ omitted }) => omitted !== REFUSED);
    this.quickCount = isQuick ? Math.min(this.fixed, 4) : -1;
  }

  /** The general case, in place, inside the built-in's frame. */
  prepare(values: unknown[]): void {
    const { fixed } = this;
    const count = values.length;
    if (count < this.required || (count > fixed && !this.variadic)) throw this.wrongCount(count);
    for (let position = 0; position < count || position < fixed; position++) {
      const rule = this.rules[position < fixed ? position : fixed];
      const value = position < count ? (values[position] as Slot | undefined) : undefined;
      const passed = rule.pass(value);
      if (passed !== REFUSED) values[position] = passed;
      else
        values[position] =
          value === undefined ? literalDefault(rule.parameter!) : convert(rule.parameter!, value, position);
    }
  }

  private wrongCount(count: number): unknown {
    const { required, fixed, variadic } = this;
    const expected = count < required ? required : fixed;
    const bound = required === fixed && !variadic ? 'exactly' : count < required ? 'at least' : 'at most';
    return exception(
      ArgumentCountErrorClass,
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

function isOnly(type: Parameter['type'], kind: number): boolean {
  return type !== null && (type.mask & ~Kind.null) === kind && type.classes.length === 0;
}

function convert(parameter: Parameter, slot: Slot | NamedArguments, position: number): unknown {
  const { type } = parameter;
  if (slot instanceof NamedArguments) {
    if (parameter.name === 'args' || parameter.name === 'arguments') return slot;
    throw exception(ArgumentCountErrorClass, `${calleeName()}() does not accept unknown named parameters`);
  }
  if (parameter.prefersReference) return slot;
  if (parameter.byReference) {
    const reference = referenceArgument(slot, position);
    release(reference);
    return type?.mask === Kind.array ? referenceContainer(reference) : reference;
  }
  if (type === null) return dereference(slot);
  if (isOnly(type, Kind.callable)) {
    const callable = resolveCallable(dereference(slot));
    if (typeof callable !== 'string') return callable;
    throw argumentError(
      position,
      `must be a valid callback${type.mask & Kind.null ? ' or null' : ''}, ${callable}`,
      TypeErrorClass,
    );
  }
  const value = coerceArgument(dereference(slot), position, type);
  return value !== null && (isOnly(type, Kind.float) || (isOnly(type, Kind.int) && !parameter.exact))
    ? numberOf(value as Numeric)
    : value;
}
