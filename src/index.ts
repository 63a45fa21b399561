export type { Diagnostic, DiagnosticCode, Span } from './compiler/diagnostics/diagnostic.js';
export { compile } from './compiler/index.js';
export type {
  CompileOptions,
  CompileResult,
  LifetimeMode,
  ProgramFacts,
  SourceMap,
} from './compiler/options.js';
export { MemoryFileSystem } from './hosts/memory-file-system.js';
export { run, type RunOptions, type RunResult } from './hosts/run.js';
export type { FileStatus, FileSystem, OpenFile, OpenMode } from './runtime/program/file-system.js';
