import { checkProgram } from '../dist/compiler/analysis/checks/index.js';
import { resolveNames } from '../dist/compiler/analysis/names.js';
import { CompilationStopped, Reporter } from '../dist/compiler/diagnostics/diagnostic.js';
import { parse } from '../dist/compiler/syntax/parse.js';

/** Parses, resolves and checks a file. `program` is missing if a diagnostic stopped it. */
export function analyze(source, { snippet = false } = {}) {
  const reporter = new Reporter('test.php');
  try {
    const program = parse(source, reporter, { snippet });
    resolveNames(program, reporter);
    checkProgram(program, reporter);
    return { program, diagnostics: reporter.diagnostics };
  } catch (error) {
    if (!(error instanceof CompilationStopped)) throw error;
    return { diagnostics: reporter.diagnostics };
  }
}
