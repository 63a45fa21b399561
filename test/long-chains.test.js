import { describe, expect, test } from 'vitest';
import { compile, run } from '../dist/index.js';
import { printed, project } from './command-line.js';

const numbers = (length) => Array.from({ length }, (_, index) => index);
const FLUENT = 'class A { function m() { return $this; } function one() { return 1; } }';

/** The length that docs/compatibility.md states, and code of a given length that prints 1. */
const CHAINS = {
  '*': [500, (length) => `echo 1${' * $one'.repeat(length)};`],
  '&&': [500, (length) => `echo $one${' && $one'.repeat(length)};`],
  '||': [500, (length) => `echo !$one${' || $one'.repeat(length)};`],
  '??': [500, (length) => `echo ${'$none ?? '.repeat(length)}$one;`],
  '?:': [500, (length) => `echo $one${' ?: $one'.repeat(length)};`],
  '[]': [500, (length) => `$text = '1'; echo $text${'[0]'.repeat(length)};`],
  '[] in a loop': [
    500,
    (length) => `$text = '1'; for ($i = 0; $i < 1; $i++) echo ($none ?? $text)${'[$i]'.repeat(length)};`,
  ],
  '->': [500, (length) => `$o = (object) ['n' => 1]; $o->o = $o; echo $o${'->o'.repeat(length - 1)}->n;`],
  '-> in a loop': [
    500,
    (length) => `$o = (object) ['n' => 1]; $o->o = $o; do echo $o${'->o'.repeat(length - 1)}->n; while (0);`,
  ],
  '->m()': [350, (length) => `${FLUENT} echo (new A)${'->m()'.repeat(length - 1)}->one();`],
  '|>': [350, (length) => `echo $one${' |> abs(...)'.repeat(length)};`],
  elseif: [750, (length) => `if (!$one) {}${' elseif (!$one) {}'.repeat(length)} else echo 1;`],
  'match arms': [1500, (length) => `echo match ($one) { ${numbers(length).map((n) => `${n} => ${n}`)} };`],
  'match conditions': [1500, (length) => `echo match ($one) { ${numbers(length)} => 1 };`],
  isset: [1500, (length) => `echo isset($one${', $one'.repeat(length - 1)});`],
};

describe.each(Object.entries(CHAINS))('a chain of %s', (_, [limit, chain]) => {
  const source = (length) => `<?php\n$one = 1;\n${chain(length)}\n`;

  // In a new process, since code that V8 has not optimised takes the most stack.
  test('runs on the default stack at its stated length, and at half of it with counted lifetimes', () => {
    const { node } = project({
      'main.js': `import { run } from 'phlower';
        console.log(run(${JSON.stringify(source(limit))}).output);
        console.log(run(${JSON.stringify(source(limit / 2))}, { lifetimes: 'counted' }).output);`,
    });
    expect(node(['main.js'])).toEqual(printed('1\n1\n'));
  });

  test('is refused at its line with 50,000 links', () => {
    expect(compile(source(50_000)).diagnostics).toMatchObject([
      { code: 'limit-exceeded', span: { line: 3 } },
    ]);
  });
});

test('a concatenation has no limit', () => {
  expect(run(`<?php $one = 1; echo strlen($one${' . $one'.repeat(5000)});`).output).toBe('5001');
});

test('chains that exhaust the stack only together are refused too', () => {
  const source = `<?php\necho ${'abs('.repeat(100)}$one${`${' * $one'.repeat(400)})`.repeat(100)};`;
  expect(compile(source).diagnostics).toMatchObject([{ code: 'limit-exceeded', span: { line: 2 } }]);
});
