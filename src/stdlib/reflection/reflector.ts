/** What all the reflection classes have in common. */
import {
  builtinClass,
  error,
  exception,
  ExceptionClass,
  findClass,
  instantiate,
  membersOf,
  PhpObject,
  StringableClass,
  type Annotations,
  type BuiltinBody,
  type BuiltinClassDefinition,
  type ClassLink,
  type PhpClass,
  type Value,
} from '../../runtime/index.js';

export const ReflectionExceptionClass = builtinClass('class ReflectionException', () => ({
  extends: ExceptionClass,
}));

export const ReflectorClass = builtinClass('interface Reflector', () => ({ implements: [StringableClass] }));

export function failure(message: string, code = 0): PhpObject {
  return exception(ReflectionExceptionClass, message, code);
}

/** A reflection object: a PHP face on one piece of the runtime's metadata. */
export class Mirror<Subject> extends PhpObject {
  private reflected: Subject | undefined = undefined;

  get subject(): Subject {
    if (this.reflected === undefined) throw error('Internal error: Failed to retrieve the reflection object');
    return this.reflected;
  }

  override checkAssignment(name: string): void {
    if (name === 'name' || name === 'class')
      throw failure(`Cannot set read-only property ${this.phpClass.displayName}::$${name}`);
  }

  /** Also sets the `$name` and `$class` properties, for the classes that have them. */
  reflect(subject: Subject, name?: string, className?: string): this {
    this.reflected = subject;
    if (name !== undefined) membersOf(this).$name = name;
    if (className !== undefined) membersOf(this).$class = className;
    return this;
  }
}

export function newMirror<Subject>(kind: ClassLink): Mirror<Subject> {
  return instantiate(kind()) as Mirror<Subject>;
}

/** The start of a class at the root of a family, with the string properties that it shows. */
export function mirrorDefinition(...properties: string[]): BuiltinClassDefinition {
  return {
    implements: [StringableClass, ReflectorClass],
    Instance: Mirror,
    refuses: { cloning: true, serialization: true },
    properties: Object.fromEntries(properties.map((name) => [`string $${name}`, undefined])),
  };
}

export type Query<Subject> = (subject: Subject, ...values: never[]) => Value | void;

/** Methods that take the mirror's subject in place of `this`. */
export function queries<Subject>(table: Record<string, Query<Subject>>): Record<string, BuiltinBody> {
  const methods: Record<string, BuiltinBody> = {};
  for (const [signature, query] of Object.entries(table)) {
    const method = function (this: Mirror<Subject>, ...values: never[]): Value | void {
      return query(this.subject, ...values);
    };
    // A deprecated query carries its attribute.
    methods[signature] = Object.assign(method, query);
  }
  return methods;
}

export function uncloneable(): Record<string, BuiltinBody> {
  return {
    'private __clone(): void'(): never {
      throw failure('Cannot clone object using __clone()');
    },
  };
}

export function classArgument(given: PhpObject | string, code = 0): PhpClass {
  if (given instanceof PhpObject) return given.phpClass;
  const found = findClass(given);
  if (found === undefined) throw failure(`Class "${given.split('\0', 1)[0]}" does not exist`, code);
  return found;
}

export function namespaceOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf('\\'), 0));
}

export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

export function isDeprecated({ attributes }: Annotations): boolean {
  return attributes?.some(({ name }) => name.toLowerCase() === 'deprecated') ?? false;
}
