import type { Diagnostic } from './diagnostics/diagnostic.js';

export const LIFETIME_MODES = ['auto', 'counted', 'off'] as const;
export type LifetimeMode = (typeof LIFETIME_MODES)[number];

export interface CompileOptions {
  /** The name in diagnostics, `__FILE__` and PHP's messages. */
  filename?: string;
  /** The source starts as code, with no `<?php`. */
  snippet?: boolean;
  /**
   * A `program` runs when it is imported and owns its global scope. A `unit` is a file to include:
   * its default export is a `Script`, which runs in the scope that it is given.
   */
  kind?: 'program' | 'unit';
  /**
   * A `module` imports `phlower/runtime`, `phlower/stdlib` and `phlower/host`. A `factory` is the body
   * of a function of `$runtime` and `$stdlib` that returns the `Script`, for hosts that compile at run time.
   */
  format?: 'module' | 'factory';
  /** With `false`, the module of a `program` exports its `Script`, and leaves it to another to choose a host. */
  starts?: boolean;
  sourceMap?: boolean;
  /**
   * Writes out the guards in hot code and makes simple generators plain functions, which is faster and harder
   * to read. The default only for a `factory`.
   */
  inlineGuards?: boolean;
  /** With `inlineGuards`, leaves out the fast paths that take the most bytes. */
  compact?: boolean;
  /** Keeps doc comments for reflection. On by default. */
  docComments?: boolean;
  /**
   * Whether objects are counted, so that destructors run when PHP runs them; otherwise they run at shutdown.
   * `auto`, the default, counts if this file can tell the difference. A program's files must agree.
   */
  lifetimes?: LifetimeMode;
  /** What is known of the program's other files. */
  program?: ProgramFacts;
}

export interface ProgramFacts {
  /** Lower-case namespaced functions that hide a built-in, such as `app\strlen`. */
  readonly shadowingFunctions?: readonly string[];
  /** `false` when no file can call a function by a string, so that strings need link none. */
  readonly callsByName?: boolean;
  /** Given only when every file is known: the lower-case functions and methods that take a reference. */
  readonly referenceTakers?: readonly string[];
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface CompileResult {
  /** Empty when a diagnostic is an error. */
  code: string;
  map: SourceMap | null;
  /** The exports of `phlower/stdlib` that the code imports. */
  builtins: string[];
  /** Their text is ordinary JS text. */
  diagnostics: Diagnostic[];
}
