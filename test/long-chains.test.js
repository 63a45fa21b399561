import { expect, test } from 'vitest';
import { compile, run } from '../dist/index.js';

const CHAINS = {
  '+': (length) => `echo 0${' + $one'.repeat(length)};`,
  '&&': (length) => `echo $one${' && $one'.repeat(length)};`,
  '||': (length) => `echo !$one${' || $one'.repeat(length)};`,
  '??': (length) => `echo ${'$none ?? '.repeat(length)}$one;`,
  '->': (length) => `$o = (object) ['n' => 1]; $o->o = $o; echo $o${'->o'.repeat(length)}->n;`,
  elseif: (length) => `if (!$one) {}${' elseif (!$one) {}'.repeat(length)} else echo 1;`,
};

for (const [name, chain] of Object.entries(CHAINS)) {
  const source = (length) => `<?php\n$one = 1;\n${chain(length)}\n`;

  test(`a chain of 200 ${name} runs`, () => {
    expect(run(source(200)).output).toBe(name === '+' ? '200' : '1');
  });

  test(`a chain of 50,000 ${name} is refused at its line`, () => {
    const [{ code, span }] = compile(source(50_000)).diagnostics;
    expect([code, span.line]).toEqual(['limit-exceeded', 3]);
  });
}
