import type { PhpArray } from '../arrays/array.js';
import { listOf } from '../arrays/literals.js';
import { collectVariadic, NamedArguments } from '../functions/arguments.js';
import { enterMethod, leave, stack, type Frame } from '../functions/frames.js';
import type { Routine } from '../functions/routine.js';
import type { PhpClass } from '../objects/class.js';
import { construct } from '../objects/instantiation.js';
import { loadedClass } from '../objects/lookup.js';
import { dereference } from '../values/reference.js';

/** The arguments of a call as its trace shows them, with those of a `#[\SensitiveParameter]` wrapped. */
export function tracedArguments({ routine, first, second, third, rest }: Frame): PhpArray {
  const { defaults, parameterAttributes } = routine.details;
  // A compiled function's frame has a gap only where a named argument skipped a parameter.
  if (
    !globalThis.PHLOWER_CLASSLESS &&
    rest === undefined &&
    parameterAttributes === undefined &&
    routine.file !== null
  ) {
    const [a, b, c] = [dereference(first), dereference(second), dereference(third)];
    if (b === undefined && c === undefined) return listOf(a === undefined ? [] : [a]);
    if (a !== undefined && b !== undefined) return listOf(c === undefined ? [a, b] : [a, b, c]);
  }
  const { parameters } = routine.signature;
  // Compiled code passes its variadic parameter as `rest`, however few parameters come before it.
  const leading = routine.file !== null && parameters.at(-1)?.variadic ? parameters.length - 1 : 3;
  const passed = [...[first, second, third].slice(0, leading), ...(rest ?? [])];
  const named = passed.at(-1) instanceof NamedArguments ? passed.pop() : undefined;
  while (passed.length > 0 && passed.at(-1) === undefined) passed.pop();
  if (named !== undefined) passed.push(named);
  const traced = collectVariadic(
    passed.map((slot, position) => {
      // A named argument may have skipped the parameter.
      const value = slot === undefined ? defaults?.[position] : dereference(slot);
      return typeof value === 'function' ? null : (value ?? null);
    }),
  );
  if (!globalThis.PHLOWER_CLASSLESS && parameterAttributes !== undefined) {
    if (globalThis.PHLOWER_PLAIN_PARAMETERS || routine.file === null) routine.details.concealer?.(traced);
    else hideSecrets(routine, traced);
  }
  return traced;
}

export function hideSecrets(routine: Routine, traced: PhpArray, wrapper?: PhpClass): void {
  const { parameterAttributes = {} } = routine.details;
  traced.forEach((value, key) => {
    const attributes =
      parameterAttributes[
        routine.signature.parameters.indexOf(routine.parameterFor(key as number | string)!)
      ];
    // The compiler links the wrapper along with the attribute.
    if (attributes?.some(({ name }) => /^sensitiveparameter$/i.test(name)))
      traced.set(key, construct(wrapper ?? loadedClass('SensitiveParameterValue')!, value));
  });
}

/** Makes the running call's frame record the arguments beyond its parameters too. */
export function keepSurplus(passed: IArguments): void {
  const { routine, self } = stack.top;
  if (passed.length <= routine.signature.parameters.length) return;
  leave();
  enterMethod(
    routine,
    self,
    passed[0],
    passed[1],
    passed[2],
    passed.length > 3 ? [...passed].slice(3) : undefined,
  );
}
