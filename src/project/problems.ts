import { relative } from 'node:path';
import { codeFrame } from '../compiler/diagnostics/code-frame.js';
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { decodeSource } from '../compiler/syntax/source.js';
import { encodeUtf8 } from '../runtime/values/text.js';

/** A diagnostic whose `file` is a real path, with the source to show it in. */
export interface Problem {
  readonly diagnostic: Diagnostic;
  readonly source: Uint8Array;
}

/** Something wrong with a project that has no place in a PHP file. */
export class ProjectError extends Error {}

export function isError({ diagnostic }: Problem): boolean {
  return diagnostic.severity === 'error';
}

/** A diagnostic with its place and its code frame. */
export function describeDiagnostic(diagnostic: Diagnostic, source: Uint8Array): string {
  const { file, span, severity, message, note } = diagnostic;
  const frame = codeFrame({ ...diagnostic, note: note && encodeUtf8(note) }, decodeSource(source));
  return `${file}:${span.line}:${span.column + 1}: ${severity}: ${message}\n${frame}\n`;
}

/** The same, with a path from the working directory where it can be. */
export function describeProblem({ diagnostic, source }: Problem): string {
  const path = relative('.', diagnostic.file);
  return describeDiagnostic({ ...diagnostic, file: path.startsWith('..') ? diagnostic.file : path }, source);
}
