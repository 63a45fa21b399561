import type { DiagnosticCode } from './diagnostic.js';

const E_WARNING = 2;
const E_PARSE = 4;
const E_COMPILE_ERROR = 64;
const E_COMPILE_WARNING = 128;
const E_DEPRECATED = 8192;

const LEVELS: Partial<Record<DiagnosticCode, number>> = {
  'syntax-error': E_PARSE,
  'compile-warning': E_COMPILE_WARNING,
  warning: E_WARNING,
  deprecated: E_DEPRECATED,
};

/** The error level at which a running program reports a diagnostic. */
export function errorLevelOf(code: DiagnosticCode): number {
  return LEVELS[code] ?? E_COMPILE_ERROR;
}
