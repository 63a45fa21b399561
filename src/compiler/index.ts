import { decodeUtf8, encodeUtf8 } from '../runtime/values/text.js';
import { checkProgram } from './analysis/checks/index.js';
import { deepestCode } from './analysis/depth.js';
import { resolveNames } from './analysis/names.js';
import { Survey } from './analysis/survey.js';
import { CompilationStopped, Reporter, type Diagnostic } from './diagnostics/diagnostic.js';
import { emitJavaScript } from './emit/javascript.js';
import { ModuleContext } from './lowering/module-context.js';
import { lowerModule } from './lowering/module.js';
import type { CompileOptions, CompileResult } from './options.js';
import { isStackOverflow, parse } from './syntax/parse.js';
import { decodeSource } from './syntax/source.js';
import type { Program } from './syntax/tree.js';

export type { CompileOptions, CompileResult, ProgramFacts, SourceMap } from './options.js';

/** Compiles one PHP file. Whatever is wrong with the source comes back as a diagnostic. */
export function compile(source: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  const filename = options.filename ?? 'input.php';
  const reporter = new Reporter(encodeUtf8(filename));
  const readable = (): Diagnostic[] =>
    reporter.diagnostics.map((diagnostic) => ({
      ...diagnostic,
      file: filename,
      message: decodeUtf8(diagnostic.message),
    }));
  let program: Program | undefined;
  try {
    const bytes = decodeSource(source);
    program = parse(bytes, reporter, { snippet: options.snippet ?? false });
    resolveNames(program, reporter);
    checkProgram(program, reporter);
    const module = new ModuleContext(bytes, new Survey(program, options), reporter, options);
    const lowered = lowerModule(module, program);
    const builtins = [...module.stdlibImports.keys()];
    const { code, map } = emitJavaScript(lowered, bytes, filename, options);
    return { code, map, builtins, diagnostics: readable() };
  } catch (thrown) {
    if (isStackOverflow(thrown) && program !== undefined) {
      const { span, depth } = deepestCode(program);
      reporter.diagnostics.push({
        code: 'limit-exceeded',
        severity: 'error',
        message: `The code is nested too deeply to compile: about ${depth} levels`,
        note: 'Each operand of a chain, each elseif and each arm of a match is a level. Split it into several statements.',
        file: filename,
        span,
      });
    } else if (!(thrown instanceof CompilationStopped)) throw thrown;
    return { code: '', map: null, builtins: [], diagnostics: readable() };
  }
}
