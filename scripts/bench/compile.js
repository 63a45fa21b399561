import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { compile } from '../../dist/index.js';
import { readArguments, refuse } from '../arguments.js';

const USAGE = `Usage: npm run bench:compile -- DIR...

Compiles every PHP file under the folders once, in a fresh process, and reports lines a second.
Then reports how the time grows when a generated file is ten times as long.
`;

const repeated = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join('');
const SHAPES = {
  concatenations: (count) => `$s = $a${repeated(count, (index) => ` . 'x${index}' . $a`)};`,
  statements: (count) => repeated(count, (index) => `$a[${index}] = f($a, ${index});\n`),
  variables: (count) =>
    `function f() { ${repeated(count, (index) => `$v${index + 1} = $v${index} . 'x';\n`)} }`,
  'array items': (count) => `$a = [${repeated(count, (index) => `'k${index}' => $b,\n`)}];`,
  functions: (count) => repeated(count, (index) => `function f${index}($a) { return $a + 1; }\n`),
  'class members': (count) =>
    `class A { ${repeated(count / 2, (index) => `private $p${index}; function m${index}() { return $this->p${index} . $this->m${index}(); }\n`)} }`,
};

function secondsFor(action) {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

const { positionals } = readArguments(USAGE, {});
if (positionals.length === 0) refuse('Name a folder of PHP files.', USAGE);
const sources = positionals.flatMap((given) => {
  const folder = resolve(process.env.INIT_CWD ?? '.', given);
  if (!fs.existsSync(folder)) refuse(`There is no ${folder}.`, USAGE);
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.php'))
    .map((path) => fs.readFileSync(join(folder, path)));
});
const lines = sources.reduce((count, source) => count + source.toString('latin1').split('\n').length, 0);
const seconds = secondsFor(() => sources.forEach((source) => compile(source, { kind: 'unit' })));
console.log(`${sources.length} files, ${lines} lines: ${Math.round(lines / seconds)} lines a second`);

for (const [name, generate] of Object.entries(SHAPES)) {
  const [, short, long] = [5000, 5000, 50_000].map((count) => {
    const source = generate(count);
    return secondsFor(() => {
      const { code, diagnostics } = compile(source, { snippet: true });
      if (code === '') throw new Error(`${count} ${name}: ${diagnostics[0].message}`);
    });
  });
  console.log(`50,000 ${name} take ${(long / short).toFixed(1)} times as long as 5,000`);
}
