import { PhpArray } from '../arrays/array.js';
import type { KeyTable } from '../arrays/key-table.js';
import { listOf, shape } from '../arrays/literals.js';
import {
  CONSTANT_EXPRESSION,
  frame,
  frameArguments,
  scopeOf,
  selfOf,
  type Frame,
} from '../functions/frames.js';
import { ClassFlag } from '../objects/modifiers.js';
import { membersOf, PhpObject } from '../objects/object.js';
import { realm } from '../program/realm.js';
import { formatFloat } from '../values/float-format.js';
import { toString } from '../values/conversion.js';
import { isFloat, numberOf, type Numeric, type Value } from '../values/value.js';
import { tracedArguments } from './traced-arguments.js';

export interface TraceOptions {
  from?: Frame;
  objects?: boolean;
  arguments?: boolean;
  limit?: number;
}

/** The array of `debug_backtrace` and `getTrace`. */
export function backtrace(options: TraceOptions = {}): PhpArray {
  const { from = frame, limit = 0 } = options;
  const trace = new PhpArray();
  for (let call = from; call.caller !== null && (limit === 0 || trace.size < limit); call = call.caller) {
    if (isShown(call, call === from)) trace.push(traceEntry(call, options, trace.size === 0));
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
  while (caller.routine.name === CONSTANT_EXPRESSION) caller = caller.caller!;
  // `Closure::__invoke` lends the closure the place of its own call.
  return caller.routine.file === null && caller.routine.name === '__invoke' ? caller.caller! : caller;
}

/** Entries grow from one shared table, and so share theirs. */
let noKeys: KeyTable | undefined;

function traceEntry(call: Frame, options: TraceOptions, isFirst: boolean): PhpArray {
  const entry = new PhpArray([], (noKeys ??= shape([])));
  const { routine, line } = visibleCaller(call);
  if (routine.file !== null) {
    entry.set('file', routine.file.path);
    entry.set('line', line);
  }
  entry.set('function', call.routine.name);
  if (call.routine.isBound && !call.routine.name.startsWith('{')) {
    // An included file is named only where the trace has already been inside it.
    if (!isFirst && call.first !== undefined) entry.set('args', listOf([call.first as Value]));
    return entry;
  }
  const scope = scopeOf(call);
  if (scope !== null) {
    const self = selfOf(call);
    entry.set('class', scope.name);
    if (options.objects && self instanceof PhpObject) entry.set('object', self);
    entry.set('type', self instanceof PhpObject ? '->' : '::');
  }
  if (options.arguments ?? !+(realm.ini.get('zend.exception_ignore_args') ?? 0)) {
    entry.set('args', tracedArguments(call));
  }
  return entry;
}

export function formatTrace(trace: PhpArray): string {
  return trace
    .values()
    .map((entry, index) => `#${index} ${entry instanceof PhpArray ? formatEntry(entry) : ''}\n`)
    .join('');
}

function formatEntry(entry: PhpArray): string {
  const text = (key: string): string => toString(entry.get(key) ?? '');
  const place = entry.has('file') ? `${text('file')}(${text('line')})` : '[internal function]';
  const values: string[] = [];
  (entry.get('args') as PhpArray | undefined)?.forEach((value, key) =>
    values.push((typeof key === 'string' ? `${key}: ` : '') + summarize(value)),
  );
  return `${place}: ${text('class').split('\0')[0]}${text('type')}${text('function')}(${values.join(', ')})`;
}

/** A value as traces and `match` errors abbreviate it. */
export function summarize(value: Value): string {
  if (typeof value === 'string') {
    const limit = +(realm.ini.get('zend.exception_string_param_max_len') ?? 15);
    return `'${value.slice(0, limit).replace(/[^ -[\]-~]/g, escapeByte)}${value.length > limit ? '...' : ''}'`;
  }
  if (value instanceof PhpObject) {
    const { displayName, flags } = value.phpClass;
    return flags & ClassFlag.enum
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
