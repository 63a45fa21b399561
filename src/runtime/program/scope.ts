import { observer } from '../lifetimes/observer.js';
import { Ref } from '../values/reference.js';

/** A name in a table. Binding by reference changes its box. */
export class Variable {
  box = new Ref();
}

/** The name table of a scope whose variables can be reached by name at run time. */
export class Scope {
  readonly variables = new Map<string, Variable>();

  variable(name: string): Variable {
    let found = this.variables.get(name);
    if (found === undefined) {
      this.variables.set(name, (found = new Variable()));
      observer?.changed(this);
    }
    return found;
  }

  bind(name: string, box: Ref): Variable {
    const variable = this.variable(name);
    variable.box = box;
    return variable;
  }
}
