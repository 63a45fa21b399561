import { builtinClass } from './builtin-class.js';
import type { ClassLink } from './class.js';
import { enumCase, enumeration } from './enums.js';
import { declareClassConstant } from './members.js';

/** An enum of PHP's library. With `backing`, which gives each case's value, it is backed by strings. */
export function builtinEnum(name: string, cases: string[], backing?: (label: string) => string): ClassLink {
  return builtinClass(`final enum ${name}`, () => ({
    complete(members): void {
      for (const label of cases)
        declareClassConstant(members, 0, `case ${label}`, () =>
          enumCase(members.self, label, backing?.(label)),
        );
      enumeration(backing && 'string')(members);
    },
  }));
}
