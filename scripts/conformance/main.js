import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { availableParallelism, tmpdir, userInfo } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readArguments, refuse } from '../arguments.js';
import { readBaseline, writeBaseline } from './baseline.js';
import { runAll } from './pool.js';

const USAGE = `Usage: npm run conformance -- DIR [options]

DIR holds cases.tsv (group, tab, path) and the .phpt files under cases/.

  --group A,B       run only these groups
  --filter TEXT     run only cases whose path holds TEXT; may be repeated
  --jobs N          workers (default: one for each core)
  --timeout N       seconds for each case (default: 20)
  --lifetimes MODE  auto (default), counted or off
  --failures        list the failing cases, each with its first differing line
  --diff            list them with every differing line
  --update          record the results in the baseline
  --baseline FILE   use another baseline
`;

/** A folder with the files that cases include. Workers write each case's script into it. */
function workingCopy(cases) {
  const key = createHash('sha256').update(`${userInfo().username}:${cases}`).digest('hex').slice(0, 8);
  const copy = join(fs.realpathSync(tmpdir()), `phlower-cases-${key}`);
  for (const path of fs.readdirSync(cases, { recursive: true })) {
    if (path.endsWith('.phpt')) continue;
    const [source, target] = [join(cases, path), join(copy, path)];
    const stats = fs.statSync(source);
    if (!stats.isFile() || fs.statSync(target, { throwIfNoEntry: false })?.mtimeMs >= stats.mtimeMs) continue;
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(target, fs.readFileSync(source));
  }
  return copy;
}

function printRates(results) {
  const groups = [...new Set(results.map(({ group }) => group))].sort();
  for (const name of [...groups, 'total']) {
    const members = results.filter(({ group }) => name === 'total' || group === name);
    const passed = members.filter(({ failure }) => failure === undefined).length;
    const rate = ((100 * passed) / members.length).toFixed(1);
    console.log(`${name.padEnd(12)}${`${passed}/${members.length}`.padStart(10)}${rate.padStart(7)}%`);
  }
}

const { values: options, positionals } = readArguments(USAGE, {
  group: { type: 'string' },
  filter: { type: 'string', multiple: true, default: [''] },
  jobs: { type: 'string', default: String(availableParallelism()) },
  timeout: { type: 'string', default: '20' },
  lifetimes: { type: 'string', default: 'auto' },
  failures: { type: 'boolean' },
  diff: { type: 'boolean' },
  update: { type: 'boolean' },
  baseline: {
    type: 'string',
    default: fileURLToPath(new URL('../../test/conformance-baseline.tsv', import.meta.url)),
  },
});
if (positionals.length !== 1) refuse('Name one folder of cases.', USAGE);
const suite = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
if (!fs.existsSync(join(suite, 'cases.tsv'))) refuse(`There is no cases.tsv in ${suite}.`, USAGE);
const limits = { jobs: Number(options.jobs), timeout: Number(options.timeout) };
if (!(limits.jobs >= 1 && limits.timeout > 0)) refuse('--jobs and --timeout take positive numbers.', USAGE);

const selected = fs
  .readFileSync(join(suite, 'cases.tsv'), 'utf8')
  .split(/\r?\n/)
  .map((line) => line.split('\t'))
  .filter(([group, path]) => path !== undefined && (options.group?.split(',').includes(group) ?? true))
  .filter(([, path]) => options.filter.some((text) => path.includes(text)));
if (selected.length === 0) refuse('No case was selected.', USAGE);

const copy = workingCopy(join(suite, 'cases'));
const detail = options.diff ? 'full' : options.failures ? 'first' : 'none';
const tasks = selected.map(([, path]) => ({
  casePath: join(suite, 'cases', path),
  scriptPath: join(copy, path.replace(/\.phpt$/, '.php')),
  detail,
  lifetimes: options.lifetimes,
}));
const failures = await runAll(tasks, limits);
const results = selected.map(([group, path], index) => ({ group, path, failure: failures[index] }));
const failed = results.filter(({ failure }) => failure !== undefined);

if (detail !== 'none') {
  for (const { path, failure } of failed) console.log(`FAIL ${path}\n${failure}`);
  console.log(`\n- is expected and + is actual. The scripts are in ${copy}\n`);
}
printRates(results);

const baseline = readBaseline(options.baseline);
const lost = failed.filter(({ path }) => baseline.has(path));
if (lost.length > 0)
  console.log(`\nPassed before, and now fail:\n${lost.map(({ path }) => `  ${path}`).join('\n')}`);
if (options.update) {
  for (const { path, failure } of results) baseline[failure === undefined ? 'add' : 'delete'](path);
  writeBaseline(options.baseline, baseline);
} else if (lost.length > 0) process.exitCode = 1;
