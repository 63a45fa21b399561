import { codeFrame } from '../compiler/diagnostics/code-frame.js';
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { decodeSource } from '../compiler/syntax/source.js';
import { encodeUtf8 } from '../runtime/values/text.js';

export const NO_OPEN_TAG =
  'the file has no "<?php" tag, so all of it is text to print and none of it is code';

export function lacksOpenTag(source: Uint8Array): boolean {
  if (source[0] === 0x3c && source[1] === 0x3f) return false;
  const text = decodeSource(source);
  return !text.includes('<?') && text.trim() !== '';
}

/** A diagnostic with its place and its code frame. */
export function describeDiagnostic(diagnostic: Diagnostic, source: Uint8Array): string {
  const { file, span, severity, message, note } = diagnostic;
  const frame = codeFrame({ ...diagnostic, note: note && encodeUtf8(note) }, decodeSource(source));
  return `${file}:${span.line}:${span.column + 1}: ${severity}: ${message}\n${frame}\n`;
}
