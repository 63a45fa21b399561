import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import vm from 'node:vm';
import { expect, onTestFinished, test } from 'vitest';
import { PHLOWER, printed, project, ROOT } from './command-line.js';

/** Builds main.php, removes every source, and runs the result from another directory. */
function built(files, options = () => [], args = []) {
  const folder = project(files);
  const build = folder.phlower(['build', 'main.php', '-o', 'out.mjs', ...options(folder)]);
  expect(build.status, build.stderr).toBe(0);
  for (const name of Object.keys(files)) fs.rmSync(folder.path(name));
  const code = folder.read('out.mjs');
  for (const path of [folder.root, ROOT]) expect(code).not.toContain(path);
  return { code, log: build.stderr, ran: folder.node([folder.path('out.mjs'), ...args], { cwd: tmpdir() }) };
}

test('a built program gets its arguments and gives its exit code', () => {
  const { ran, log, code } = built({ 'main.php': '<?php echo $argv[1]; exit(4);' }, () => ['--minify'], [
    'é',
  ]);
  expect(ran).toEqual(printed('é', 4));
  expect(log).toMatch(/out\.mjs: [\d.]+ KB, [\d.]+ KB gzipped/);
  expect(code).not.toMatch(/\beval\(|\bFunction\(/);
});

test('it runs where there is no Node', async () => {
  const { code } = built({
    'main.php': '<?php require "a.php"; echo file_get_contents(__DIR__ . "/data.txt");',
    'a.php': '<?php echo "a\\n";',
    'data.txt': 'données',
  });
  const lines = [];
  const globals = { console: { log: (line) => lines.push(line) }, TextEncoder, TextDecoder };
  await vm.runInNewContext(`(async () => {${code}\n})()`, globals, {
    contextCodeGeneration: { strings: false },
  });
  expect(lines).toEqual(['a', 'données']);
});

test('it follows includes through constants, variables, patterns and include_path', () => {
  const files = {
    'main.php': `<?php define('BASE', dirname(__FILE__)); require './lib/a.php'; require 'shared.php';
      foreach (glob(__DIR__ . '/parts/*.php') as $part) require $part;
      function view($name) { return include BASE . "/views/$name.php"; } echo view('home'); change($x); echo $x;`,
    'lib/a.php':
      '<?php $lib = BASE . "/lib"; require_once $lib . "/b.php"; require_once __DIR__ . "/../lib/b.php";',
    'lib/b.php': '<?php echo "b "; function change(&$x) { $x = "!"; }',
    'elsewhere/shared.php': '<?php echo "shared ";',
    'parts/one.php': '<?php echo "one ";',
    'views/home.php': '<?php return "home";',
    'views/broken.php': '<?php (',
  };
  const { ran } = built(files, ({ path }) => ['-d', `include_path=${path('elsewhere')}`]);
  expect(ran).toEqual(printed('b shared one home!'));
});

test("it bundles those classes of a program's own autoloader that the program can reach", () => {
  const { ran, code } = built({
    'main.php': `<?php spl_autoload_register(function ($class) {
        $file = __DIR__ . '/src/' . strtr($class, '\\\\', '/') . '.php';
        if (file_exists($file)) require $file;
      });
      function driver($name) { return new ('Drivers\\\\' . $name); }
      echo driver('Fast')::NAME, (int) class_exists('Absent');`,
    'src/Base.php': '<?php class Base { const NAME = "base"; }',
    'src/Drivers/Fast.php': '<?php namespace Drivers; class Fast extends \\Base {}',
    'src/Unused.php': '<?php class Unused { const NAME = "never bundled"; }',
  });
  expect(ran).toEqual(printed('base0'));
  expect(code).not.toContain('never bundled');
});

test("it reads Composer's rules for the project and its packages", () => {
  const packages = [
    {
      name: 'acme/money',
      require: { 'acme/base': '*' },
      'install-path': '../acme/money',
      autoload: { 'psr-4': { 'Acme\\': 'src/' }, files: ['start.php'] },
    },
    {
      name: 'acme/base',
      'install-path': '../acme/base',
      autoload: { classmap: ['old/'], files: ['start.php'] },
    },
  ];
  const { ran, code } = built({
    'composer.json': JSON.stringify({ autoload: { 'psr-4': { 'App\\': 'src' } } }),
    'vendor/composer/installed.json': JSON.stringify({ packages }),
    'vendor/autoload.php': '<?php require __DIR__ . "/composer/autoload_real.php";',
    'vendor/acme/base/start.php': '<?php echo "base ";',
    'vendor/acme/base/old/any.php': '<?php class Old_Rate { const VALUE = 3; }',
    'vendor/acme/money/start.php': '<?php echo "money ";',
    'vendor/acme/money/src/Money.php':
      '<?php namespace Acme; class Money { const RATE = \\Old_Rate::VALUE; }',
    'vendor/acme/money/src/Unused.php': '<?php namespace Acme; class Unused { const A = "never bundled"; }',
    'src/Cart.php': '<?php namespace App; class Cart extends \\Acme\\Money {}',
    'main.php': '<?php require "vendor/autoload.php"; echo App\\Cart::RATE;',
  });
  expect(ran).toEqual(printed('base money 3'));
  expect(code).not.toContain('never bundled');
});

test('--include and --link add what is only named at run time', () => {
  const files = { 'main.php': '<?php echo $argv[1](require $argv[2]);', 'late/x.php': '<?php return "abc";' };
  const args = ['strrev', 'late/x.php'];
  expect(built(files, () => ['--include', 'late', '--link', 'str*'], args).ran).toEqual(printed('cba'));
  const { ran, log } = built(files, () => ['--include', 'late'], args);
  expect(ran.stdout).toContain('Call to undefined function strrev()');
  expect(log).toContain('main.php:1:21: warning: The file that this includes is only known at run time');
});

test('eval brings the compiler', () => {
  expect(built({ 'main.php': '<?php $x = 2; eval(\'echo str_repeat("a", $x);\');' }).ran).toEqual(
    printed('aa'),
  );
});

test('a failed build names the place and leaves the old output', () => {
  const folder = project({
    'main.php': '<?php\nrequire "gone.php";',
    'good.php': '<?php ',
    'out.mjs': 'old',
  });
  const build = (...words) => folder.phlower(['build', ...words]);
  expect(build('main.php', '-o', 'out.mjs')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("main.php:2:1: error: Cannot find 'gone.php'"),
  });
  expect(build('good.php', '-o', 'out.mjs', '--link', 'nope').stderr).toContain('cannot link nope');
  expect(build('good.php', '-o', 'good.php').stderr).toContain('would overwrite the input');
  expect(folder.read('out.mjs')).toBe('old');
});

test('an output never overwrites an included file, a data file or a manifest', () => {
  const files = {
    'main.php': '<?php require "vendor/autoload.php"; require "view.tpl"; readfile(__DIR__ . "/data.json");',
    'view.tpl': 'view',
    'data.json': '[]',
    'composer.json': '{}',
    'vendor/autoload.php': '<?php ',
  };
  const { phlower, read } = project(files);
  for (const name of ['view.tpl', 'data.json', 'composer.json']) {
    expect(phlower(['build', 'main.php', '-o', name]).stderr).toContain('would overwrite the input');
    expect(read(name)).toBe(files[name]);
  }
});

test('a missing entry and an unwritable output are one line each', () => {
  const { phlower } = project({ 'main.php': '<?php echo 1;', blocker: '' });
  expect(phlower(['build', 'none.php', '-o', 'out.mjs'])).toMatchObject({
    stderr: 'phlower: cannot read none.php: no such file or directory\n',
    status: 1,
  });
  expect(phlower(['build', 'main.php', '-o', 'blocker/out.mjs'])).toMatchObject({
    stderr: expect.stringMatching(/(?:^|\n)phlower: cannot write blocker\/out\.mjs: .*\n$/),
    status: 1,
  });
});

test('a build that is killed while it writes leaves the old output, and the next one succeeds', () => {
  const { node, phlower, read } = project({
    'main.php': '<?php echo "new";',
    'out.mjs': 'old',
    'interrupt.js': `import fs from 'node:fs';
      const { writeFileSync } = fs;
      fs.writeFileSync = (path, content, options) => {
        writeFileSync(path, content.slice(0, 100), options);
        process.kill(process.pid, 'SIGKILL');
      };`,
  });
  const words = ['build', 'main.php', '-o', 'out.mjs'];
  expect(node(['--import', './interrupt.js', PHLOWER, ...words]).status).not.toBe(0);
  expect(read('out.mjs')).toBe('old');
  expect(phlower(words).status).toBe(0);
  expect(node(['out.mjs'])).toEqual(printed('new'));
});

test('endless recursion in a built program is a fatal error with a place', () => {
  const { ran } = built({ 'main.php': '<?php\nfunction f($n) { return f($n + 1) + 1; }\nf(0);' });
  expect(ran).toEqual(
    printed(expect.stringMatching(/^\nFatal error: Maximum call stack .*main\.php on line 2\n$/), 255),
  );
});

test('--watch builds again when an included file changes, also after an error', async () => {
  const folder = project({ 'main.php': '<?php require "a.php";', 'a.php': '<?php (' });
  const child = spawn(process.execPath, [PHLOWER, 'build', 'main.php', '-o', 'out.mjs', '--watch'], {
    cwd: folder.root,
  });
  onTestFinished(() => child.kill());
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log, { timeout: 60_000 }).toContain('Watching');
  folder.write('a.php', '<?php echo "mended";');
  await expect.poll(() => log, { timeout: 60_000 }).toContain('gzipped');
  expect(folder.node(['out.mjs'])).toEqual(printed('mended'));
});
