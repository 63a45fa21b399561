import { PhpArray } from '../arrays/array.js';
import { shape, type KeyTable } from '../arrays/key-table.js';
import { listOf, record, recordWith } from '../arrays/literals.js';
import {
  CONSTANT_EXPRESSION,
  frameArguments,
  scopeOf,
  selfOf,
  stack,
  type Frame,
} from '../functions/frames.js';
import { ClassFlag } from '../objects/modifiers.js';
import { membersOf, PhpObject } from '../objects/object.js';
import { realm } from '../program/realm.js';
import { formatFloat } from '../values/float-format.js';
import { toString } from '../values/conversion.js';
import { hold } from '../values/reference.js';
import { upToNullByte } from '../values/text.js';
import { isFloat, isInt, numberOf, type Numeric, type Value } from '../values/value.js';
import { warn } from './reporting.js';
import { tracedArguments } from './traced-arguments.js';

export interface TraceOptions {
  from?: Frame;
  objects?: boolean;
  arguments?: boolean;
  limit?: number;
}

/** The array of `debug_backtrace` and `getTrace`. */
export function backtrace(options: TraceOptions = {}): PhpArray {
  const { from = stack.top, limit = 0, objects = false } = options;
  const hasArguments = options.arguments ?? !+(realm.ini.get('zend.exception_ignore_args') ?? 0);
  const trace = new PhpArray();
  for (let call = from; call.caller !== null && (limit === 0 || trace.size < limit); call = call.caller) {
    if (isShown(call, call === from)) trace.push(traceEntry(call, objects, hasArguments, trace.size === 0));
  }
  return trace;
}

/** PHP does these with an instruction of its own, and so with no call. */
const INSTRUCTIONS = /^(?:strlen|count|sizeof|array_key_exists|get_class)$/;

function isShown(call: Frame, isInnermost: boolean): boolean {
  const { routine, line } = call;
  const caller = visibleCaller(call);
  // It shows only so that the place of use is not lost when the exception has the place of the expression.
  if (routine.name === CONSTANT_EXPRESSION)
    return (
      isInnermost &&
      caller.routine.file !== null &&
      (caller.routine.file !== routine.file || caller.line !== line)
    );
  if (routine.file !== null || routine.owner !== null || caller.routine.file === null)
    return routine.name !== '';
  return !INSTRUCTIONS.test(routine.name) || frameArguments(call).length !== routine.signature.required;
}

function visibleCaller(call: Frame): Frame {
  let caller = call.caller!;
  // What reflection evaluates has no place but that of its declaration.
  while (caller.routine.name === CONSTANT_EXPRESSION && caller.caller!.routine.file !== null)
    caller = caller.caller!;
  // `Closure::__invoke` lends the closure the place of its own call.
  return caller.routine.file === null && caller.routine.name === '__invoke' ? caller.caller! : caller;
}

function traceEntry(call: Frame, hasObject: boolean, hasArguments: boolean, isFirst: boolean): PhpArray {
  const { routine, line } = visibleCaller(call);
  const [file, name] = [routine.file?.path, call.routine.name];
  const place = file === undefined ? undefined : line;
  if (call.routine.isBound && !name.startsWith('{')) {
    // An included file is named only where the trace has already been inside it.
    const path = isFirst || call.first === undefined ? undefined : listOf([call.first as Value]);
    return entryOf([file, place, name, undefined, undefined, undefined, path]);
  }
  const scope = scopeOf(call);
  const self = scope && selfOf(call);
  const object = self instanceof PhpObject ? self : undefined;
  const type = scope === null ? undefined : object ? '->' : '::';
  const passed = hasArguments ? tracedArguments(call) : undefined;
  // Every exception makes a usual entry for each running call.
  if (globalThis.PHLOWER_CLASSLESS || file === undefined || passed === undefined || hasObject)
    return entryOf([file, place, name, scope?.name, hasObject ? object : undefined, type, passed]);
  else
    return scope === null
      ? recordWith(entryShape(FUNCTION_KEYS), file, line, name, hold(passed))
      : recordWith(entryShape(METHOD_KEYS), file, line, name, scope.name, type!, hold(passed));
}

