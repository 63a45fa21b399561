/** Warnings, notices, deprecations and fatal errors. */
import { calleeName } from '../functions/arguments.js';
import { userFrame, type Frame } from '../functions/frames.js';
import { echo, realm } from '../program/realm.js';
import {
  E_ALL,
  E_COMPILE_ERROR,
  E_COMPILE_WARNING,
  E_DEPRECATED,
  E_ERROR,
  E_NOTICE,
  E_PARSE,
  E_USER_DEPRECATED,
  E_USER_NOTICE,
  E_WARNING,
  FATAL_LEVELS,
} from './levels.js';

export interface Location {
  readonly file: string;
  readonly line: number;
}

export interface ReportedError extends Location {
  readonly level: number;
  readonly message: string;
}

/** Thrown to end the program, by `exit` or a fatal error. No `catch` or `finally` of PHP sees it. */
export class Halt {
  constructor(readonly status: number) {
    realm.halting = true;
  }
}

export function currentLocation(from?: Frame): Location {
  const { routine, line } = userFrame(from);
  return { file: routine.file?.path ?? 'Unknown', line };
}

/** Gives an error to the program's handler, or else shows it. A fatal one then ends the program. */
export function report(level: number, message: string, { file, line }: Location = currentLocation()): void {
  const handler = realm.errorHandler;
  if (
    handler !== null &&
    handler.levels & level & ~(E_ERROR | E_PARSE | E_COMPILE_WARNING | E_COMPILE_ERROR)
  ) {
    // A handler does not see its own errors.
    realm.errorHandler = null;
    try {
      if (handler.callback.run(level, message, file, line) !== false) return;
    } finally {
      realm.errorHandler ??= handler;
      realm.observer?.rootChanged(realm);
    }
  }
  realm.lastError = { level, message, file, line };
  if (realm.errorReporting & level && realm.displaysErrors)
    echo(`\n${levelName(level)}: ${message} in ${file} on line ${line}\n`);
  if (level & FATAL_LEVELS) throw new Halt(255);
}

function levelName(level: number): string {
  if (level & FATAL_LEVELS) return level === E_PARSE ? 'Parse error' : 'Fatal error';
  return level & (E_NOTICE | E_USER_NOTICE)
    ? 'Notice'
    : level & (E_DEPRECATED | E_USER_DEPRECATED)
      ? 'Deprecated'
      : 'Warning';
}

export function warn(message: string): void {
  report(E_WARNING, message);
}

export function notice(message: string): void {
  report(E_NOTICE, message);
}

export function deprecate(message: string): void {
  report(E_DEPRECATED, message);
}

/** Reports `name(): message` for the running built-in. */
export function complain(message: string, level: number = E_WARNING): void {
  report(level, `${calleeName()}(): ${message}`);
}

export function fatal(message: string, location?: Location): never {
  return report(E_ERROR, message, location) as never;
}

/** `@`. Returns the depth for `unsilence`; a `catch` restores it after a throw. */
export function silence(): number {
  const level = realm.errorReporting;
  realm.silenced.push(level);
  realm.errorReporting &= FATAL_LEVELS;
  return realm.silenced.length - 1;
}

export function unsilence<Result>(depth: number, result: Result): Result {
  const [level] = realm.silenced.splice(depth);
  // A level that was set meanwhile stays.
  if (level !== undefined && !(realm.errorReporting & E_ALL & ~FATAL_LEVELS)) realm.errorReporting = level;
  return result;
}
