import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { writeAtomically } from '../dist/hosts/node/atomic-write.js';
import { PHLOWER, printed, project } from './command-line.js';

function refused(text) {
  return { stdout: '', stderr: expect.stringContaining(text), status: 1 };
}

test('a file becomes a module that runs, with the smallest host that will do', () => {
  const { phlower, node, write, read } = project({ 'data.txt': 'data' });
  for (const [code, host, expected] of [
    ['echo $argv[1]; exit(4);', 'phlower/host', printed('x', 4)],
    ['echo file_get_contents("data.txt");', 'phlower/host/files', printed('data')],
    ['include "data.txt"; eval("echo 1;");', 'phlower/host/compiling', printed('data1')],
  ]) {
    write('a.php', `<?php ${code}`);
    expect(phlower(['compile', 'a.php', '-o', 'out/'])).toEqual(printed(''));
    expect(read('out/a.js')).toContain(`from "${host}"`);
    expect(node(['out/a.js', 'x'])).toEqual(expected);
  }
  expect(phlower(['compile', 'a.php'])).toEqual(printed(read('out/a.js')));
});

test('without Node, output goes to the console', () => {
  const { phlower, node, read, write } = project({ 'a.php': '<?php echo "é\n", "b"; echo "c";' });
  phlower(['compile', 'a.php', '-o', 'a.js']);
  write('a.js', read('a.js').replace('phlower/host', './node_modules/phlower/dist/hosts/portable/basic.js'));
  expect(node(['a.js'])).toEqual(printed('é\nbc\n'));
});

test("a directory's files include one another, with the sources gone", () => {
  const { phlower, node, path } = project({
    'src/main.php': `<?php namespace App;
      $name = 'you';
      require __DIR__ . '/my lib/#1.php';
      require_once __DIR__ . '/my lib/../my lib/#1.php';
      echo strlen('abc');
      include 'view.phtml';`,
    'src/my lib/#1.php': '<?php namespace App; function strlen() { return "own "; }',
    'src/view.phtml': 'hello <?= $name ?>',
  });
  expect(phlower(['compile', 'src', '-o', 'out'])).toEqual(printed(''));
  fs.rmSync(path('src'), { recursive: true });
  expect(node(['out/main.js'])).toEqual(printed('own hello you'));
});

test('a source map leads from the output to the source', () => {
  const { phlower, read } = project({ 'src/a.php': '<?php echo 1;' });
  phlower(['compile', 'src', '-o', 'out', '--source-map']);
  expect(read('out/a.js')).toMatch(/\/\/# sourceMappingURL=a\.js\.map\n$/);
  expect(JSON.parse(read('out/a.js.map'))).toMatchObject({ file: 'a.js', sources: ['../src/a.php'] });
});

test('after an error, nothing is written and the old output stays', () => {
  const { phlower, read, path } = project({
    'src/a.php': '<?php echo 1;',
    'src/b.php': '<?php\nif (',
    'out/b.js': 'old',
  });
  expect(phlower(['compile', 'src', '-o', 'out'])).toEqual(refused('b.php:2:'));
  expect([fs.readdirSync(path('out')), read('out/b.js')]).toEqual([['b.js'], 'old']);
});

test('an output never overwrites an input, PHP, or handwritten JS', () => {
  const source = '<?php echo 1;';
  const { phlower, read, path } = project({ 'a.php': source, 'a.js': 'mine', 'b.php': source });
  fs.symlinkSync(path('a.php'), path('soft.js'));
  fs.linkSync(path('a.php'), path('hard.js'));
  for (const output of ['./a.php', 'soft.js', 'hard.js'])
    expect(phlower(['compile', 'a.php', '-o', output])).toEqual(refused('would overwrite the input'));
  expect(phlower(['compile', 'a.php', '-o', 'b.php'])).toEqual(refused('named like a PHP file'));
  expect(phlower(['compile', '.'])).toEqual(refused('was not written by Phlower'));
  expect(['a.php', 'b.php', 'a.js'].map(read)).toEqual([source, source, 'mine']);
});

test('a missing input and an unwritable output are one line each', () => {
  const { phlower } = project({ 'a.php': '<?php echo 1;', blocker: '', 'empty/notes.txt': '' });
  expect(phlower(['compile', 'none.php']).stderr).toBe(
    'phlower: cannot read none.php: no such file or directory\n',
  );
  expect(phlower(['compile', 'empty'])).toEqual(refused('no PHP file'));
  expect(phlower(['compile', 'a.php', '-o', 'blocker/a.js']).stderr).toMatch(
    /^phlower: cannot write blocker\/a\.js: .*\n$/,
  );
});

test('a write that stops halfway leaves the old file, and no draft', () => {
  const { path, read } = project({ 'out/a.js': 'old' });
  const { writeFileSync } = fs;
  const failing = vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((target, content) => {
    writeFileSync(target, content.slice(0, 2));
    throw new Error('disk full');
  });
  expect(() => writeAtomically(path('out/a.js'), 'new content')).toThrow('disk full');
  failing.mockRestore();
  expect([fs.readdirSync(path('out')), read('out/a.js')]).toEqual([['a.js'], 'old']);
});

test('a closed pipe ends the command quietly', async () => {
  const { root } = project({ 'a.php': `<?php echo "${'text '.repeat(400_000)}";` });
  const child = spawn(process.execPath, [PHLOWER, 'compile', 'a.php'], { cwd: root });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect([status, errors]).toEqual([0, '']);
});
