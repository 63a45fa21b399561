import { isValidIdentifier } from '../babel.js';

/** Names that emitted code needs from JS itself. A module that exported `then` could not be imported. */
const JS_NAMES = [
  'undefined',
  'NaN',
  'Infinity',
  'Math',
  'Number',
  'String',
  'arguments',
  'eval',
  'await',
  '__proto__',
  'then',
];

/** A PHP name as a JS identifier. No PHP name has a `$`, so the result is unique to it. */
function identifierFor(name: string): string {
  const spelled = name.replace(/\W|^\d/g, (character) => `$${character.charCodeAt(0).toString(16)}$`);
  return isValidIdentifier(spelled) && !JS_NAMES.includes(spelled) ? spelled : `${spelled}$`;
}

/** Variables keep their PHP names, and everything else in a module gives way to them. */
export class Identifiers {
  private readonly variables = new Map<string, string>();
  private readonly taken = new Set<string>(['$runtime', '$stdlib']);
  private readonly suffixes = new Map<string, number>();
  private readonly shared = new Map<string, string>();

  constructor(variableNames: Iterable<string>) {
    for (const name of variableNames) this.variable(name);
  }

  variable(name: string): string {
    let spelled = this.variables.get(name);
    if (spelled === undefined) {
      this.variables.set(name, (spelled = identifierFor(name)));
      this.taken.add(spelled);
    }
    return spelled;
  }

  /** A new identifier for a PHP name, without its namespace. */
  fresh(name: string, suffix = ''): string {
    const base = identifierFor(name.slice(name.lastIndexOf('\\') + 1)) + suffix;
    let count = this.suffixes.get(base) ?? 1;
    let candidate = base;
    while (this.taken.has(candidate)) candidate = `${base}${base.endsWith('$') ? '' : '$'}${++count}`;
    this.suffixes.set(base, count);
    this.taken.add(candidate);
    return candidate;
  }

  /** The same identifier each time, for what every function may declare for itself. */
  local(name: string, suffix = ''): string {
    let spelled = this.shared.get(name + suffix);
    if (spelled === undefined) this.shared.set(name + suffix, (spelled = this.fresh(name, suffix)));
    return spelled;
  }
}
