/** What the compiler knows of the standard library. The build derives it from the definitions. */
import {
  CLASSES,
  CONSTANTS,
  FINDING_FUNCTIONS,
  FUNCTIONS,
  MACHINE_BOUND,
  REFERENCE_METHODS,
} from './generated.js';

export interface BuiltinFunction {
  readonly exportName: string;
  /** Each is a name, after `&` for a reference and `...` for a variadic. `&[]` takes an array to change in place. */
  readonly parameters: readonly string[];
  readonly returnType: string;
  /** The positions of its `callable` parameters. */
  readonly callbacks?: readonly number[];
  /** An export that does the same with less code, for a call with at most `arity` arguments. */
  readonly shortForm?: { readonly exportName: string; readonly arity: number };
}

export interface BuiltinConstant {
  /** `computed` for one that is exported as a function. */
  readonly type: 'int' | 'float' | 'string' | 'other' | 'computed';
  /** For an int that is a JS number. */
  readonly value?: number;
}

export function builtinFunction(lowerCaseName: string): BuiltinFunction | undefined {
  return FUNCTIONS.get(lowerCaseName);
}

/** The export name of a built-in class. */
export function builtinClass(lowerCaseName: string): string | undefined {
  return CLASSES.get(lowerCaseName);
}

export function builtinConstant(name: string): BuiltinConstant | undefined {
  return CONSTANTS.get(name);
}

/** Whether a built-in class has a method of this name that takes a reference. */
export function isBuiltinReferenceMethod(lowerCaseName: string): boolean {
  return REFERENCE_METHODS.has(lowerCaseName);
}

/** Whether an export of the library can reach files or the process, and so needs more than the smallest host. */
export function isMachineBound(exportName: string): boolean {
  return MACHINE_BOUND.has(exportName);
}

/** Whether an export of the library may look a function up by name, other than for its `callbacks`. */
export function findsFunctions(exportName: string): boolean {
  return FINDING_FUNCTIONS.has(exportName);
}

/** Every built-in, by its name in PHP and as an export of the library. */
export function builtinNames(): [phpName: string, exportName: string][] {
  return [
    ...[...FUNCTIONS].map(([name, { exportName }]): [string, string] => [name, exportName]),
    ...CLASSES,
    ...[...CONSTANTS.keys()].map((name): [string, string] => [name, name]),
  ];
}
