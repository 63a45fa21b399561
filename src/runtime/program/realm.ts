import { E_ALL } from '../errors/levels.js';
import { currentLocation, type Location, type ReportedError } from '../errors/reporting.js';
import type { Callable } from '../functions/callable.js';
import { Frame, stack, switchFrame } from '../functions/frames.js';
import { Routine } from '../functions/routine.js';
import { observer, type Observer } from '../lifetimes/observer.js';
import type { PhpClass } from '../objects/class.js';
import { ObjectIds, useObjectIds } from '../objects/object.js';
import type { GlobalConstant } from './constants.js';
import type { Host } from './host.js';
import { Library } from './library.js';
import { Scope } from './scope.js';

/** All the state of one PHP program. Two realms share only the built-ins, which never change. */
export class Realm {
  readonly library: Library;
  readonly globals = new Scope();
  /** By lower-case name. */
  readonly functions = new Map<string, Routine>();
  /** By lower-case name or alias. */
  readonly classes = new Map<string, PhpClass>();
  hasClassAliases = false;
  readonly constants = new Map<string, GlobalConstant>();
  /** Namespaced names that compiled code took for built-ins, with the file that did. */
  readonly assumedBuiltins = new Map<string, string>();
  readonly autoloaders: Callable[] = [];
  readonly autoloading = new Set<string>();
  readonly includedFiles = new Set<string>();
  workingDirectory: string;

  /** Where `echo` goes. Output buffering replaces it. */
  output = (bytes: string): void => this.send(bytes);
  /** Where the first byte was sent, after which it is too late for headers. */
  outputStart: Location | null = null;
  beforeOutput: (() => void) | null = null;
  readonly ini = new Map<string, string>();
  precision = 14;

  errorReporting: number = E_ALL;
  displaysErrors = true;
  /** The levels that each running `@` replaced. */
  readonly silenced: number[] = [];
  errorHandler: { callback: Callable; levels: number } | null = null;
  exceptionHandler: Callable | null = null;
  lastError: ReportedError | null = null;
  halting = false;
  /** What runs at the end, phase by phase. */
  readonly atShutdown: Record<'functions' | 'destructors' | 'output' | 'resources', (() => void)[]> = {
    functions: [],
    destructors: [],
    output: [],
    resources: [],
  };

  objectIds = new ObjectIds();
  observer: Observer | null = null;
  hasRunScript = false;
  onClassDeclared: ((phpClass: PhpClass) => void) | null = null;
  /** The first three are the standard streams. */
  lastResourceId = 4;
  readonly extensionState: unknown[] = [];
  readonly rootFrame = new Frame(null, new Routine('()'));

  constructor(readonly host: Host) {
    this.library = host.library ?? new Library();
    this.workingDirectory = host.workingDirectory ?? '/';
    for (const [name, value] of Object.entries(host.ini ?? {})) this.configure(name, value);
  }

  /** Writes to the host, past any output buffer. */
  send(bytes: string): void {
    if (this.outputStart === null && bytes !== '') {
      this.beforeOutput?.();
      this.outputStart ??= currentLocation();
    }
    this.host.write(bytes);
  }

  /** Sets an ini value, and the field that mirrors it. */
  configure(name: string, value: string): void {
    this.ini.set(name, value);
    if (name === 'precision') this.precision = parseInt(value) || 0;
    else if (name === 'error_reporting') this.errorReporting = parseInt(value) || 0;
    else if (name === 'display_errors') this.displaysErrors = /^(?:1|on|yes|true|stdout)$/i.test(value);
  }
}

/** The realm whose code is running. */
export let realm: Realm;

/** Runs `action` in `target`, and then goes back to the realm that was running. */
export function inRealm<Result>(target: Realm, action: () => Result): Result {
  const [outer, outerFrame] = [realm, stack.top];
  if (target !== outer) activate(target, target.rootFrame);
  try {
    return action();
  } finally {
    if (outer !== undefined && outer !== target) activate(outer, outerFrame);
  }
}

function activate(target: Realm, top: Frame): void {
  realm = target;
  useObjectIds(target.objectIds);
  observer?.pause();
  target.observer?.proceed();
  switchFrame(top);
}

let stateSlots = 0;

/** State that an extension keeps for each realm, made when that realm first asks for it. */
export function perRealm<State>(create: () => State): () => State {
  let slot: number | undefined;
  return () => (realm.extensionState[(slot ??= stateSlots++)] ??= create()) as State;
}

/** `perRealm`, for state that holds PHP values. Counted lifetimes read it again after each use. */
export function valuesPerRealm<State extends object>(create: () => State): () => State {
  const state = perRealm(create);
  return () => {
    realm.observer?.rootChanged(state());
    return state();
  };
}

export function echo(bytes: string): void {
  realm.output(bytes);
}

export function assertionsRun(): boolean {
  return (realm.ini.get('zend.assertions') ?? '1') === '1';
}
