import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { compile } from '../compiler/index.js';
import type { LifetimeMode } from '../compiler/options.js';
import {
  bytesToString,
  decodeUtf8,
  encodeUtf8,
  execute,
  grown,
  stringToBytes,
  type FileSystem,
  type Host,
} from '../runtime/index.js';
import { encodeRecord } from './encoding.js';
import { withCompiler } from './source-loader.js';

export interface RunOptions {
  /** The name in `__FILE__`, `$argv[0]` and PHP's messages. */
  filename?: string;
  /** The source starts as code, with no `<?php`. */
  snippet?: boolean;
  /** `$argv`, after the script's name. */
  args?: readonly string[];
  ini?: Readonly<Record<string, string>>;
  /** Whether to count objects, so that destructors run on time. By default, if the program can tell. */
  lifetimes?: LifetimeMode;
  /** What `getenv` sees. Empty by default. */
  environment?: Readonly<Record<string, string>>;
  stdin?: string | Uint8Array;
  /** What `include` and the file functions see. There are no files by default. */
  fileSystem?: FileSystem;
  /** `/` by default. */
  workingDirectory?: string;
  /** Is given standard output as it is written, which the result then leaves out. */
  onOutput?: (bytes: Uint8Array) => void;
  /** Is given what `header()` and its kin have set, before the first output. Not called if they were not used. */
  onHeaders?: (status: number, lines: string[]) => void;
  /** Where sessions last from one run to the next. */
  sessions?: Host['sessions'];
  /** What `getmypid`, `memory_get_usage` and the like report. */
  process?: Host['process'];
}

export interface RunResult {
  /** Standard output as text, with PHP's warnings and errors. */
  readonly output: string;
  /** Standard output exactly. */
  readonly bytes: Uint8Array;
  /** Standard error as text. */
  readonly errorOutput: string;
  readonly exitCode: number;
  /** Those of compiling `source`. */
  readonly diagnostics: Diagnostic[];
}

/** Compiles a program and runs it to its end, in a realm of its own. */
export function run(source: string | Uint8Array, options: RunOptions = {}): RunResult {
  const {
    filename = 'Standard input code',
    args = [],
    stdin = '',
    fileSystem,
    onOutput,
    onHeaders,
  } = options;
  if (typeof source !== 'string' && !ArrayBuffer.isView(source))
    throw new TypeError('run() takes PHP source as a string or a Uint8Array');
  const input = [typeof stdin === 'string' ? encodeUtf8(stdin) : bytesToString(stdin)];
  let output = '';
  let errorOutput = '';
  const isolated: Host = {
    write: onOutput
      ? (bytes) => onOutput(stringToBytes(bytes))
      : (bytes) => void (output = grown(output + bytes)),
    writeError: (bytes) => void (errorOutput += bytes),
    readInput: () => input.pop() ?? '',
    arguments: [filename, ...args].map(encodeUtf8),
    environment: encodeRecord(options.environment ?? {}),
    ini: encodeRecord(options.ini ?? {}),
    workingDirectory: encodeUtf8(options.workingDirectory ?? '/'),
    sendHeaders: onHeaders && ((status, lines) => onHeaders(status, lines.map(decodeUtf8))),
    sessions: options.sessions,
    process: options.process,
    fileSystem,
  };
  const host = withCompiler(isolated, compile);
  const sourceBytes = typeof source === 'string' ? new TextEncoder().encode(source) : source;
  const { main, diagnostics } = host.loader.program(
    sourceBytes,
    filename,
    options.snippet ?? false,
    options.lifetimes,
  );
  const exitCode = execute(main, host);
  return {
    output: decodeUtf8(output),
    bytes: stringToBytes(output),
    errorOutput: decodeUtf8(errorOutput),
    exitCode,
    diagnostics,
  };
}
