import fs from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type BuildOptions } from '../../project/build.js';
import { describeProblem, isError, ProjectError } from '../../project/problems.js';
import { explaining, Refusal, UsageError } from '../command.js';
import { lacksOpenTag, NO_OPEN_TAG } from '../../project/open-tag.js';
import { parseLifetimes, parseOptions } from '../options.js';
import { writeOutputs } from '../outputs.js';
import { Progress } from '../progress.js';
import { parseSettings } from '../runner/settings.js';
import { counted } from '../terminal.js';

export const help = `Usage: phlower build ENTRY -o OUT.mjs [--minify] [--watch]

Makes one module of a program, the files that it includes, its Composer packages and the parts of
the runtime that it uses. The module runs in Node, browsers and workers.

  -o, --output OUT   the module to write
  --minify           make it small
  --watch            build again whenever one of its files changes
  -d NAME=VALUE      set an ini value; include_path is also where the build looks for files
  --include PATH     add a file or a directory that is only named at run time
  --link NAME        add a built-in, or an autoloaded class, that is only named at run time;
                     * stands for any text
  --lifetimes MODE   counted: run destructors when PHP does; off: at shutdown; auto (default)

-d, --include and --link can be repeated.
`;

const POLLING_INTERVAL = 150;

export async function main(words: string[]): Promise<number> {
  const { values, positionals } = parseOptions(words, {
    output: { type: 'string', short: 'o' },
    minify: { type: 'boolean' },
    watch: { type: 'boolean' },
    define: { type: 'string', short: 'd', multiple: true, default: [] },
    include: { type: 'string', multiple: true },
    link: { type: 'string', multiple: true },
    lifetimes: { type: 'string', default: 'auto' },
  });
  if (positionals.length !== 1) throw new UsageError('name one PHP file to build');
  const { output, minify, include, link } = values;
  if (!output) throw new UsageError('name the module to write, with -o OUT.mjs');
  const [entry] = positionals;
  const lifetimes = parseLifetimes(values.lifetimes);
  const options = { minify, include, link, lifetimes, ini: parseSettings(values.define) };
  const inputs = new Set([entry]);
  if (!values.watch) return buildOnce(entry, output, options, inputs).then(() => 0);
  for (;;) {
    const start = Date.now();
    await buildOnce(entry, output, options, inputs).catch((thrown: unknown) => {
      if (!(thrown instanceof Refusal)) throw thrown;
      console.error(`phlower: ${thrown.message}`);
    });
    console.error('Watching for changes');
    await changeAmong([...inputs], start);
  }
}

/** Adds what it read to `inputs`, even if it fails. */
async function buildOnce(
  entry: string,
  output: string,
  options: BuildOptions,
  inputs: Set<string>,
): Promise<void> {
  if (lacksOpenTag(explaining(`cannot read ${entry}`, () => fs.readFileSync(entry))))
    console.error(`${entry}: warning: ${NO_OPEN_TAG}`);
  const progress = new Progress();
  const result = await build(entry, { ...options, onProgress: (activity) => progress.show(activity) })
    .finally(() => progress.clear())
    .catch((thrown: unknown) => {
      if (thrown instanceof ProjectError) throw new Refusal(thrown.message);
      return explaining(`cannot read ${(thrown as NodeJS.ErrnoException).path}`, () => {
        throw thrown;
      });
    });
  for (const path of result.inputs) inputs.add(path);
  for (const problem of result.problems) console.error(describeProblem(problem));
  const { code, problems, fileCount } = result;
  if (code === undefined)
    throw new Refusal(`${counted(problems.filter(isError).length, 'error')}, so nothing was written`);
  writeOutputs([{ path: output, content: code }], result.inputs);
  const sizes = `${kilobytes(Buffer.byteLength(code))}, ${kilobytes(gzipSync(code).length)} gzipped`;
  console.error(`${basename(output)}: ${sizes}, from ${counted(fileCount, 'PHP file')}`);
}

function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(1)} KB`;
}

/** Polling sees files that editors replace, files that do not exist yet, and changes made during the build. */
async function changeAmong(paths: readonly string[], since: number): Promise<void> {
  const times = (): number[] => paths.map((path) => (fs.existsSync(path) ? fs.statSync(path).ctimeMs : 0));
  const before = times();
  if (before.some((time) => time > since && time <= Date.now())) return;
  while (times().every((time, index) => time === before[index]))
    await new Promise((resolve) => setTimeout(resolve, POLLING_INTERVAL));
}
