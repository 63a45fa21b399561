/** Calls in both directions. */
import { builtin } from '../runtime/functions/builtin.js';
import { bindRoutine, type Callable } from '../runtime/functions/callable.js';
import { closureOf, type Closure } from '../runtime/functions/closure.js';
import { takesReference, type Body, type Routine } from '../runtime/functions/routine.js';
import { dereference, Ref } from '../runtime/values/reference.js';
import type { Slot, Value } from '../runtime/values/value.js';
import { inJs } from './errors.js';
import { pair } from './identity.js';
import { inPhp } from './session.js';
import { toJs, toPhp } from './values.js';

export type JsFunction = (...values: unknown[]) => unknown;

/** `undefined` is an argument left out where PHP allows that, and otherwise null. */
export function argumentsToPhp(routine: Routine, values: readonly unknown[]): (Slot | undefined)[] {
  const { parameters, required } = routine.signature;
  const given = values.slice(0, Math.max(values.findLastIndex((value) => value !== undefined) + 1, required));
  return given.map((value, position) => {
    if (value === undefined && position >= required && parameters[position]?.variadic === false)
      return undefined;
    return takesReference({ routine }, position) ? new Ref(toPhp(value)) : toPhp(value);
  });
}

/** `find` runs inside the session. */
export function callPhp(find: () => Callable, values: readonly unknown[]): unknown {
  return inPhp(() => {
    const callee = find();
    const result = dereference(callee.run(...argumentsToPhp(callee.routine, values))) ?? null;
    return callee.routine.signature.returnType?.text === 'void' ? undefined : toJs(result);
  });
}

export function closureToJs(closure: Callable): JsFunction {
  return (...values) => callPhp(() => closure, values);
}

export function callJs(target: (...values: never[]) => unknown, self: unknown, values: Value[]): Value {
  return inJs(() =>
    toPhp(
      Reflect.apply(
        target,
        self,
        values.map((value) => toJs(value)),
      ),
    ),
  );
}

export function jsRoutine(name: string, target: (...values: never[]) => unknown): Body {
  return builtin(`${name}(...$values)`, (...values: Value[]) => callJs(target, undefined, values));
}

export function functionToPhp(target: () => unknown): Closure {
  const closure = closureOf(bindRoutine(jsRoutine('{closure}', target).routine, null));
  pair(closure, target);
  return closure;
}
