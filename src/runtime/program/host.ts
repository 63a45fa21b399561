import type { FileSystem } from './file-system.js';
import type { Library } from './library.js';
import type { Script } from './script.js';

/** Why PHP source could not become a script. */
export interface CompileFailure {
  readonly isSyntaxError: boolean;
  /** Whether PHP throws it as a `CompileError`, where other faults of a declaration are fatal. */
  readonly isCatchable?: boolean;
  readonly message: string;
  readonly line: number;
}

/** Turns PHP into scripts at run time, by compiling it or by finding it in a bundle. */
export interface Loader {
  /** The canonical path of the file at an absolute `path`, if there is one. */
  locate(path: string): string | undefined;
  load(path: string): Script | CompileFailure;
  /** Compiles a file that the program itself supplies, through a stream wrapper. */
  loadSource?(source: string, path: string): Script | CompileFailure;
  /** `name` is what the code's `__FILE__` will be. */
  evaluate?(code: string, name: string): Script | CompileFailure;
}

/** The process that runs a program. */
export interface ProcessInformation {
  readonly id: number;
  /** Bytes in use. */
  memoryUsage(): number;
  /** Microseconds spent in the program and in the system. */
  processorTime(): { user: number; system: number };
  loadAverage(): number[];
}

/** All that a program can reach of the world. Every string holds one byte per character. */
export interface Host {
  write(bytes: string): void;
  writeError(bytes: string): void;
  /** Called when the program ends, and by `flush()`. */
  flush?(): void;
  /** Told the exit code once a program that was started by importing it has ended. */
  exit?(status: number): void;
  /** The next bytes of standard input; empty at its end. */
  readInput?(): string;
  /** Whether standard input (0), output (1) or error (2) is a terminal. */
  isTerminal?(descriptor: number): boolean;
  /** `$argv`, starting with the script's name. */
  readonly arguments?: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
  readonly ini?: Readonly<Record<string, string>>;
  readonly workingDirectory?: string;
  /** Milliseconds since the epoch; the JS clock by default. */
  now?(): number;
  /** Fills `bytes` securely; Web Crypto by default. */
  fillRandom?(bytes: Uint8Array): void;
  /** Given the response's status and header lines, once, before any output. Without it they are dropped, as on the command line. */
  sendHeaders?(status: number, lines: readonly string[]): void;
  /** Encoded sessions by id. By default they last only as long as the program. */
  readonly sessions?: Pick<Map<string, string>, 'get' | 'set' | 'delete'>;
  readonly process?: ProcessInformation;
  readonly fileSystem?: FileSystem;
  readonly loader?: Loader;
  /** Built-ins to find by name, beside those that the scripts link. */
  readonly library?: Library;
}
