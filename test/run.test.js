import fs from 'node:fs';
import { expect, test } from 'vitest';
import { nodeFileSystem } from '../dist/hosts/node/index.js';
import { MemoryFileSystem, run } from '../dist/index.js';
import { listFixtures } from '../scripts/fixtures.js';

function snippet(code, options) {
  return run(code, { snippet: true, ...options });
}

test('gives text, bytes, standard error and the exit code', () => {
  expect(snippet('echo "é\\xff"; fwrite(STDERR, "oh"); exit(2);')).toEqual({
    output: 'é\ufffd',
    bytes: Uint8Array.of(0xc3, 0xa9, 0xff),
    errorOutput: 'oh',
    exitCode: 2,
    diagnostics: [],
  });
});

test('takes arguments, input, ini values and an environment', () => {
  const options = {
    filename: 'a.php',
    args: ['é'],
    stdin: 'in',
    ini: { precision: '3' },
    environment: { A: 'b' },
  };
  const code = 'echo implode(",", [...$argv, fgets(STDIN), 1 / 3, getenv("A"), (int) getenv("PATH")]);';
  expect(snippet(code, options).output).toBe('a.php,é,in,0.333,b,0');
});

test('a compile error is output and a diagnostic, not an exception', () => {
  const { output, exitCode, diagnostics } = run('<?php\necho 1 +;', { filename: 'a.php' });
  expect(output).toBe('\nParse error: syntax error, unexpected token ";" in a.php on line 2\n');
  expect([exitCode, diagnostics[0].code]).toEqual([255, 'syntax-error']);
  expect(() => run(undefined)).toThrow('a string or a Uint8Array');
});

test('two runs share nothing', () => {
  const code = `echo isset($seen) ? 'again' : 'first', ini_get('precision'), fopen('php://memory', 'r');
    function count_() { static $calls = 0; return ++$calls; }
    class Once {} const ONCE = 1;
    echo count_(), spl_object_id(new Once);
    $seen = true; ini_set('precision', 5); fclose(STDOUT); ob_start();`;
  const first = snippet(code);
  expect(first.output).toMatch(/^first14Resource id #\d+11$/);
  expect(snippet(code)).toEqual(first);
});

test('output can be streamed, and headers come before it', () => {
  const events = [];
  snippet('header("Location: /b"); echo "a"; echo "b";', {
    onHeaders: (status, lines) => events.push([status, ...lines]),
    onOutput: (bytes) => events.push(new TextDecoder().decode(bytes)),
  });
  expect(events).toEqual([[302, 'Location: /b'], 'a', 'b']);
});

test('there are no files unless the caller gives some', () => {
  const code =
    'var_export([file_exists($argv[1]), @file_get_contents($argv[1]), @include $argv[1], @scandir("/"), tmpfile()] === array_fill(0, 5, false));';
  expect(snippet(code, { args: [listFixtures()[0].path] }).output).toBe('true');
});

test('a MemoryFileSystem can be included from, written and read back', () => {
  const fileSystem = new MemoryFileSystem({ '/app/lib/é.php': '<?php return __DIR__;' });
  const code = 'file_put_contents("out.txt", require "lib/é.php");';
  expect(snippet(code, { fileSystem, workingDirectory: '/app' }).output).toBe('');
  expect(new TextDecoder().decode(fileSystem.readFile('/app/out.txt'))).toBe('/app/lib');
});

test("a MemoryFileSystem behaves as PHP's real one", () => {
  const { path, outputPath } = listFixtures().find(({ name }) => name === 'streams/files');
  const options = { filename: 'fixtures/streams/files.php', fileSystem: new MemoryFileSystem() };
  expect(run(fs.readFileSync(path), options).output).toBe(fs.readFileSync(outputPath, 'utf8'));
});

test('files that a program leaves open are closed, and temporary ones removed', () => {
  const fileSystem = nodeFileSystem();
  const { output } = snippet('echo stream_get_meta_data($kept = tmpfile())["uri"];', { fileSystem });
  expect(output.startsWith(fs.realpathSync(fileSystem.temporaryDirectory))).toBe(true);
  expect(fs.existsSync(output)).toBe(false);
});
