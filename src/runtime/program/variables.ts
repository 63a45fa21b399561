/** Variables that are reached by name. */
import { PhpArray } from '../arrays/array.js';
import { stringKey } from '../arrays/keys.js';
import { listOf, mapOf } from '../arrays/literals.js';
import { warn } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { calleeName } from '../functions/arguments.js';
import { currentThis } from '../functions/frames.js';
import type { Body } from '../functions/routine.js';
import { release } from '../values/reference.js';
import type { Ref } from '../values/reference.js';
import { float, type Slot, type Value } from '../values/value.js';
import { perRealm, realm } from './realm.js';
import { Scope, type Variable } from './scope.js';

export function undefinedVariable(name: string, kind = ''): null {
  warn(`Undefined ${kind}variable $${name}`);
  return null;
}

/** A read of a variable that may be unset. */
export function defined(value: Value | undefined, name: string, kind?: string): Value {
  return value === undefined ? undefinedVariable(name, kind) : value;
}

/** `defined`, for a key in an array literal, where PHP does not also deprecate the null. */
export function definedKey(value: Value | undefined, name: string, kind?: string): Value {
  return value === undefined ? (undefinedVariable(name, kind) ?? '') : value;
}

export function newScope(): Scope {
  return new Scope();
}

/** Ends a function's name table, so that an element that it was bound to stops being a reference. */
export function closeScope(result: Value, scope: Scope): Value {
  for (const { box } of scope.variables.values()) release(box);
  return result;
}

/** The global scope, with `$argv` and the superglobals in it. */
export const globals = perRealm((): Scope => {
  const { globals: scope, host } = realm;
  const argv = listOf([...(host.arguments ?? [])]);
  const environment = Object.entries(host.environment ?? {});
  const script = host.arguments?.[0] ?? '';
  const now = (host.now?.() ?? Date.now()) / 1000;
  const server = mapOf([
    ...environment,
    ...['PHP_SELF', 'SCRIPT_NAME', 'SCRIPT_FILENAME', 'PATH_TRANSLATED'].map(
      (name) => [name, script] as const,
    ),
    ['DOCUMENT_ROOT', ''],
    ['REQUEST_TIME', Math.floor(now)],
    ['REQUEST_TIME_FLOAT', float(now)],
    ['argv', argv],
    ['argc', argv.size],
  ]);
  const initial = {
    _GET: listOf([]),
    _POST: listOf([]),
    _COOKIE: listOf([]),
    _FILES: listOf([]),
    argv,
    argc: argv.size,
    _SERVER: server,
  };
  for (const [name, value] of Object.entries(initial)) scope.variable(name).box.value = value;
  return scope;
});

export function globalVariable(name: string): Variable {
  const variable = globals().variable(name);
  // PHP creates these two only for a script that names them.
  if (variable.box.content === undefined && (name === '_ENV' || name === '_REQUEST')) {
    variable.box.value = mapOf(name === '_ENV' ? Object.entries(realm.host.environment ?? {}) : []);
  }
  return variable;
}

export function peekVariable(scope: Scope, name: string): Value | undefined {
  return name === 'this' ? (currentThis() ?? undefined) : scope.variables.get(name)?.box.value;
}

export function readVariable(scope: Scope, name: string, kind?: string): Value {
  const value = peekVariable(scope, name);
  return value === undefined ? undefinedVariable(name, kind) : value;
}

export function variableToWrite(scope: Scope, name: string): Variable {
  if (name === 'this') throw error('Cannot re-assign $this');
  return scope.variable(name);
}

/** The box to assign to. The variable exists by the time that the value is read. */
export function createdVariable(scope: Scope, name: string): Ref {
  const { box } = variableToWrite(scope, name);
  if (box.value === undefined) box.value = null;
  return box;
}

/** `get_defined_vars()`, and `$GLOBALS` as a value. */
export function variablesOf(scope: Scope): PhpArray {
  const values = new PhpArray();
  for (const [name, { box }] of scope.variables)
    if (box.value !== undefined) values.copyIn(stringKey(name), box);
  return values;
}

let offered: Scope | null = null;

/** A direct call of `compact`, `extract` or `get_defined_vars`. */
export function callWithScope(scope: Scope, builtin: Body, ...values: Slot[]): Value {
  offered = scope;
  try {
    return builtin(...values);
  } finally {
    offered = null;
  }
}

/** The variables of the code that called the running built-in. */
export function callerScope(): Scope {
  const scope = offered;
  offered = null;
  if (scope === null) throw error(`Cannot call ${calleeName()}() dynamically`);
  return scope;
}
