/** Running compiled files, and ending the program. */
import { E_ERROR, E_PARSE } from '../errors/levels.js';
import { currentLocation, Halt, report, type Location } from '../errors/reporting.js';
import { Throwable } from '../errors/throwable.js';
import { caught, checkpoint, isStackOverflow } from '../errors/throwing.js';
import { Uncatchable } from '../errors/uncatchable.js';
import { enterMethod, leave, switchFrame, type Binding } from '../functions/frames.js';
import { Routine, type SourceFile } from '../functions/routine.js';
import { toInt, toString } from '../values/conversion.js';
import type { Value } from '../values/value.js';
import type { Host } from './host.js';
import type { Definitions } from './library.js';
import { inRealm, Realm, realm } from './realm.js';
import type { Scope } from './scope.js';

/** The version of the contract between compiled modules and this runtime. */
export const FORMAT = 5;

export interface ScriptHeader {
  readonly format: number;
  /** The built-ins that the file may reach by name. */
  readonly links?: Definitions;
  /** Namespaced functions, in lower case, whose absence let the compiler call built-ins directly. */
  readonly assumesAbsent?: readonly string[];
  /** Starts counting, or else watches for destructors to run at shutdown. */
  readonly lifetimes?: () => void;
  /** What PHP reports while it compiles the file. */
  readonly warnings?: readonly (readonly [level: number, message: string, line: number])[];
}

export interface Script extends ScriptHeader {
  readonly file: SourceFile;
  /** The top-level code. It gives `undefined` unless it runs a `return`. */
  readonly main: (scope: Scope) => Value | undefined;
}

export function script(file: SourceFile, header: ScriptHeader, main: Script['main']): Script {
  if (header.format > FORMAT)
    throw new Error(`${file.path} was compiled by a newer Phlower than this runtime`);
  return { ...header, file, main };
}

/** `construct` and `argument` are how traces show the call: `require` and a path, say. */
export function enterConstruct(
  construct: string,
  file: SourceFile | null,
  line: number,
  binding: Binding,
  argument?: string,
): void {
  const routine = new Routine(`${construct}()`, file, line);
  routine.isBound = true;
  enterMethod(routine, binding, argument);
}

export function runScript(
  target: Script,
  scope: Scope,
  binding: Binding,
  construct = '',
  argument?: string,
): Value | undefined {
  const { file } = target;

  target.lifetimes?.();
  realm.observer?.runs(target);
  realm.hasRunScript = true;
  realm.library.add(target.links ?? {});
  for (const name of target.assumesAbsent ?? []) realm.assumedBuiltins.set(name, file.path);
  for (const [level, message, line] of target.warnings ?? [])
    report(level, message, { file: file.path, line });
  enterConstruct(construct, file, 1, binding, argument);
  const result = target.main(scope);
  leave();
  return result;
}

/** Runs a script as the whole program of a new realm, and returns its exit code. */
export function execute(main: Script, host: Host): number {
  return inRealm(new Realm(host), () => {
    realm.includedFiles.add(main.file.path);
    return shutDown(guarded(() => runScript(main, realm.globals, { self: null, scope: null })));
  });
}

/** What a compiled program does when it is imported. */
export function start(main: Script, host: Host): void {
  const status = execute(main, host);
  host.exit?.(status);
}

export function shutDown(status = 0): number {
  for (const tasks of Object.values(realm.atShutdown)) {
    // A task may add more.
    status =
      guarded(() => {
        while (tasks.length > 0) {
          if (globalThis.PHLOWER_CLASSLESS) tasks.shift()!();
          else handlingUncaught(tasks.shift()!);
        }
      }) ?? status;
  }
  realm.host.flush?.();
  return status;
}

/** An exception that the program's handler takes does not end the shutdown. */
function handlingUncaught(task: () => void): void {
  const state = checkpoint();
  try {
    task();
  } catch (thrown) {
    if (realm.exceptionHandler === null) throw thrown;
    handleUncaught(caught(thrown, state));
  }
}

/** Runs outermost PHP code. Returns an exit code if that ended the program. */
export function guarded(action: () => void): number | undefined {
  realm.halting = false;
  try {
    action();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Halt) return thrown.status;
    const location = currentLocation();
    switchFrame(realm.rootFrame);
    if (globalThis.PHLOWER_CLASSLESS) {
      if (thrown instanceof Uncatchable) return guarded(() => reportUncaught(thrown.text, thrown.location));
    } else if (thrown instanceof Throwable) return guarded(() => handleUncaught(thrown));
    const message = describeExhaustion(thrown);
    if (message === undefined) {
      realm.host.flush?.();
      throw thrown;
    }
    return guarded(() => report(E_ERROR, message, location));
  } finally {
    switchFrame(realm.rootFrame);
  }
}

function handleUncaught(thrown: Throwable): void {
  const handler = realm.exceptionHandler;
  realm.exceptionHandler = null;
  if (handler !== null) {
    handler.run(thrown);
    realm.exceptionHandler ??= handler;
    return;
  }
  const location = { file: toString(thrown.read('file')), line: Number(toInt(thrown.read('line'))) };
  const { name } = thrown.phpClass;
  if (name === 'ParseError' || name === 'CompileError')
    report(name === 'ParseError' ? E_PARSE : E_ERROR, toString(thrown.read('message')), location);
  reportUncaught(toString(thrown), location);
}

function reportUncaught(text: string, location: Location): void {
  report(E_ERROR, `Uncaught ${text}\n  thrown`, location);
}

/** PHP's words for running out of what the JS engine allows. */
function describeExhaustion(thrown: unknown): string | undefined {
  if (!(thrown instanceof Error)) return undefined;
  if (isStackOverflow(thrown)) return 'Maximum call stack size reached. Infinite recursion?';
  return thrown instanceof RangeError && /length|size|alloc|too big/i.test(thrown.message)
    ? `Out of memory (${thrown.message})`
    : undefined;
}
