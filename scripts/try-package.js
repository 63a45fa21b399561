// Installs the package in empty folders, from a tarball and from a git URL, and uses it there.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = fs.mkdtempSync(join(tmpdir(), 'phlower-package-'));

const FILES = {
  'package.json': '{ "type": "module" }',
  'hello.php': '<?php echo md5("a"), "\\n";',
  'rules.php': '<?php function twice(int $n): int { return 2 * $n; }',
  'app.js': 'import { twice } from "./rules.php"; console.log(twice(21));',
  'api.js': 'import { run } from "phlower"; console.log(run("<?php echo 6 * 7;").output);',
  'bundle.js': `import { build } from "esbuild"; import phlower from "phlower/esbuild";
    await build({ entryPoints: ["app.js"], outfile: "out.js", bundle: true, plugins: [phlower()] });`,
};

function output(cwd, command, ...words) {
  return execFileSync(command, words, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

function tryFrom(name, specifier) {
  const folder = join(scratch, name);
  const inFolder = (...words) => output(folder, ...words);
  fs.mkdirSync(folder);
  for (const [file, content] of Object.entries(FILES)) fs.writeFileSync(join(folder, file), content);
  inFolder('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', specifier);
  const digest = '0cc175b9c0f1b6a831c399e269772661';
  assert.equal(inFolder('npx', '--no', 'phlower', 'run', 'hello.php'), digest);
  inFolder('npx', '--no', '--', 'phlower', 'build', 'hello.php', '-o', 'hello.mjs', '--minify');
  assert.equal(inFolder('node', 'hello.mjs'), digest);
  inFolder('node', 'bundle.js');
  for (const words of [['api.js'], ['out.js'], ['--import', 'phlower/register', 'app.js']])
    assert.equal(inFolder('node', ...words), '42');
  console.log(`Installed from a ${name}, the CLI, the API and the plugins work`);
}

try {
  const tarball = output(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).split('\n').at(-1);
  tryFrom('tarball', join(scratch, tarball));
  tryFrom('repository', `git+${pathToFileURL(root)}`);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
