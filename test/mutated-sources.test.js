import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../dist/index.js';
import { listFixtures } from '../scripts/fixtures.js';

const sources = listFixtures()
  .map(({ path }) => readFileSync(path, 'latin1'))
  .filter((source) => source.length < 2500)
  .map((source) => source.match(/\s*(?:\$?\w+|'[^'\n]*'|[-=?]>|::|\.\.\.|[^])/g));

/** One token for another of its sort often still parses, and so reaches the later phases. */
const SORTS = [
  ['$this', '$GLOBALS', '$a', '$$a', '$a[]', '$a?->b', 'A::$b', 'f()', '[]', '[$a, [, $b]]', '&$a', '...$a'],
  ['1', 'null', '"$a"', 'new A', 'f(...)', '(yield)', 'fn() => $a', 'static::class', 'throw $a', '$a = &$b'],
  [
    'self',
    'static',
    'parent',
    'break',
    'continue',
    'return',
    'goto',
    'const',
    'global',
    'unset',
    'exit',
    'list',
  ],
  ['=', '= &', '??=', '.=', '=>', '->', '?->', '::', '|>', ',', ';', 'instanceof'],
];

function sortOf(token) {
  if (/^\s*[$'\d]/.test(token)) return [...SORTS[0], ...SORTS[1]];
  return /\w/.test(token) ? SORTS[2] : SORTS[3];
}

const EDITS = [
  (tokens, at) => tokens.splice(at, 1),
  (tokens, at, other) => tokens.splice(at, 0, tokens[other % tokens.length]),
  (tokens, at, other) => (tokens[at] = String.fromCharCode(other % 256)),
  ...Array(6).fill(
    (tokens, at, other) => (tokens[at] = ` ${sortOf(tokens[at])[other % sortOf(tokens[at]).length]} `),
  ),
];

const position = fc.noBias(fc.nat(1 << 20));
const mutant = fc
  .tuple(
    fc.constantFrom(...sources),
    fc.array(fc.tuple(fc.constantFrom(...EDITS), position, position), { minLength: 1, maxLength: 2 }),
  )
  .map(([original, edits]) => {
    const tokens = [...original];
    for (const [edit, at, other] of edits) edit(tokens, at % tokens.length, other);
    return tokens.join('');
  });

test('a mutated fixture gives a located error or valid JS', { timeout: 120_000 }, () => {
  let compiled = 0;
  const check = (source, kind) => {
    const { code, diagnostics } = compile(Buffer.from(source, 'latin1'), { kind });
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error === undefined) {
      compiled++;
      transformSync(code, { format: 'esm' });
    } else {
      expect(code).toBe('');
      expect(error.span.line).toBeGreaterThan(0);
    }
  };
  fc.assert(fc.property(mutant, fc.constantFrom('program', 'unit'), check), { seed: 85, numRuns: 600 });
  expect(compiled).toBeGreaterThan(60);
});
