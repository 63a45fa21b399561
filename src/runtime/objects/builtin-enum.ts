import { builtinClass } from './builtin-class.js';
import type { ClassLink } from './class.js';
import { enumCase, enumeration } from './enums.js';
import { declareClassConstant } from './members.js';

/** A pure enum of PHP's library. */
export function builtinEnum(name: string, cases: string[]): ClassLink {
  return builtinClass(`final enum ${name}`, () => ({
    complete(members): void {
      for (const label of cases)
        declareClassConstant(members, 0, `case ${label}`, () => enumCase(members.self, label));
      enumeration()(members);
    },
  }));
}
