/** `phlower/interop`: how JS sets up, and listens to, the PHP that it imports. */
import { encodeRecord } from '../hosts/encoding.js';
import type { FileSystem } from '../runtime/program/file-system.js';
import { shutDown as runShutdownTasks } from '../runtime/program/script.js';
import { grown } from '../runtime/values/ropes.js';
import { decodeUtf8, encodeUtf8, lowerCase, stringToBytes } from '../runtime/values/text.js';
import { jsRoutine } from './functions.js';
import { inPhp, session } from './session.js';

export { PhpError, PhpExit } from './errors.js';

type Supplied = (...values: never[]) => unknown;

export interface Settings {
  /** Is given what PHP echoes. By default that goes to standard output, or else to the console. */
  onOutput?: ((bytes: Uint8Array) => void) | null;
  ini?: Readonly<Record<string, string>>;
  /** What `getenv` sees. Empty by default. */
  environment?: Readonly<Record<string, string>>;
  /** What the file functions see, beside the bundle. There are no files by default. */
  fileSystem?: FileSystem;
  workingDirectory?: string;
}

/** Changes the settings that are given, and leaves the others. */
export function configure({ onOutput, ini, environment, fileSystem, workingDirectory }: Settings): void {
  const current = session();
  const { host, realm } = current;
  if (onOutput !== undefined)
    current.output = onOutput === null ? undefined : (bytes) => onOutput(stringToBytes(bytes));
  for (const [name, value] of Object.entries(encodeRecord(ini ?? {}))) realm.configure(name, value);
  if (environment !== undefined) host.environment = encodeRecord(environment);
  if (fileSystem !== undefined) current.fileSystem = fileSystem;
  if (workingDirectory !== undefined)
    host.workingDirectory = realm.workingDirectory = encodeUtf8(workingDirectory);
}

/** Compiled code keeps the function that it found, so a later one of the same name goes in here. */
const supplied = new Map<string, Supplied>();

/** Declares PHP functions, by their full names. Providing a name again replaces its function. */
export function provide(functions: Readonly<Record<string, Supplied>>): void {
  const { realm } = session();
  for (const [text, target] of Object.entries(functions)) {
    const name = encodeUtf8(text).replace(/^\\/, '');
    const key = lowerCase(name);
    if (!/^[a-z_\x80-\xff][\w\\\x80-\xff]*$/.test(key)) throw new TypeError(`"${text}" is not a PHP name`);
    if (typeof target !== 'function') throw new TypeError(`What is provided as ${text}() is not a function`);
    if (!supplied.has(key)) {
      if (realm.functions.has(key) || realm.library.functions.has(key))
        throw new TypeError(`PHP already has a function ${text}()`);
      realm.functions.set(key, jsRoutine(name, (...values) => supplied.get(key)!(...values)).routine);
    }
    supplied.set(key, target);
  }
}

export interface Captured<Result> {
  readonly result: Result;
  /** What was echoed, as text. */
  readonly output: string;
  /** What was echoed, exactly. */
  readonly bytes: Uint8Array;
}

/** Runs `action`, and keeps what PHP echoes until it returns. */
export function captureOutput<Result>(action: () => Result): Captured<Result> {
  const current = session();
  const outer = current.output;
  let echoed = '';
  current.output = (bytes) => void (echoed = grown(echoed + bytes));
  try {
    const result = action();
    return { result, output: decodeUtf8(echoed), bytes: stringToBytes(echoed) };
  } finally {
    current.output = outer;
  }
}

/** Does what PHP does when a program ends: runs shutdown functions and destructors, and flushes output buffers. */
export function shutDown(): void {
  inPhp(runShutdownTasks);
}
