import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { compile, run } from '../dist/index.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');

function blocks(page, language) {
  return [...read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

test("the README's closure compiles to the JS beside it, and prints what it says", () => {
  const [php] = blocks('README.md', 'php');
  const [js] = blocks('README.md', 'js');
  expect(compile(php).code).toContain(js);
  expect(run(php).output).toBe(/\/\/ prints (.*)/.exec(php)[1]);
});

describe.each(pages)('%s', (page) => {
  // An example that stands alone states its output in a comment after each console.log.
  const examples = blocks(page, 'js').filter(
    (code) => code.includes('console.log') && !code.includes(".php';"),
  );
  test.each(examples)('example %# prints what its comments say', (code) => {
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', code], {
      cwd: root,
      encoding: 'utf8',
    });
    const stated = [...code.matchAll(/console\.log\(.*\/\/ (.*)/g)].map((match) => match[1]);
    expect(output.trimEnd().split('\n')).toEqual(stated);
  });

  test('links only to files that exist', () => {
    const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g)].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});
