/** What is thrown, in both directions. */
import { Halt } from '../runtime/errors/reporting.js';
import { FATAL_LEVELS } from '../runtime/errors/levels.js';
import { ExceptionClass, Throwable } from '../runtime/errors/throwable.js';
import { exception } from '../runtime/errors/throwing.js';
import { realm } from '../runtime/program/realm.js';
import { toString } from '../runtime/values/conversion.js';
import { decodeUtf8, encodeUtf8 } from '../runtime/values/text.js';
import { defineOwn, pair, phpSideOf } from './identity.js';
import { toJs } from './values.js';

/** What the class of every PHP exception extends in JS. Its `name` is that of the PHP class. */
export class PhpError extends Error {
  declare readonly code: number | string;
  declare readonly file: string;
  declare readonly line: number;
}

/** PHP code called `exit`, or met a fatal error. */
export class PhpExit extends Error {
  override name = 'PhpExit';

  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** Its fields are copies, so that whatever prints errors finds them. */
export function errorFor(thrown: Throwable, prototype: object): Error {
  const text = (field: 'message' | 'file' | 'line'): string => decodeUtf8(toString(thrown.read(field)));
  const error = pair(thrown, Object.setPrototypeOf(new Error(text('message')), prototype) as Error);
  const jsFrames = error.stack?.match(/\n {4}at .*/g)?.join('') ?? '';
  error.stack = `${error.name}: ${error.message}\n    at ${text('file')}:${text('line')}${jsFrames}`;
  for (const field of ['code', 'file', 'line'] as const) defineOwn(error, field, toJs(thrown.read(field)));
  if (thrown.read('previous') !== null) defineOwn(error, 'cause', toJs(thrown.read('previous')));
  return error;
}

export function thrownToJs(thrown: unknown): unknown {
  if (thrown instanceof Throwable) return toJs(thrown);
  if (!(thrown instanceof Halt)) return thrown;
  const { lastError } = realm;
  realm.lastError = null;
  const message =
    lastError !== null && lastError.level & FATAL_LEVELS
      ? decodeUtf8(`${lastError.message} in ${lastError.file} on line ${lastError.line}`)
      : `PHP exited with status ${thrown.status}`;
  return pair(thrown, new PhpExit(message, thrown.status));
}

export function errorToPhp(error: Error): Throwable {
  const thrown = exception(ExceptionClass, encodeUtf8(String(error.message)));
  pair(thrown, error);
  return thrown;
}

/** Runs JS for PHP, which can catch what it throws. */
export function inJs<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    const original = phpSideOf(thrown);
    if (original instanceof Throwable || original instanceof Halt) throw original;
    throw errorToPhp(thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown }));
  }
}
