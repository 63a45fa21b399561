/** `phlower/interop/imports`: what the module that stands for an imported PHP file calls. */
import type { Bundle } from '../hosts/bundled/bundle.js';
import type { evaluation } from '../hosts/bundled/compiler.js';
import type { bundledFileSystem } from '../hosts/bundled/files.js';
import { ParseErrorClass } from '../runtime/errors/throwable.js';
import { exception } from '../runtime/errors/throwing.js';
import { bindRoutine } from '../runtime/functions/callable.js';
import { findFunction } from '../runtime/functions/lookup.js';
import { loadedClass } from '../runtime/objects/lookup.js';
import { constant, isConstantDefined } from '../runtime/program/constants.js';
import { runScript } from '../runtime/program/script.js';
import type { Value } from '../runtime/values/value.js';
import { closureToJs } from './functions.js';
import { classToJs } from './php-objects.js';
import { inPhp, session } from './session.js';
import { toJs } from './values.js';

export interface ImportedFile extends Bundle {
  /** The path of Composer's autoloader, which runs first. */
  readonly prelude?: string;
  /** Whether running it twice would declare something twice. */
  readonly declares?: boolean;
  readonly files?: typeof bundledFileSystem;
  readonly evaluation?: typeof evaluation;
}

/** Runs the first of the scripts, and gives what it returns. */
export function importFile(file: ImportedFile): unknown {
  const { loader, host, realm } = session();
  loader.add(file);
  realm.library.add(file.links ?? {});
  realm.workingDirectory = host.workingDirectory ??= file.workingDirectory!;
  if (file.includePath !== undefined) realm.configure('include_path', file.includePath);
  if (file.files !== undefined) host.fileSystem = file.files(loader, () => session().fileSystem);
  if (file.evaluation !== undefined) {
    const { evaluate, links } = file.evaluation(host);
    loader.evaluate = evaluate;
    realm.library.add(links);
  }
  return inPhp(() => {
    if (file.prelude !== undefined) runFile(file.prelude, true);
    const result = runFile(file.scripts[0].file.path, file.declares ?? false);
    return result === undefined ? undefined : toJs(result);
  });
}

function runFile(path: string, isOnce: boolean): Value | undefined {
  const { loader, realm } = session();
  if (isOnce && realm.includedFiles.has(path)) return undefined;
  realm.includedFiles.add(path);
  const script = loader.load(path);
  if (!('main' in script)) throw exception(ParseErrorClass, script.message);
  return runScript(script, realm.globals, { self: null, scope: null });
}

// Each gives `undefined` for a conditional declaration that did not run.

export function importFunction(name: string): unknown {
  const routine = inPhp(() => findFunction(name));
  return routine && closureToJs(bindRoutine(routine, null));
}

export function importClass(name: string): unknown {
  const phpClass = inPhp(() => loadedClass(name));
  return phpClass && classToJs(phpClass);
}

export function importConstant(name: string): unknown {
  return inPhp(() => (isConstantDefined(name) ? toJs(constant(name)) : undefined));
}
