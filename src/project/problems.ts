import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';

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
