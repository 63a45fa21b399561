/**
 * A built-in is one typed function with its PHP signature. The signature drives arity errors,
 * coercion, named arguments, reflection, the compiler's manifest and the documentation.
 *
 * | Parameter               | The body receives                                                     |
 * |-------------------------|-----------------------------------------------------------------------|
 * | `int`, `?int`           | a `number`, rounded beyond 2^53; write `int64` for an exact `Int`     |
 * | `float`, `?float`       | an unboxed `number`                                                   |
 * | `callable`, `?callable` | a `Callable`                                                          |
 * | `array &$x`             | the caller's `PhpArray`, safe to change in place                      |
 * | any other `&$x`         | the `Ref`; with `&?$x`, a `Ref` or a value                            |
 * | `...$x`                 | rest arguments; `mixed ...$args` also gets `NamedArguments`, last     |
 * | omitted                 | its default if that is a plain literal; else `undefined`, so that the body states it |
 *
 * A `float` or `?float` result is boxed, and `undefined` is null. Any other float must come from `float()`.
 */
import { PhpArray } from '../arrays/array.js';
import { referenceContainer } from '../arrays/writing.js';
import { ArgumentCountErrorClass, TypeErrorClass } from '../errors/throwable.js';
import { exception } from '../errors/throwing.js';
import { observer } from '../lifetimes/observer.js';
import { dereference, release } from '../values/reference.js';
import { float, numberOf, type Numeric, type Slot, type Value } from '../values/value.js';
import { argumentError, calleeName, coerceArgument, NamedArguments, referenceArgument } from './arguments.js';
import { resolveCallable } from './callable.js';
import { enterMethod, leave } from './frames.js';
import { Routine, type Body } from './routine.js';
import type { Parameter } from './signature.js';
import { Kind, kindOf } from './type.js';

export type BuiltinBody = (this: never, ...values: never[]) => Value | void;

export function builtin(signature: string, body: BuiltinBody): Body {
  return implement(new Routine(signature), body);
}

/** A second name for a built-in, which its messages then use. */
export function builtinAlias(name: string, original: Body): Body {
  return builtin(original.routine.text.replace(original.routine.name, name), implementationOf(original));
}

/** The body of a built-in, without its frame and the preparation of its arguments. */
export function implementationOf(wrapper: Body): BuiltinBody {
  return (wrapper as Body & { implementation: BuiltinBody }).implementation;
}

/** How the arguments of one built-in are prepared, worked out at its first call. */
interface Plan {
  readonly parameters: readonly Parameter[];
  /** For each parameter, the kinds of value that reach the body as they are. */
  readonly passes: number[];
  readonly defaults: (() => unknown)[];
  readonly required: number;
  readonly fixed: number;
  readonly variadic: boolean;
  readonly boxesResult: boolean;
}

export function implement(routine: Routine, body: BuiltinBody): Body {
  let plan: Plan | undefined;
  if ('attributes' in body) Object.assign(routine.details, { attributes: body.attributes });
  const wrapper = routine.attach(function (this: never, ...values: (Slot | undefined)[]): Value {
    plan ??= planFor(routine);
    enterMethod(
      routine,
      routine.owner && this,
      values[0],
      values[1],
      values[2],
      values.length > 3 ? values.slice(3) : undefined,
    );
    observer?.callsBuiltin(routine, this, values);
    prepareArguments(plan, values);
    const result = body.apply(this, values as never[]) ?? null;
    return leave(plan.boxesResult && typeof result === 'number' ? float(result) : result);
  });
  const entry =
    'shortcut' in body ? routine.attach(tryingShortcut(body.shortcut as Shortcut, wrapper)) : wrapper;
  return Object.assign(entry, { implementation: body });
}

/** Takes the arguments as they were passed. It raises nothing, and gives `undefined` to leave the call to the body. */
export type Shortcut = (this: never, first: Value, second: Value) => Value | undefined;

/** For a hot method with at most two parameters, none by reference: a common case that needs no frame. */
export function withShortcut(shortcut: Shortcut, body: BuiltinBody = shortcut): BuiltinBody {
  function method(this: never, ...values: never[]): Value | void {
    return body.apply(this, values);
  }
  return Object.assign(method, { shortcut });
}

function tryingShortcut(shortcut: Shortcut, wrapper: Body): (...values: Value[]) => Value {
  const count = wrapper.routine.signature.parameters.length;
  return function (this: never, ...values: Value[]): Value {
    const result =
      values.length === count && observer === null ? shortcut.call(this, values[0], values[1]) : undefined;
    return result !== undefined ? result : wrapper.apply(this, values);
  };
}

function planFor({ signature: { parameters, required, returnType } }: Routine): Plan {
  const variadic = parameters.at(-1)?.variadic ?? false;
  return {
    parameters,
    passes: parameters.map(({ type, byReference }) =>
      byReference
        ? 0
        : (type?.mask ?? Kind.mixed) & ~(isOnly(type, Kind.float) ? Kind.float : 0) & ~Kind.resource,
    ),
    defaults: parameters.map(literalDefault),
    required,
    fixed: parameters.length - +variadic,
    variadic,
    boxesResult: isOnly(returnType, Kind.float),
  };
}

function isOnly(type: Parameter['type'], kind: number): boolean {
  return type !== null && (type.mask & ~Kind.null) === kind && type.classes.length === 0;
}

function literalDefault({ defaultText: text = '', byReference }: Parameter): () => unknown {
  if (text === '[]' && !byReference) return () => new PhpArray();
  const plain =
    !byReference && /^(?:null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?|"(?:[^"\\]|\\["\\nrtf])*")$/.test(text);
  const value: unknown = plain ? JSON.parse(text) : undefined;
  return () => value;
}

function prepareArguments(plan: Plan, values: unknown[]): void {
  const { fixed, passes } = plan;
  const count = values.length;
  if (count < plan.required || (count > fixed && !plan.variadic)) throw wrongCount(plan, count);
  for (let position = 0; position < count || position < fixed; position++) {
    const index = position < fixed ? position : fixed;
    const value = position < count ? (values[position] as Value | undefined) : undefined;
    if (value === undefined) values[position] = plan.defaults[index]();
    else if (!(passes[index] & kindOf(value)) || typeof value === 'bigint')
      values[position] = convert(plan.parameters[index], value, position);
  }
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

function wrongCount({ required, fixed, variadic }: Plan, count: number): unknown {
  const expected = count < required ? required : fixed;
  const bound = required === fixed && !variadic ? 'exactly' : count < required ? 'at least' : 'at most';
  return exception(
    ArgumentCountErrorClass,
    `${calleeName()}() expects ${bound} ${expected} argument${expected === 1 ? '' : 's'}, ${count} given`,
  );
}
