/** A range of the source. Offsets count bytes; lines count from 1 and columns from 0. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
}

export type DiagnosticCode =
  /** PHP's `Parse error`. */
  | 'syntax-error'
  /** PHP's compile-time `Fatal error`. */
  | 'compile-error'
  /** PHP's `CompileError`, which `eval` and `include` throw and a program can catch. */
  | 'invalid-modifier'
  /** `E_COMPILE_WARNING`, which no error handler sees. */
  | 'compile-warning'
  | 'warning'
  | 'deprecated'
  /** Valid PHP that Phlower refuses. */
  | 'unsupported'
  /** A file that a build cannot find. */
  | 'unresolved-include'
  | 'limit-exceeded';

export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: 'error' | 'warning';
  /** PHP's own words wherever PHP has the same complaint. */
  readonly message: string;
  /** The likely cause or the fix. It is shown in the code frame only. */
  readonly note?: string;
  readonly file: string;
  readonly span: Span;
}

/** Unwinds the compiler: like PHP, it stops at the first error of a file. */
export class CompilationStopped extends Error {}

/** Collects the diagnostics of one file. Inside the compiler, all text is one byte per character. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];

  constructor(readonly file: string) {}

  stop(code: DiagnosticCode, message: string, span: Span, note?: string): never {
    this.diagnostics.push({ code, severity: 'error', message, note, file: this.file, span });
    throw new CompilationStopped(message);
  }

  error(message: string, span: Span): never {
    this.stop('compile-error', message, span);
  }

  unsupported(construct: string, span: Span): never {
    this.stop('unsupported', `Phlower does not support ${construct}`, span);
  }

  warning(message: string, span: Span, code: 'compile-warning' | 'warning' = 'compile-warning'): void {
    this.diagnostics.push({ code, severity: 'warning', message, file: this.file, span });
  }

  deprecated(message: string, span: Span): void {
    this.diagnostics.push({ code: 'deprecated', severity: 'warning', message, file: this.file, span });
  }
}
