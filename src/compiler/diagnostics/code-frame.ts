import type { Diagnostic } from './diagnostic.js';

const LINES_BEFORE = 2;
/** How many bytes of a long line are shown on each side of the error. */
const REACH = 100;

/** The lines that lead to a diagnostic, with its range underlined and its note below. `source` has one byte per character. */
export function codeFrame(diagnostic: Diagnostic, source: string): string {
  const { span, note } = diagnostic;
  const lines = source.split(/\r\n?|\n/, span.line);
  const from = Math.max(0, span.column - REACH);
  const to = span.column + REACH;
  const width = String(span.line).length;
  const first = Math.max(1, span.line - LINES_BEFORE);
  const frame = lines.slice(first - 1).map((line, index) => {
    const marker = first + index === span.line ? '>' : ' ';
    return `${marker} ${String(first + index).padStart(width)} | ${display(line.slice(from, to))}`.trimEnd();
  });
  const line = lines[span.line - 1] ?? '';
  const indent = [...display(line.slice(from, span.column))].length;
  const length = [...display(line.slice(span.column, Math.min(to, span.column + span.end - span.start)))]
    .length;
  frame.push(`  ${' '.repeat(width)} | ${' '.repeat(indent)}${'^'.repeat(Math.max(1, length))}`);
  if (note) frame.push(`  ${' '.repeat(width)} = ${display(note)}`);
  return frame.join('\n');
}

/** Control characters in the source must not reach a terminal. */
function display(bytes: string): string {
  return decodeText(bytes)
    .replaceAll('\t', '    ')
    .replace(/\p{Cc}/gu, '\ufffd');
}

/** Bytes as JS text: UTF-8 where they are valid as that, and Latin-1 otherwise. */
function decodeText(bytes: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(
      Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
    );
  } catch {
    return bytes;
  }
}
