/** Runs the program of `phlower run`. The build bundles it with the runtime and the library. */
import fs from 'node:fs';
import { explainPastedName } from '../../compiler/diagnostics/pasted-characters.js';
import type { LifetimeMode } from '../../compiler/options.js';
import { encodeRecord } from '../../hosts/encoding.js';
import { scriptPath } from '../../hosts/node/file-system.js';
import { machineHost } from '../../hosts/node/machine-host.js';
import { withCompiler, type Compiler } from '../../hosts/source-loader.js';
import { encodeUtf8, execute, realm, stringToBytes, type Host } from '../../runtime/index.js';
import { destructors } from '../../runtime/lifetimes/destructors.js';
import { explaining, Refusal } from '../command.js';
import { lacksOpenTag, NO_OPEN_TAG } from '../../project/open-tag.js';
import { describeDiagnostic } from '../../project/problems.js';
import { parseSettings } from './settings.js';

/** With neither `file` nor `code`, the program is on standard input. */
export interface RunRequest {
  file?: string;
  code?: string;
  args: string[];
  settings: string[];
  cache: boolean;
  lifetimes?: LifetimeMode;
}

const STANDARD_INPUT = 'Standard input code';
const UNDEFINED_NAME = /^Uncaught Error: (?:Undefined constant|Call to undefined function|Class) ([^ ]+)/;

function readProgram({ file, code }: RunRequest, host: Host): { source: Uint8Array; filename: string } {
  if (code !== undefined) return { source: Buffer.from(code), filename: 'Command line code' };
  if (file === undefined) {
    let text = '';
    for (let chunk; (chunk = host.readInput!()) !== '';) text += chunk;
    return { source: stringToBytes(text), filename: STANDARD_INPUT };
  }
  return explaining(`Could not open input file: ${file}`, () => ({
    source: fs.readFileSync(file),
    filename: scriptPath(file),
  }));
}

/** A class that is autoloaded comes too late to turn counting on. A pipe gets only what PHP would write. */
function noteLateDestructor(host: Host): void {
  const name = destructors().firstLate?.displayName;
  if (name !== undefined)
    host.writeError(
      `note: ${name}::__destruct() waited for shutdown; with --lifetimes counted it runs when PHP's would\n`,
    );
}

export function runProgram(request: RunRequest, compile: Compiler): void {
  /** The code frames of the files that did not compile, by PHP's message. */
  const frames = new Map<string, string>();
  const host = withCompiler(
    {
      ...machineHost(),
      arguments: [request.file ?? STANDARD_INPUT, ...request.args].map(encodeUtf8),
      ini: encodeRecord(parseSettings(request.settings)),
    },
    (source, options) => {
      const result = compile(source, options);
      const failure = result.diagnostics.find(({ severity }) => severity === 'error');
      if (failure) frames.set(encodeUtf8(failure.message), describeDiagnostic(failure, source));
      return result;
    },
  );
  const tell = (text: string): void => host.writeError(encodeUtf8(text));
  try {
    const { source, filename } = readProgram(request, host);
    const snippet = request.code !== undefined;
    if (!snippet && lacksOpenTag(source)) tell(`${filename}: warning: ${NO_OPEN_TAG}\n`);
    const status = execute(host.loader.program(source, filename, snippet, request.lifetimes).main, host);
    // A parse error that the program caught is not its last error.
    const lastError = realm.lastError?.message ?? '';
    const frame = frames.get(lastError);
    if (frame !== undefined) tell(frame);
    const cause = explainPastedName(UNDEFINED_NAME.exec(lastError)?.[1] ?? '');
    if (cause !== undefined) tell(`note: ${cause}\n`);
    if ((request.lifetimes ?? 'auto') === 'auto' && host.isTerminal?.(2)) noteLateDestructor(host);
    host.exit!(status);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    tell(`${thrown.message}\n`);
    host.exit!(thrown.exitCode);
  }
}
