import { expect, test } from 'vitest';
import { printed, project } from './command-line.js';

test('names are followed across files, namespaces and imports', () => {
  const { phlower } = project({
    'src/a.php': `<?php namespace App;
      use Lib\\Base as Parent_;
      use function Lib\\greet;
      class A extends PARENT_ { function f(Unknown $x) { return $x instanceof Other ? self::class : new static; } }
      echo greet(), STRLEN(LIMIT), \\Lib\\SIZE, PHP_EOL, true, Absent::class, new \\Alias;`,
    'src/lib/B.PHP': `<?php namespace Lib;
      class Base {} function greet() {} const SIZE = 1; define('LIMIT', 'x'); class_alias(Base::class, 'Alias');`,
  });
  expect(phlower(['check', 'src'])).toEqual(printed('Checked 2 files: 0 findings, 0 warnings.\n'));
  expect(phlower(['check', 'src/a.php']).stdout).toContain(
    'src/a.php:4:23: error: class Lib\\Base is not in the checked files',
  );
});

test('each finding has its file and line, and the summary counts them', () => {
  const { phlower } = project({
    'a.php': '<?php\ncurl_init();\nnew PDO(CURLOPT_URL);\ncurl_init();',
    'b.php': '<?php\nfunction () use ($this) {};',
  });
  const { stdout, status } = phlower(['check', '.', '--format', 'json']);
  const { files, findings, summary } = JSON.parse(stdout);
  expect([status, files]).toEqual([1, 2]);
  expect(findings.map(({ file, line, code, name }) => [file, line, code, name])).toEqual([
    ['a.php', 2, 'missing-function', 'curl_init'],
    ['a.php', 3, 'missing-class', 'PDO'],
    ['a.php', 3, 'missing-constant', 'CURLOPT_URL'],
    ['a.php', 4, 'missing-function', 'curl_init'],
    ['b.php', 2, 'compile-error', undefined],
  ]);
  expect(summary[0]).toEqual({ code: 'missing-function', name: 'curl_init', count: 2 });
});

test('what the code tests for, and a missing open tag, are only warnings', () => {
  const { phlower } = project({
    'a.php': '<?php if (function_exists("apcu_fetch")) apcu_fetch("a");',
    'b.php': 'echo 1;',
  });
  const { stdout, status } = phlower(['check', 'a.php', 'b.php']);
  expect(stdout).toMatch(/warning: function apcu_fetch\(\).*\nb\.php:1:1: warning: .*no "<\?php" tag/);
  expect(status).toBe(0);
});

test('a test for an extension excuses its names in other files, and a fiber is an error', () => {
  const { phlower } = project({
    'a.php': '<?php $fast = extension_loaded("bcmath") || extension_loaded("gmp");',
    'b.php': '<?php bcadd(1, 2);\ngmp_add(1, 2);\ncurl_init();\nFiber::getCurrent() ?? new Fiber("f");',
  });
  const { findings, warnings } = JSON.parse(phlower(['check', '--format', 'json', 'a.php', 'b.php']).stdout);
  expect([...warnings, ...findings].map(({ line, severity, code }) => [line, severity, code])).toEqual([
    [1, 'warning', 'missing-function'],
    [2, 'warning', 'missing-function'],
    [3, 'error', 'missing-function'],
    [4, 'error', 'unsupported'],
  ]);
});
