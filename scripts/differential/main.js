import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readArguments, refuse } from '../arguments.js';
import { fullDifference } from '../conformance/difference.js';
import { referencePhp } from '../reference-php.js';
import { FORMS, formsFor } from './forms.js';
import { generateProgram, SIMPLEST, sourceOf } from './grammar/program.js';
import { Reference } from './reference.js';
import { shrink } from './shrink.js';
import { kindOfDifference } from './verdict.js';

const USAGE = `Usage: PHP=BINARY npm run differential -- [options]

Generates programs, and compares what they print under PHP and under Phlower.

  --count N    how many programs (default: 500)
  --seed S     the seed of the first; the next has S + 1 (default: a fresh one)
  --shrink N   shrink and show the first N programs that differ (default: 5)
  --print      print the programs, and run nothing
`;
/** Values can double on each pass of a loop, and such a program only costs time. */
const LONGEST_OUTPUT = 200_000;

const { values: options, positionals } = readArguments(USAGE, {
  count: { type: 'string', default: '500' },
  seed: { type: 'string', default: String(Math.floor(Math.random() * 1e9)) },
  shrink: { type: 'string', default: '5' },
  print: { type: 'boolean' },
});
if (
  positionals.length > 0 ||
  ![options.count, options.seed, options.shrink].every((text) => /^\d+$/.test(text))
)
  refuse('--count, --seed and --shrink take whole numbers.', USAGE);
const seeds = Array.from({ length: Number(options.count) }, (_, index) => Number(options.seed) + index);
if (options.print) {
  for (const seed of seeds) console.log(sourceOf(generateProgram(seed)));
  process.exit(0);
}

const reference = new Reference(referencePhp().binary);
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'phlower-differential-')));
process.on('exit', () => rmSync(folder, { recursive: true }));
const path = join(folder, 'program.php');
let runs = 0;

/** The first of `forms` that differs from PHP, and how. */
async function compare(program, forms) {
  const suffix = `_${++runs}_`;
  const source = sourceOf(program, suffix);
  const expected = await reference.outputOf(source, path);
  if (expected === undefined || expected.length > LONGEST_OUTPUT) return { kind: 'skipped' };
  const readable = (output) => output.replaceAll(suffix, '').replaceAll(path, 'program.php');
  for (const form of forms) {
    const actual = FORMS[form](source, path);
    const kind = kindOfDifference(expected, actual);
    if (kind !== undefined) return { kind, form, expected: readable(expected), actual: readable(actual) };
  }
  return { kind: 'agreed' };
}

async function showShrunk(program, { kind, form }) {
  await shrink(program, SIMPLEST, async () => (await compare(program, [form])).kind === kind);
  const { expected, actual } = await compare(program, [form]);
  if (actual === undefined) return console.log('It did not happen again, as when a run has timed out.');
  console.log(`${sourceOf(program)}\n${fullDifference(expected, actual, false)}\n`);
}

const totals = { agreed: 0, skipped: 0, order: 0, warnings: 0, values: 0 };
const failures = { values: [], warnings: [], order: [] };
for (const seed of seeds) {
  const { kind, form } = await compare(generateProgram(seed), formsFor(seed));
  totals[kind]++;
  failures[kind]?.push({ seed, kind, form });
}
for (const [index, failure] of Object.values(failures).flat().entries()) {
  console.log(`Seed ${failure.seed}, as a ${failure.form}: a difference in ${failure.kind}`);
  if (index < Number(options.shrink)) await showShrunk(generateProgram(failure.seed), failure);
}
reference.close();

console.log(`${seeds.length} programs from seed ${options.seed}
${String(totals.agreed).padStart(7)} agree
${String(totals.order).padStart(7)} differ in the order of their warnings
${String(totals.warnings).padStart(7)} differ in their warnings
${String(totals.values).padStart(7)} differ in their values
${String(totals.skipped).padStart(7)} skipped: PHP met a fatal error or printed too much`);
if (totals.agreed + totals.skipped < seeds.length) process.exitCode = 1;
