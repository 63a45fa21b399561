/** A PHP exception is thrown as the object itself, so that it costs no JS stack trace. */
import { stack, unwindTo, type Frame } from '../functions/frames.js';
import type { ClassLink } from '../objects/class.js';
import { instantiate } from '../objects/instantiation.js';
import { PhpObject } from '../objects/object.js';
import { realm } from '../program/realm.js';
import type { Int, Value } from '../values/value.js';
import { unsilence } from './reporting.js';
import {
  ArgumentCountErrorClass,
  DivisionByZeroErrorClass,
  ErrorClass,
  Throwable,
  TypeErrorClass,
  ValueErrorClass,
} from './throwable.js';
import { uncatchable } from './uncatchable.js';

export function exception(kind: ClassLink, message: string, code: Int = 0): Throwable {
  const thrown = instantiate(kind()) as Throwable;
  thrown.write('message', message);
  thrown.write('code', code);
  return thrown;
}

export function error(message: string): Throwable {
  return globalThis.PHLOWER_CLASSLESS ? uncatchable('Error', message) : exception(ErrorClass, message);
}

export function typeError(message: string): Throwable {
  return globalThis.PHLOWER_CLASSLESS
    ? uncatchable('TypeError', message)
    : exception(TypeErrorClass, message);
}

export function valueError(message: string): Throwable {
  return globalThis.PHLOWER_CLASSLESS
    ? uncatchable('ValueError', message)
    : exception(ValueErrorClass, message);
}

export function argumentCountError(message: string): Throwable {
  return globalThis.PHLOWER_CLASSLESS
    ? uncatchable('ArgumentCountError', message)
    : exception(ArgumentCountErrorClass, message);
}

export function divisionByZeroError(message: string): Throwable {
  return globalThis.PHLOWER_CLASSLESS
    ? uncatchable('DivisionByZeroError', message)
    : exception(DivisionByZeroErrorClass, message);
}

/** What `throw $value` throws. */
export function throwable(value: Value): Throwable {
  if (value instanceof Throwable) return value;
  return error(
    value instanceof PhpObject
      ? 'Cannot throw objects that do not implement Throwable'
      : 'Can only throw objects',
  );
}

/** `throw` as an expression. */
export function raise(value: Value): never {
  throw throwable(value);
}

/** The state that a `catch` goes back to. */
export interface Checkpoint {
  readonly frame: Frame;
  readonly silenced: number;
}

export function checkpoint(): Checkpoint {
  return { frame: stack.top, silenced: realm.silenced.length };
}

/** Starts every `catch`: rethrows what is not a PHP exception, and drops the frames of the throw. */
export function caught(thrown: unknown, { frame, silenced }: Checkpoint): Throwable {
  if (!(thrown instanceof Throwable)) {
    realm.halting = true;
    throw thrown;
  }
  unwindTo(frame);
  if (realm.silenced.length > silenced) unsilence(silenced, null);
  return thrown;
}

/** Whether the program is ending, which skips `finally` blocks. */
export function halting(): boolean {
  return realm.halting;
}

/** An exception from a `finally` block takes the one that was pending as its last cause. */
export function superseding(thrown: unknown, pending: Throwable | undefined): unknown {
  if (pending === undefined || !(thrown instanceof Throwable)) return thrown;
  const causes = thrown.causes();
  if (!pending.causes().some((cause) => causes.includes(cause))) causes.at(-1)!.write('previous', pending);
  return thrown;
}

/** Whether the JS engine has run out of stack. */
export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack|too much recursion/.test(thrown.message);
}
