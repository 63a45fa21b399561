import { expect, test } from 'vitest';
import { compile, run } from '../dist/index.js';
import { PHLOWER, printed, project } from './command-line.js';

const NOISY = 'class Noisy { function __destruct() { echo "drop "; } }';
const USE = 'new Noisy; echo "end ";';

test('only a program that can tell is counted', () => {
  const counts = (code, lifetimes) => compile(code, { snippet: true, lifetimes }).code.includes('activate');
  expect(counts('$a = new stdClass;')).toBe(false);
  expect(counts('function f() { try { f(); } finally { yield; } }')).toBe(false);
  expect(counts('$a = new stdClass;', 'counted')).toBe(true);
  expect(counts(NOISY + USE, 'off')).toBe(false);
  for (const code of [NOISY + USE, 'new WeakMap;', 'function f() { try { yield; } finally {} }'])
    expect(counts(code)).toBe(true);
});

test('with counting off, destructors run at shutdown, but not after a failed constructor', () => {
  const failing =
    'try { new class extends Noisy { function __construct() { throw new Error; } }; } catch (Error) {}';
  expect(run(NOISY + failing + USE, { snippet: true, lifetimes: 'off' }).output).toBe('end drop ');
});

test('no destructor runs after a fatal error', () => {
  const { output } = run(`${NOISY} $a = new Noisy; eval('class Noisy {}');`, { snippet: true });
  expect(output).toMatch(/Cannot redeclare class Noisy/);
  expect(output).not.toContain('drop');
});

test('a fixed include turns counting on, and a computed one needs the option', () => {
  const { phlower } = project({
    'lib/noisy.php': `<?php ${NOISY}`,
    'lib/all.php': `<?php require_once __DIR__ . '/noisy.php';`,
    'fixed.php': `<?php require 'lib/all.php'; ${USE}`,
    'computed.php': `<?php spl_autoload_register(fn ($name) => require strtolower("lib/$name.php")); ${USE}`,
  });
  expect(phlower(['run', 'fixed.php'])).toEqual(printed('drop end '));
  expect(phlower(['run', '--lifetimes=off', 'fixed.php'])).toEqual(printed('end drop '));
  expect(phlower(['run', 'computed.php'])).toEqual(printed('end drop '));
  expect(phlower(['run', '--lifetimes', 'counted', 'computed.php'])).toEqual(printed('drop end '));
  expect(phlower(['run', '--lifetimes', 'on', 'fixed.php']).stderr).toContain('takes auto, counted or off');
  expect(phlower(['check', '.']).stdout).toMatch(/noisy\.php:1:\d+: warning: .*--lifetimes counted/);
});

test('the files of a directory are compiled in one mode', () => {
  const { phlower, node } = project({
    'src/noisy.php': `<?php ${NOISY}`,
    'src/main.php': `<?php $name = 'noisy'; require __DIR__ . "/$name.php"; ${USE}`,
  });
  expect(phlower(['compile', 'src', '-o', 'out'])).toEqual(printed(''));
  expect(node(['out/main.js'])).toEqual(printed('drop end '));
});

test('on a terminal, run says that the destructor of an autoloaded class was late', () => {
  const { node } = project({
    'Lock.php': '<?php class Lock { function __destruct() { echo "drop "; } }',
    'main.php': '<?php spl_autoload_register(fn($name) => require "$name.php"); new Lock(); echo "end ";',
    'terminal.cjs': `const fs = require('node:fs');
      const { fstatSync } = fs;
      fs.fstatSync = (descriptor) => (descriptor === 2 ? { isCharacterDevice: () => true } : fstatSync(descriptor));`,
  });
  const onTerminal = (...words) =>
    node(['--require', './terminal.cjs', PHLOWER, 'run', ...words, 'main.php']);
  expect(onTerminal().stderr).toMatch(/^note: Lock::__destruct\(\) waited for shutdown/);
  expect(onTerminal('--lifetimes', 'counted')).toEqual(printed('drop end '));
  expect(onTerminal('--lifetimes', 'off')).toEqual(printed('end drop '));
  expect(node([PHLOWER, 'run', 'main.php'])).toEqual(printed('end drop '));
});
