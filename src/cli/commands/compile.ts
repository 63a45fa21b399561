import fs from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { compile } from '../../compiler/index.js';
import type { CompileOptions, CompileResult } from '../../compiler/options.js';
import { nodeFileSystem, portablePath, scriptPath } from '../../hosts/node/file-system.js';
import { lifetimesFor } from '../../hosts/static-includes.js';
import { hostModule, starterModule } from '../../project/linking-modules.js';
import { outline, shadowingFunctions, sharedLifetimes } from '../../project/outline.js';
import { withInlineMap, withMapComment } from '../../project/source-maps.js';
import { encodeUtf8 } from '../../runtime/values/text.js';
import { explaining, Refusal, UsageError } from '../command.js';
import { lacksOpenTag, NO_OPEN_TAG } from '../../project/open-tag.js';
import { describeDiagnostic } from '../../project/problems.js';
import { isDirectory, readInputs, type Input } from '../inputs.js';
import { parseLifetimes, parseOptions } from '../options.js';
import { writeOutputs, type Output } from '../outputs.js';
import { counted, print } from '../terminal.js';

export const help = `Usage: phlower compile FILE|DIR [-o OUT] [--source-map]

Writes PHP files as JS modules that import Phlower's runtime. Run one with node.

  -o, --output OUT   for FILE, a file or a directory (default: standard output);
                     for DIR, a directory (default: beside each source)
  --source-map       write a source map for each module
  --lifetimes MODE   counted: run destructors when PHP does; off: at shutdown; auto (default)

Where the files of DIR include one another, NAME.php.js holds each one's code and NAME.js starts it.
`;

const HOST_MODULE = 'phlower-host.js';

type Compiled = Input & CompileResult;

export function main(words: string[]): number {
  const { values, positionals } = parseOptions(words, {
    output: { type: 'string', short: 'o' },
    'source-map': { type: 'boolean', default: false },
    lifetimes: { type: 'string', default: 'auto' },
  });
  if (positionals.length !== 1) throw new UsageError('name one file or directory to compile');
  if (values.output === '') throw new UsageError('-o needs a path');
  const [path] = positionals;
  const inputs = readInputs([path]);
  const options = { sourceMap: values['source-map'], lifetimes: parseLifetimes(values.lifetimes) };
  const outputs = isDirectory(path)
    ? compileDirectory(inputs, path, values.output ?? path, options)
    : compileFile(inputs, values.output, options);
  writeOutputs(
    outputs,
    inputs.map((input) => input.path),
  );
  return 0;
}

/** Shows every file's diagnostics before it refuses. */
function compileAll(inputs: readonly Input[], options: CompileOptions): Compiled[] {
  const compiled = inputs.map(({ path, source }) => {
    const result = compile(source, { ...options, filename: scriptPath(path) });
    if (lacksOpenTag(source)) console.error(`${path}: warning: ${NO_OPEN_TAG}`);
    for (const diagnostic of result.diagnostics)
      console.error(describeDiagnostic({ ...diagnostic, file: path }, source));
    return { path, source, ...result };
  });
  const failed = compiled.filter(({ diagnostics }) =>
    diagnostics.some(({ severity }) => severity === 'error'),
  );
  if (failed.length > 0)
    throw new Refusal(`${counted(failed.length, 'file')} did not compile, so nothing was written`);
  return compiled;
}

function compileFile(
  inputs: readonly Input[],
  output: string | undefined,
  options: CompileOptions,
): Output[] {
  const [{ path, source }] = inputs;
  const machine = { fileSystem: nodeFileSystem(), workingDirectory: encodeUtf8(portablePath(process.cwd())) };
  const lifetimes = lifetimesFor(machine, source, portablePath(resolve(path)), options.lifetimes!);
  const [compiled] = compileAll(inputs, { ...options, lifetimes });
  if (output !== undefined) {
    const isFolder = /[\\/]$/.test(output) || (fs.existsSync(output) && isDirectory(output));
    return moduleFiles(compiled, isFolder ? join(output, moduleName(basename(compiled.path))) : output);
  }
  print(withInlineMap(compiled.code, compiled.map));
  return [];
}

function compileDirectory(
  inputs: readonly Input[],
  root: string,
  output: string,
  options: CompileOptions,
): Output[] {
  const outlines = inputs.map(({ source }) => outline(source));
  const placeOf = ({ path }: Input): string => join(output, relative(root, path));
  let outputs: Output[];
  if (outlines.some(({ includes }) => includes)) {
    const program = { shadowingFunctions: shadowingFunctions(outlines) };
    const lifetimes = sharedLifetimes(outlines, options.lifetimes);
    const host = join(output, HOST_MODULE);
    const unitOf = (input: Input): string => `${placeOf(input)}.js`;
    outputs = compileAll(inputs, { ...options, kind: 'unit', program, lifetimes }).flatMap((compiled) => {
      const [unit, starter] = [unitOf(compiled), moduleName(placeOf(compiled))];
      const content = starterModule(specifier(starter, unit), specifier(starter, host));
      return [
        ...moduleFiles(compiled, unit),
        ...(/\.php$/i.test(compiled.path) ? [{ path: starter, content }] : []),
      ];
    });
    outputs.push({ path: host, content: hostModule(inputs.map((input) => specifier(host, unitOf(input)))) });
  } else {
    outputs = compileAll(inputs, options).flatMap((each) => moduleFiles(each, moduleName(placeOf(each))));
  }
  outputs.forEach(refuseToReplaceHandwritten);
  return outputs;
}

/** A project may well keep an app.js of its own beside app.php. */
function refuseToReplaceHandwritten({ path }: Output): void {
  if (!path.endsWith('.js') || !fs.existsSync(path)) return;
  const text = explaining(`cannot write ${path}`, () => fs.readFileSync(path, 'utf8'));
  if (!/from ["']phlower\/(?:runtime|host\/compiling)["']/.test(text))
    throw new Refusal(`${path} exists and was not written by Phlower; choose another directory with -o`);
}

function moduleName(path: string): string {
  return `${path.replace(/\.php$/i, '')}.js`;
}

/** The relative URL of `target` in the module at `from`. */
function specifier(from: string, target: string): string {
  const url = relative(dirname(from), target).split(sep).map(encodeURIComponent).join('/');
  return url.startsWith('../') ? url : `./${url}`;
}

function moduleFiles({ path: sourcePath, code, map }: Compiled, path: string): Output[] {
  if (map === null) return [{ path, content: withMapComment(code, null) }];
  const located = { ...map, file: basename(path), sources: [specifier(resolve(path), resolve(sourcePath))] };
  return [
    { path: `${path}.map`, content: JSON.stringify(located) },
    { path, content: withMapComment(code, encodeURIComponent(`${basename(path)}.map`)) },
  ];
}
