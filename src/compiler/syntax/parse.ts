import type { Reporter } from '../diagnostics/diagnostic.js';
import { Parser } from './repairs/parser.js';
import type { Program } from './tree.js';

/** In bytes. */
export const SOURCE_SIZE_LIMIT = 32 * 1024 * 1024;

export interface ParseOptions {
  /** The source starts in PHP mode, with no open tag, as for `eval` and `-r`. */
  snippet: boolean;
}

/** Parses source text that has one byte per character. */
export function parse(source: string, reporter: Reporter, options: ParseOptions): Program {
  if (source.length > SOURCE_SIZE_LIMIT) {
    const message = `The source is larger than ${SOURCE_SIZE_LIMIT / 1024 / 1024} MiB`;
    reporter.stop('limit-exceeded', message, { start: 0, end: 0, line: 1, column: 0, endLine: 1 });
  }
  const parser = new Parser(source, reporter, options.snippet);
  let program: Program;
  try {
    program = parser.parse(source);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    reporter.stop('limit-exceeded', 'Code is nested too deeply', parser.spanOf(parser.current));
  }
  for (const [array, items] of parser.arraysWithHoles) {
    // PHP points at the element before the gap.
    reporter.error(
      'Cannot use empty array elements in arrays',
      (items[items.indexOf(null) - 1] ?? array).span,
    );
  }
  return program;
}

/** php-parser recurses through `elseif` and `$$$a`, where no limit of ours counts. Firefox has its own error for it. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
}