const ENTRY_KEYS = ['file', 'line', 'function', 'class', 'object', 'type', 'args'];
/** By which of those keys an entry has, one bit for each. */
const entryShapes: KeyTable[] = [];
const FUNCTION_KEYS = 0b1000111;
const METHOD_KEYS = 0b1101111;

/** `values` has one for each of `ENTRY_KEYS`, or `undefined` to leave the key out. */
function entryOf(values: (Value | undefined)[]): PhpArray {
  let present = 0;
  for (let index = 0; index < values.length; index++) if (values[index] !== undefined) present |= 1 << index;
  return record(
    entryShape(present),
    values.filter((value) => value !== undefined),
  );
}

function entryShape(present: number): KeyTable {
  return (entryShapes[present] ??= shape(ENTRY_KEYS.filter((_, index) => (present >> index) & 1)));
}

/** A program with classes can put any array in an exception, so nothing in `trace` is then taken on trust. */
export function formatTrace(trace: PhpArray): string[] {
  const lines: string[] = [];
  trace.forEach((entry, key) => {
    if (entry instanceof PhpArray) lines.push(`#${lines.length} ${placeOf(entry)}: ${callOf(entry)}\n`);
    else warn(`Expected array for frame ${key}`);
  });
  return lines;
}

function malformed(message: string, standIn: string): string {
  warn(message);
  return standIn;
}

function placeOf(entry: PhpArray): string {
  const [file, line = 0] = [entry.get('file'), entry.get('line')];
  if (file === undefined) return '[internal function]';
  if (globalThis.PHLOWER_CLASSLESS) return `${file as string}(${line as number})`;
  if (typeof file !== 'string') return malformed('File name is not a string', '[unknown file]');
  return `${file}(${isInt(line) ? line : malformed('Line is not an int', '0')})`;
}

function callOf(entry: PhpArray): string {
  const name = ['class', 'type', 'function'].map((key) => {
    const text = entry.has(key) ? entry.get(key) : '';
    return typeof text === 'string'
      ? upToNullByte(text)
      : malformed(`Value for ${key} is not a string`, '[unknown]');
  });
  const passed = entry.get('args');
  const values: string[] = [];
  if (passed instanceof PhpArray)
    passed.forEach((value, key) =>
      values.push((typeof key === 'string' ? `${key}: ` : '') + summarize(value)),
    );
  else if (passed !== undefined) warn('args element is not an array');
  return `${name.join('')}(${values.join(', ')})`;
}

/** A value as traces and `match` errors abbreviate it. */
export function summarize(value: Value): string {
  if (typeof value === 'string') {
    const limit = +(realm.ini.get('zend.exception_string_param_max_len') ?? 15);
    return `'${value.slice(0, limit).replace(/[^ -[\]-~]/g, escapeByte)}${value.length > limit ? '...' : ''}'`;
  }
  if (value instanceof PhpObject) {
    const { displayName, flags } = value.phpClass;
    return !globalThis.PHLOWER_CLASSLESS && flags & ClassFlag.enum
      ? `${displayName}::${membersOf(value).$name as string}`
      : `Object(${displayName})`;
  }
  if (isFloat(value))
    return formatFloat(numberOf(value as Numeric), realm.precision).replace(/^-?\d+$/, '$&.0');
  return value instanceof PhpArray
    ? 'Array'
    : value === null
      ? 'NULL'
      : typeof value === 'boolean'
        ? String(value)
        : toString(value);
}

function escapeByte(byte: string): string {
  const letter = 'nrtfve\\'['\n\r\t\f\v\x1b\\'.indexOf(byte)];
  return `\\${letter ?? `x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`}`;
}
