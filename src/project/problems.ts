import { relative } from 'node:path';
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { describeDiagnostic } from './diagnostics.js';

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

/** Its place, its message and its code frame. */
export function describeProblem({ diagnostic, source }: Problem): string {
  const path = relative('.', diagnostic.file);
  return describeDiagnostic({ ...diagnostic, file: path.startsWith('..') ? diagnostic.file : path }, source);
}
