import type { PhpArray } from '../arrays/array.js';
import { collectVariadic } from '../functions/arguments.js';
import type { Frame } from '../functions/frames.js';
import { construct } from '../objects/instantiation.js';
import { loadedClass } from '../objects/lookup.js';
import { dereference } from '../values/reference.js';

/** The arguments of a call as its trace shows them, with those of a `#[\SensitiveParameter]` wrapped. */
export function tracedArguments({ routine, first, second, third, rest = [] }: Frame): PhpArray {
  const { defaults, parameterAttributes, secretWrapper } = routine.details;
  const passed = [first, second, third, ...rest];
  passed.length = passed.findLastIndex((slot) => slot !== undefined) + 1;
  const traced = collectVariadic(
    passed.map((slot, position) => {
      // A named argument may have skipped the parameter.
      const value = slot === undefined ? defaults?.[position] : dereference(slot);
      return typeof value === 'function' ? null : (value ?? null);
    }),
  );
  if (parameterAttributes === undefined) return traced;
  traced.forEach((value, key) => {
    const attributes =
      parameterAttributes[
        routine.signature.parameters.indexOf(routine.parameterFor(key as number | string)!)
      ];
    // The compiler links the wrapper along with the attribute.
    if (attributes?.some(({ name }) => /^sensitiveparameter$/i.test(name)))
      traced.set(key, construct(secretWrapper?.() ?? loadedClass('SensitiveParameterValue')!, value));
  });
  return traced;
}
