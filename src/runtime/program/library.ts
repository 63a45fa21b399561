import type { Body, Routine } from '../functions/routine.js';
import type { ClassLink } from '../objects/class.js';
import type { Value } from '../values/value.js';

/** A constant whose value belongs to a realm, such as `STDIN`, or that reports its use. */
export type ComputedConstant = () => Value;

/** Exports of the standard library, by their export names, which for constants are their PHP names. */
export type Definitions = Readonly<Record<string, Body | ClassLink | ComputedConstant | Value>>;

/** The built-ins that can be found by name. A bundle holds only those that its program can reach. */
export class Library {
  readonly functions = new Map<string, Routine>();
  readonly classes = new Map<string, ClassLink>();
  readonly constants = new Map<string, Value | ComputedConstant>();

  add(definitions: Definitions): this {
    for (const [name, definition] of Object.entries(definitions)) {
      if (name.endsWith('$short')) continue;
      const { routine, className } = (definition ?? {}) as Partial<Body & ClassLink>;
      if (routine !== undefined) this.functions.set(routine.name.toLowerCase(), routine);
      else if (className !== undefined) this.classes.set(className.toLowerCase(), definition as ClassLink);
      else this.constants.set(name, definition as Value | ComputedConstant);
    }
    return this;
  }
}
