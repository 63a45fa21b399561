import { expect, test } from 'vitest';
import { FORMS } from '../scripts/differential/forms.js';
import { generateProgram, SIMPLEST, sourceOf } from '../scripts/differential/grammar/program.js';
import { shrink } from '../scripts/differential/shrink.js';
import { kindOfDifference } from '../scripts/differential/verdict.js';

test('a seed decides the program', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => sourceOf(generateProgram(seed)));
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test('a generated program prints the same however it is compiled', { timeout: 120_000 }, () => {
  for (let seed = 1; seed <= 30; seed++) {
    const source = sourceOf(generateProgram(seed));
    const [first, ...others] = Object.values(FORMS).map((form) => form(source, '/program.php'));
    // A write at a large offset can pad a string past the longest that JS has.
    expect(first).not.toMatch(/^crashed|Parse error|Fatal error: (?!Out of memory)/);
    for (const other of others) expect(other, source).toBe(first);
  }
});

test('shrinking keeps only what the difference needs', async () => {
  const program = generateProgram(1);
  const before = sourceOf(program);
  const shows = () => /^show\(/m.test(sourceOf(program));
  await shrink(program, SIMPLEST, shows);
  expect(sourceOf(program).match(/^show\(/gm)).toHaveLength(1);
  expect(sourceOf(program).length).toBeLessThan(before.length);
});

test('each difference has its kind', () => {
  const warning = (text, line) => `\nWarning: ${text} in a.php on line ${line}\n`;
  const [a, b] = [warning('Undefined variable $a', 1), warning('Undefined array key 0', 1)];
  expect(kindOfDifference(`${a}${b}1`, `${a}${b}1`)).toBeUndefined();
  expect(kindOfDifference(`${a}${b}1`, `${b}${a}1`)).toBe('order');
  expect(kindOfDifference(`${a}${a}1`, `${a}1`)).toBe('warnings');
  expect(kindOfDifference(`${a}${b}1`, `${a}1`)).toBe('warnings');
  expect(kindOfDifference(`${a}1`, `${warning('Undefined variable $a', 2)}1`)).toBe('warnings');
  expect(kindOfDifference(`${a}1`, `${a}1.0`)).toBe('values');
});
