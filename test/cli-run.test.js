import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PHLOWER, printed, project, ROOT } from './command-line.js';

test('help, version and mistakes', () => {
  const { phlower } = project();
  const { version } = JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8'));
  for (const command of [[], ['run'], ['compile'], ['check']]) {
    expect(phlower([...command, '--help']).stdout).toContain(['Usage: phlower', ...command].join(' '));
    expect(phlower([...command, '--version'])).toEqual(printed(`phlower ${version}\n`));
    expect(phlower([...command, '--nonsense'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--nonsense'),
    });
  }
  expect(phlower(['app.php']).stderr).toContain('phlower run app.php');
});

test("the README's example", () => {
  expect(project().phlower(['run', `${ROOT}/examples/closures.php`])).toEqual(
    printed(
      'counters: 2 4 10 6\nfibonacci(90): 2880067194370816120\nClosures, Things, Compose\nbalance: 70\n',
    ),
  );
});

test('arguments, standard streams and the exit code', () => {
  const { phlower } = project({
    'a.php':
      '<?php echo implode("|", $argv), fgets(STDIN); fwrite(STDERR, stream_get_contents(STDIN)); exit(3);',
  });
  expect(phlower(['run', 'a.php', '--help', 'é'], { input: '1\n2\n' })).toEqual({
    stdout: 'a.php|--help|é1\n',
    stderr: '2\n',
    status: 3,
  });
});

test('code from -r and from standard input', () => {
  const { phlower } = project();
  expect(phlower(['run', '-r', 'echo __FILE__, $argv[1];', '--', '-x'])).toEqual(
    printed('Command line code-x'),
  );
  expect(phlower(['run', '-', 'y'], { input: '<?php echo __FILE__, $argv[1];' })).toEqual(
    printed('Standard input codey'),
  );
});

test('ini values are read as PHP reads them', () => {
  const { phlower } = project({ 'lib/b.php': '<?php return 1 / 3;' });
  const settings = ['-d', 'include_path=lib', '-dprecision=4', '-d', 'error_reporting=E_ALL & ~E_WARNING'];
  expect(phlower(['run', ...settings, '-r', 'echo $unset, require "b.php";'])).toEqual(printed('0.3333'));
});

test("a compile error is PHP's on standard output, and a code frame on standard error", () => {
  const { phlower, path } = project({ 'bad.php': '<?php\n$a = ;', 'main.php': '<?php require "bad.php";' });
  for (const file of ['bad.php', 'main.php']) {
    expect(phlower(['run', file])).toEqual({
      stdout: `\nParse error: syntax error, unexpected token ";" in ${path('bad.php')} on line 2\n`,
      stderr: expect.stringContaining('> 2 | $a = ;\n    |      ^'),
      status: 255,
    });
  }
  expect(phlower(['run', '-r', 'try { require "bad.php"; } catch (ParseError) { echo "caught"; }'])).toEqual(
    printed('caught'),
  );
});

describe('files as people save them', () => {
  const source = '<?php\ndeclare(strict_types=1);\necho "é", __LINE__;\n';
  const utf16 = Buffer.from(`\ufeff${source}`, 'utf16le');
  test.each([
    ['a byte-order mark', 'a.php', `\ufeff${source}`],
    ['UTF-16, little-endian', 'a.php', utf16],
    ['UTF-16, big-endian', 'a.php', Buffer.from(utf16).swap16()],
    ['CRLF', 'a.php', source.replaceAll('\n', '\r\n')],
    ['a shebang', 'tool', `#!/usr/bin/env php\n${source.replace('\n', ' ')}`],
    ['upper case', 'A.PHP', source.toUpperCase().replace('É', 'é')],
    ['spaces and accents in the path', 'mes données/été #1.php', source],
  ])('%s', (_, name, content) => {
    const { phlower, node } = project({ [name]: content });
    expect(phlower(['run', name])).toEqual(printed('é3'));
    expect(phlower(['run', '-r', 'include $argv[1];', name])).toEqual(printed('é3'));
    expect(phlower(['compile', name, '-o', 'out.js'])).toEqual(printed(''));
    expect(node(['out.js'])).toEqual(printed('é3'));
    expect(phlower(['build', name, '-o', 'out.mjs']).status).toBe(0);
    expect(node(['out.mjs'])).toEqual(printed('é3'));
  });

  const inUtf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

  test('all of them can be imported', () => {
    const files = {
      'mark.php': `\ufeff${source}`,
      'wide.php': utf16,
      'crlf.php': source.replaceAll('\n', '\r\n'),
      'tool.php': `#!/usr/bin/env php\n${source.replace('\n', ' ')}`,
      'A.PHP': source.toUpperCase().replace('É', 'é'),
      'mes données/été 1.php': source,
    };
    const imports = Object.keys(files).map((name) => `import './${name}';`);
    const { node } = project({ ...files, 'app.js': imports.join('\n') });
    expect(node(['--import', 'phlower/register', 'app.js'])).toEqual(printed('é3'.repeat(imports.length)));
  });

  test('a destructor in an included UTF-16 file runs on time', () => {
    const { phlower } = project({
      'main.php': inUtf16('<?php require "a.php"; new A; echo "after";'),
      'a.php': inUtf16('<?php class A { function __destruct() { echo "freed "; } }'),
    });
    expect(phlower(['run', 'main.php'])).toEqual(printed('freed after'));
  });

  test('a build finds an autoloaded class in a UTF-16 file', () => {
    const { phlower, node } = project({
      'main.php': '<?php spl_autoload_register(fn($name) => require __DIR__ . "/src/$name.php"); echo A::B;',
      'src/A.php': inUtf16('<?php class A { const B = "é"; }'),
    });
    expect(phlower(['build', 'main.php', '-o', 'out.mjs']).status).toBe(0);
    expect(node(['out.mjs'])).toEqual(printed('é'));
  });

  test.each([
    ['echo “word”;', 'curly quote'],
    ['echo\u00a0strlen("a");', 'no-break space'],
  ])('%j parses, and its cause is still named', (code, cause) => {
    const { phlower } = project({ 'a.php': `<?php ${code}` });
    expect(phlower(['run', 'a.php'])).toMatchObject({ stderr: expect.stringContaining(cause), status: 255 });
    expect(phlower(['check', 'a.php']).stdout).toContain(cause);
  });

  test('every way to compile a file warns of a missing open tag', () => {
    const { phlower, node } = project({ 'a.php': 'echo 1;', 'app.js': "import './a.php';" });
    for (const command of ['compile', 'build'])
      expect(phlower([command, 'a.php', '-o', 'out.mjs']).stderr).toContain('no "<?php" tag');
    expect(node(['--import', 'phlower/register', 'app.js']).stderr).toContain('no "<?php" tag');
  });

  test('Latin-1 stays bytes', () => {
    const { phlower, node } = project({ 'a.php': Buffer.from('<?php echo "é", strlen("é");', 'latin1') });
    expect(phlower(['run', 'a.php'], { encoding: 'latin1' })).toEqual(printed('é1'));
    for (const command of ['compile', 'build']) {
      expect(phlower([command, 'a.php', '-o', `${command}.mjs`]).status).toBe(0);
      expect(node([`${command}.mjs`], { encoding: 'latin1' })).toEqual(printed('é1'));
    }
  });

  test('a missing open tag, curly quotes and no-break spaces are named', () => {
    const { phlower } = project({
      'tagless.php': 'echo 1;',
      'quotes.php': '<?php echo “two words”;',
      'spaces.php': '<?php\necho\u00a0$a;',
    });
    expect(phlower(['run', 'tagless.php'])).toEqual({
      stdout: 'echo 1;',
      stderr: expect.stringContaining('no "<?php" tag'),
      status: 0,
    });
    expect(phlower(['run', 'quotes.php']).stderr).toMatch(/curly/i);
    expect(phlower(['run', 'spaces.php']).stderr).toMatch(/no-break/i);
  });
});

describe('limits and accidents', () => {
  test('a missing file, and a directory', () => {
    const { phlower } = project();
    expect(phlower(['run', 'none.php'])).toEqual({
      stdout: '',
      stderr: 'Could not open input file: none.php: no such file or directory\n',
      status: 1,
    });
    expect(phlower(['run', '.'])).toMatchObject({ stderr: expect.stringContaining('directory'), status: 1 });
  });

  test('recursion 100,000 deep', () => {
    const code = `function depth($n) { return $n === 0 ? 0 : 1 + array_map(fn($m) => depth($m), [$n - 1])[0]; }
      echo depth(100000);`;
    expect(project().phlower(['run', '-r', code])).toEqual(printed('100000'));
  });

  test('endless recursion is a fatal error with a place, and shutdown functions still run', () => {
    const code =
      'register_shutdown_function(fn() => print "end");\nfunction f($n) { return f($n + 1) + 1; }\nf(0);';
    const { stdout, stderr, status } = project().phlower(['run', '-r', code]);
    expect(stdout).toMatch(/^\nFatal error: Maximum call stack .* in Command line code on line 2\nend$/);
    expect([stderr, status]).toEqual(['', 255]);
  });

  test('running out of memory is a fatal error', () => {
    const code = 'echo "start"; for ($all = [];;) $all[] = range(1, 1000);';
    const { stdout, stderr, status } = project().phlower(['run', '-d', 'memory_limit=32M', '-r', code]);
    expect(stdout).toMatch(/^start\nFatal error: Allowed memory size of 33554432 bytes exhausted/);
    expect([stderr, status]).toEqual(['', 255]);
  });

  test('a closed pipe ends the program quietly', async () => {
    const { root, environment, read } = project();
    const code =
      'register_shutdown_function(fn() => file_put_contents("last", "words")); for (;;) echo "y\n";';
    const child = spawn(process.execPath, [PHLOWER, 'run', '-r', code], { cwd: root, env: environment });
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect([status, errors, read('last')]).toEqual([255, '', 'words']);
  });

  test.runIf(fs.existsSync('/dev/full'))('a full disk is reported', () => {
    const full = fs.openSync('/dev/full', 'w');
    const { stderr, status } = project().phlower(['run', '-r', 'echo 1;'], {
      stdio: ['ignore', full, 'pipe'],
    });
    fs.closeSync(full);
    expect([status, stderr]).toEqual([255, expect.stringContaining('no space left')]);
  });
});

describe('the cache', () => {
  const entriesOf = ({ path }) => fs.readdirSync(path('cache')).map((name) => path(`cache/${name}`));
  const stampsOf = (place) => entriesOf(place).map((entry) => fs.statSync(entry).ino);

  test('is used again, and follows content, not time', () => {
    const place = project({ 'a.php': '<?php echo 1, require "b.php";', 'b.php': '<?php return 2;' });
    expect(place.phlower(['run', 'a.php'])).toEqual(printed('12'));
    const stamps = stampsOf(place);
    expect(place.phlower(['run', 'a.php'])).toEqual(printed('12'));
    expect(stampsOf(place)).toEqual(stamps);
    const { atime, mtime } = fs.statSync(place.path('b.php'));
    place.write('b.php', '<?php return 3;');
    fs.utimesSync(place.path('b.php'), atime, mtime);
    expect(place.phlower(['run', 'a.php'])).toEqual(printed('13'));
    expect(entriesOf(place)).toHaveLength(stamps.length);
  });

  test('follows options: a namespaced function may hide a built-in in one run only', () => {
    const { phlower } = project({ 'use.php': '<?php namespace App; echo strlen("abc");' });
    expect(phlower(['run', '-r', 'require "use.php";'])).toEqual(printed('3'));
    expect(
      phlower(['run', '-r', 'namespace App; function strlen() { return "own"; } require "use.php";']),
    ).toEqual(printed('own'));
  });

  test.each([
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['emptied', () => ''],
    [
      'altered',
      (bytes) =>
        Buffer.from(
          bytes.toString('latin1').replaceAll('right', 'wrong').replaceAll('\x0b', '\x0c'),
          'latin1',
        ),
    ],
  ])('survives entries that were %s', (_, damage) => {
    const place = project({ 'a.php': '<?php echo "right";' });
    place.phlower(['run', 'a.php']);
    expect(entriesOf(place)).not.toEqual([]);
    for (const entry of entriesOf(place)) fs.writeFileSync(entry, damage(fs.readFileSync(entry)));
    expect(place.phlower(['run', 'a.php'])).toEqual(printed('right'));
  });

  test('is not needed, and is not used where others could write it', () => {
    const blocked = project({ cache: 'a file in the way' });
    expect(blocked.phlower(['run', '-r', 'echo 1;'])).toEqual(printed('1'));
    const open = project();
    expect(open.phlower(['run', '--no-cache', '-r', 'echo 1;'])).toEqual(printed('1'));
    fs.mkdirSync(open.path('cache'));
    fs.chmodSync(open.path('cache'), 0o777);
    expect(open.phlower(['run', '-r', 'echo 1;'])).toEqual(printed('1'));
    expect(entriesOf(open)).toEqual([]);
  });
});
