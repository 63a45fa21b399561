import fs from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readArguments, refuse } from '../arguments.js';
import { referencePhp } from '../reference-php.js';
import { engines } from './engines.js';
import { geometricMean, measure, median } from './measure.js';

const USAGE = `Usage: PHP=BINARY npm run bench -- [DIR | FILE]... [options]

Times whole processes in turn, takes medians, and checks every output against PHP's. The default is bench/.

  --runs N         runs of each program on each engine (default: 5)
  --built          time the output of "phlower build", not "phlower run"
  --argument TEXT  give each program this argument; may be repeated
  -d NAME=VALUE    set an ini value; may be repeated
`;

const { values: options, positionals } = readArguments(USAGE, {
  runs: { type: 'string', default: '5' },
  built: { type: 'boolean' },
  argument: { type: 'string', multiple: true, default: [] },
  define: { type: 'string', short: 'd', multiple: true, default: [] },
});
if (!(Number(options.runs) >= 1)) refuse('--runs takes a positive number.', USAGE);

function programsAt(given) {
  const path = resolve(process.env.INIT_CWD ?? '.', given);
  if (!fs.existsSync(path)) refuse(`There is no ${path}.`, USAGE);
  if (!fs.statSync(path).isDirectory()) return [path];
  return fs
    .readdirSync(path)
    .filter((name) => name.endsWith('.php'))
    .sort()
    .map((name) => join(path, name));
}

/** The medians for each engine. Taking turns spreads the machine's noise over all of them. */
async function compare(program, contenders) {
  const commands = contenders.map(({ command }) => [...command(program), ...options.argument]);
  for (const [index, { warmsUp }] of contenders.entries()) if (warmsUp) await measure(commands[index]);
  const samples = contenders.map(() => []);
  for (let round = 0; round < Number(options.runs); round++)
    for (const [index, command] of commands.entries()) samples[index].push(await measure(command));
  const [[reference]] = samples;
  return samples.map((runs) => ({
    milliseconds: median(runs.map((run) => run.milliseconds)),
    megabytes: median(runs.map((run) => run.megabytes)),
    agrees: runs.every(({ output, status }) => status === 0 && output.equals(reference.output)),
  }));
}

function cost({ milliseconds, megabytes }) {
  return `${Math.round(milliseconds)} ms${megabytes > 0 ? `, ${Math.round(megabytes)} MB` : ''}`;
}

function printRow([name, ...cells]) {
  console.log(`| ${[name.padEnd(20), ...cells.map((cell) => cell.padStart(17))].join(' | ')} |`);
}

const places =
  positionals.length > 0 ? positionals : [fileURLToPath(new URL('../../bench', import.meta.url))];
const programs = places.flatMap(programsAt);
if (programs.length === 0) refuse('There is no PHP program there.', USAGE);
const { binary, version } = referencePhp();
const buildFolder = options.built ? fs.mkdtempSync(join(tmpdir(), 'phlower-bench-')) : undefined;
if (buildFolder) process.on('exit', () => fs.rmSync(buildFolder, { recursive: true }));
const contenders = engines({ php: binary, settings: options.define, buildFolder });
const rivals = contenders.slice(0, -1);

console.log(
  `PHP ${version}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, median of ${options.runs}`,
);
// An empty process is gone before its peak is sampled, so the memory is that of one that lingers.
const { milliseconds } = await measure([process.execPath, '-e', '0']);
const { megabytes } = await measure([process.execPath, '-e', 'setTimeout(() => {}, 100)']);
console.log(`An empty Node process: ${cost({ milliseconds, megabytes })}\n`);
const headings = [...contenders.map(({ name }) => name), ...rivals.map(({ name }) => `Speed / ${name}`)];
printRow(['Program', ...headings]);
printRow(['---', ...headings.map(() => '--:')]);

const speedUps = rivals.map(() => []);
for (const program of programs) {
  const results = await compare(program, contenders);
  const ours = results.at(-1);
  const ratios = rivals.map((_, index) => {
    if (!ours.agrees || !results[index].agrees) return '';
    speedUps[index].push(results[index].milliseconds / ours.milliseconds);
    return `${speedUps[index].at(-1).toFixed(2)}×`;
  });
  printRow([
    basename(program, '.php'),
    ...results.map((result) => (result.agrees ? cost(result) : 'WRONG OUTPUT')),
    ...ratios,
  ]);
  if (!ours.agrees) process.exitCode = 1;
}
const means = speedUps.map((ratios) =>
  ratios.length === programs.length ? `${geometricMean(ratios).toFixed(2)}×` : '',
);
printRow(['Geometric mean', ...contenders.map(() => ''), ...means]);
