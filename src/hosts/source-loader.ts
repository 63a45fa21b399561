/** Scripts from PHP source, compiled while the program runs. */
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { errorLevelOf } from '../compiler/diagnostics/levels.js';
import type { CompileOptions, CompileResult, LifetimeMode } from '../compiler/options.js';
import {
  decodeUtf8,
  DIRECTORY,
  E_PARSE,
  encodeUtf8,
  fileErrorCode,
  FORMAT,
  isKind,
  Library,
  readWholeFile,
  realm,
  report,
  script,
  stringToBytes,
  type CompileFailure,
  type FileSystem,
  type Host,
  type Loader,
  type Script,
} from '../runtime/index.js';
import { runtime, stdlib } from './linkage.js';
import { lifetimesFor } from './static-includes.js';

/** `compile`, or something that remembers what it gave. */
export type Compiler = (source: Uint8Array, options: CompileOptions) => CompileResult;

let library: Library | undefined;

/** `host`, able to compile PHP at run time and to find every built-in by name. */
export function withCompiler(host: Host, compile: Compiler): Host & { loader: SourceLoader } {
  return { ...host, loader: new SourceLoader(compile, host), library: wholeLibrary() };
}

/** Realms can share it, since a script links nothing that it lacks. */
function wholeLibrary(): Library {
  return (library ??= new Library().add(stdlib));
}

export class SourceLoader implements Loader {
  private readonly files: FileSystem | undefined;

  constructor(
    private readonly compile: Compiler,
    private readonly host: Host,
  ) {
    this.files = host.fileSystem;
  }

  locate(path: string): string | undefined {
    const { files } = this;
    const found = files?.realPath(path);
    if (found === undefined || isKind(files!.status(found, true), DIRECTORY)) return undefined;
    return files!.permits(found, 4) ? found : undefined;
  }

  load(path: string): Script | CompileFailure {
    let source: string;
    try {
      source = readWholeFile(this.files!, path);
    } catch (thrown) {
      return { isSyntaxError: false, message: `Failed reading the file (${fileErrorCode(thrown)})`, line: 0 };
    }
    return this.loadSource(source, path);
  }

  loadSource(source: string, path: string): Script | CompileFailure {
    return this.unit(source, path, false);
  }

  evaluate(code: string, name: string): Script | CompileFailure {
    return this.unit(code, name, true);
  }

  /** The entry file. One that does not compile gives a script that fails as PHP does. */
  program(
    source: Uint8Array,
    filename: string,
    snippet: boolean,
    lifetimes: LifetimeMode = 'auto',
  ): { main: Script; diagnostics: Diagnostic[] } {
    const { code, diagnostics } = this.compile(source, {
      filename,
      snippet,
      kind: 'program',
      lifetimes: lifetimesFor(this.host, source, filename, lifetimes),
      format: 'factory',
    });
    if (!diagnostics.some(isError)) return { main: instantiateFactory(code), diagnostics };
    const warnings = diagnostics.map(asReport);
    const file = { path: encodeUtf8(filename), strict: false };
    return { main: script(file, { format: FORMAT, warnings }, () => undefined), diagnostics };
  }

  private unit(source: string, path: string, snippet: boolean): Script | CompileFailure {
    const { code, diagnostics } = this.compile(stringToBytes(source), {
      filename: decodeUtf8(path),
      snippet,
      kind: 'unit',
      lifetimes: realm.observer === null ? 'off' : 'counted',
      format: 'factory',
      program: { shadowingFunctions: shadowingFunctions() },
    });
    const failure = diagnostics.find(isError);
    if (failure === undefined) return instantiateFactory(code);
    for (const [level, message, line] of diagnostics.filter((each) => !isError(each)).map(asReport))
      report(level, message, { file: path, line });
    const [level, message, line] = asReport(failure);
    return {
      isSyntaxError: level === E_PARSE,
      isCatchable: failure.code === 'invalid-modifier',
      message,
      line,
    };
  }
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

function asReport({ code, message, span }: Diagnostic): [level: number, message: string, line: number] {
  return [errorLevelOf(code), encodeUtf8(message), span.line];
}

function instantiateFactory(code: string): Script {
  return new Function('$runtime', '$stdlib', code)(runtime, stdlib) as Script;
}

function shadowingFunctions(): string[] {
  const builtins = wholeLibrary().functions;
  return [...realm.functions.keys()].filter((name) => builtins.has(name.slice(name.lastIndexOf('\\') + 1)));
}
