/** `include`, `require` and `eval`, which get their scripts from the host's loader. */
import { E_COMPILE_ERROR } from '../errors/levels.js';
import { currentLocation, report, warn } from '../errors/reporting.js';
import { CompileErrorClass, ParseErrorClass } from '../errors/throwable.js';
import { error, exception, valueError } from '../errors/throwing.js';
import { leave, scopeOf, selfOf, stack } from '../functions/frames.js';
import { toString } from '../values/conversion.js';
import { upToNullByte } from '../values/text.js';
import type { Value } from '../values/value.js';
import type { CompileFailure } from './host.js';
import { absolutePath, directoryOf, isAbsolute } from './paths.js';
import { perRealm, realm } from './realm.js';
import type { Scope } from './scope.js';
import { enterConstruct, runScript, type Script } from './script.js';

export function includePath(): string {
  return realm.ini.get('include_path') ?? '.';
}

/** The canonical path that `include` would load. */
export function resolveInclude(
  path: string,
  locate = (candidate: string): string | undefined => realm.host.loader?.locate(candidate),
): string | undefined {
  const searched =
    isAbsolute(path) || /^\.\.?\//.test(path)
      ? ['.']
      : [...includePath().split(/:(?![\\/]{2}|\\)/), directoryOf(currentLocation().file)];
  for (const directory of searched) {
    const found = locate(absolutePath(path, absolutePath(directory, realm.workingDirectory)));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Set once the program has a stream wrapper. It gives `undefined` for a URL that it cannot read. */
export const urlReader = perRealm((): { read?: (url: string) => string | undefined } => ({}));

export function include(construct: string, operand: Value, scope: Scope): Value {
  const path = toString(operand);
  if (path === '') throw valueError('Path must not be empty');
  const { loader } = realm.host;
  const source = loader?.loadSource && path.includes('://') ? urlReader().read?.(path) : undefined;
  const found = source !== undefined ? path : path.includes('\0') ? undefined : resolveInclude(path);
  if (found === undefined) return failToOpen(construct, path);
  if (construct.endsWith('once') && realm.includedFiles.has(found)) return true;
  realm.includedFiles.add(found);
  const loaded = source === undefined ? loader!.load(found) : loader!.loadSource!(source, found);
  const result = run(loaded, found, scope, construct, found);
  return result === undefined ? 1 : result;
}

function failToOpen(construct: string, path: string): false {
  // An error handler's trace shows the construct as a call.
  enterConstruct(construct, stack.top.routine.file, stack.top.line, { self: null, scope: null });
  const shown = upToNullByte(path);
  if (shown === path) warn(`${construct}(${path}): Failed to open stream: No such file or directory`);
  const searched = `(include_path='${includePath()}')`;
  if (construct.startsWith('include')) {
    warn(`${construct}(): Failed opening '${shown}' for inclusion ${searched}`);
    return leave(false);
  }
  leave();
  throw error(`Failed opening required '${shown}' ${searched}`);
}

export function evaluate(operand: Value, scope: Scope): Value {
  if (operand === '') return false;
  const { file, line } = currentLocation();
  const name = `${file}(${line}) : eval()'d code`;
  const compiled = realm.host.loader?.evaluate?.(toString(operand), name);
  if (compiled === undefined) throw error('eval() is not available: the host has no compiler');
  return run(compiled, name, scope, 'eval') ?? null;
}

function run(
  loaded: Script | CompileFailure,
  file: string,
  scope: Scope,
  construct: string,
  argument?: string,
): Value | undefined {
  if ('main' in loaded)
    return runScript(
      loaded,
      scope,
      { self: selfOf(stack.top), scope: scopeOf(stack.top) },
      construct,
      argument,
    );
  if (!loaded.isSyntaxError && !loaded.isCatchable)
    report(E_COMPILE_ERROR, loaded.message, { file, line: loaded.line });
  const thrown = exception(loaded.isSyntaxError ? ParseErrorClass : CompileErrorClass, loaded.message);
  thrown.write('file', file);
  thrown.write('line', loaded.line);
  throw thrown;
}
