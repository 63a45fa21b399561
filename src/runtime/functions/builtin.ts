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
import { observer } from '../lifetimes/observer.js';
import { float, type Slot, type Value } from '../values/value.js';
import { Plan } from './builtin-arguments.js';
import { enterMethod, leave } from './frames.js';
import { Routine, type Body } from './routine.js';

export type BuiltinBody = (this: never, ...values: never[]) => Value | void;

/** Says of the arguments that a body is about to receive whether it is sure to raise nothing and run no PHP code. */
export type QuietTest = (...values: never[]) => boolean;

export const ALWAYS_QUIET: QuietTest = () => true;

/** A call that passes `isQuiet` gets no frame. */
export function builtin(signature: string, body: BuiltinBody, isQuiet?: QuietTest): Body {
  return Object.assign(implement(new Routine(signature), body), { isQuiet });
}

export function quietTestOf(wrapper: Body): QuietTest | undefined {
  return (wrapper as Body & { isQuiet?: QuietTest }).isQuiet;
}

/** A second name for a built-in, which its messages then use. */
export function builtinAlias(name: string, original: Body): Body {
  return builtin(
    original.routine.text.replace(original.routine.name, name),
    implementationOf(original),
    quietTestOf(original),
  );
}

/** The body of a built-in, without its frame and the preparation of its arguments. */
export function implementationOf(wrapper: Body): BuiltinBody {
  return (wrapper as Body & { implementation: BuiltinBody }).implementation;
}

/** Makes a front, which the build has derived from the signature, the way in to a built-in. */
export function frontOf(
  wrapper: Body,
  makeFront: (wrapper: Body, body: BuiltinBody, routine: Routine, isQuiet?: QuietTest) => () => Value,
): Body {
  const { routine } = wrapper;
  const implementation = implementationOf(wrapper);
  const front = routine.attach(makeFront(wrapper, implementation, routine, quietTestOf(wrapper)));
  return Object.assign(front, { implementation });
}

export function boxedResult(result: Value): Value {
  return typeof result === 'number' ? float(result) : result;
}

export function implement(routine: Routine, body: BuiltinBody): Body {
  let plan: Plan | undefined;
  if ('attributes' in body) Object.assign(routine.details, { attributes: body.attributes });
  const finish = (result: Value | void): Value =>
    leave(plan!.boxesResult ? boxedResult(result ?? null) : (result ?? null));
  function general(this: never, ...values: (Slot | undefined)[]): Value {
    enterMethod(
      routine,
      routine.owner && this,
      values[0],
      values[1],
      values[2],
      values.length > 3 ? values.slice(3) : undefined,
    );
    observer?.callsBuiltin(routine, this, values);
    plan!.prepare(values);
    return finish(body.apply(this, values as never[]));
  }
  /* eslint-disable prefer-rest-params -- A rest parameter would make an array on every call. */
  const wrapper = routine.attach(function (this: never, first?: Slot, second?: Slot): Value {
    plan ??= new Plan(routine);
    const { length } = arguments;
    if (observer !== null || !plan.takesAsGiven(length, first, second))
      return general.apply(this, arguments as never);
    enterMethod(routine, routine.owner && this, first, second);
    const { defaults } = plan;
    return finish(
      body.call(
        this,
        (length > 0 ? first : defaults[0]) as never,
        (length > 1 ? second : defaults[1]) as never,
      ),
    );
  });
  /* eslint-enable prefer-rest-params */
  const entry = 'shortcut' in body ? routine.attach((body.shortcut as WayIn)(wrapper)) : wrapper;
  return Object.assign(entry, { implementation: body });
}

/** Takes the arguments as they were passed. It raises nothing, and gives `undefined` to leave the call to the body. */
export type Shortcut = (this: never, first: Value, second: Value) => Value | undefined;

/** For a hot method with at most two parameters, none by reference: a common case that needs no frame. */
export function withShortcut(shortcut: Shortcut, body: BuiltinBody = shortcut): BuiltinBody {
  function method(this: never, ...values: never[]): Value | void {
    return body.apply(this, values);
  }
  return Object.assign(method, { shortcut: (wrapper: Body) => tryingShortcut(shortcut, wrapper) });
}

type WayIn = (wrapper: Body) => (...values: Value[]) => Value;

function tryingShortcut(shortcut: Shortcut, wrapper: Body): ReturnType<WayIn> {
  const count = wrapper.routine.signature.parameters.length;
  return function (this: never, ...values: Value[]): Value {
    const result =
      values.length === count && observer === null ? shortcut.call(this, values[0], values[1]) : undefined;
    return result !== undefined ? result : wrapper.apply(this, values);
  };
}
