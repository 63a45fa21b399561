import { expect, test } from 'vitest';
import { matches } from '../scripts/conformance/phpt.js';
import { project, ROOT } from './command-line.js';

test.each([
  ['a %s c', 'a b b c', true],
  ['a%sc', 'a\nc', false],
  ['a%Ac', 'a\nc', true],
  ['int(%d)', 'int(-1)', false],
  ['%i %f', '-1 2.5E+3', true],
  ['%r(a|b)%r.', 'b.', true],
  ['%d.', '1x', false],
  ['%d', '1 and more', false],
])('the pattern %j against %j', (pattern, output, verdict) => {
  expect(matches(pattern, output, true)).toBe(verdict);
});

test('a hang costs one case, and a lost case fails the run', () => {
  const phpt = (code) => `--TEST--\nt\n--FILE--\n<?php ${code}\n--EXPECT--\nok\n`;
  const { node, write, read, root, environment } = project({
    'cases.tsv': 'one\thangs.phpt\none\tpasses.phpt\ntwo\tdeep/includes.phpt\n',
    'cases/hangs.phpt': phpt('for (;;);'),
    'cases/passes.phpt': phpt('echo "ok";'),
    'cases/deep/includes.phpt': phpt('include "word.inc";'),
    'cases/deep/word.inc': 'ok',
  });
  const conformance = (...flags) =>
    node([`${ROOT}/scripts/conformance/main.js`, root, '--baseline', 'baseline', '--jobs', '1', ...flags], {
      env: { ...environment, TMPDIR: root },
    });
  expect(conformance('--timeout', '5', '--update').stdout).toMatch(/one +1\/2 +50.0%\ntwo +1\/1/);
  expect(read('baseline')).toBe('.\tpasses\ndeep\tincludes\n');
  write('cases/passes.phpt', phpt('echo "no";'));
  expect(conformance('--filter', 'passes', '--failures')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/-1: ok\n {2}\+1: no\n.*now fail:\n {2}passes.phpt/s),
  });
});
