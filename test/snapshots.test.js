/** Each snapshot shows a PHP source and the JS that it becomes. To add one, write its PHP and run `npx vitest -u`. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compile } from '../dist/index.js';

const DIVIDER = '----- JS -----\n';
const folder = new URL('snapshots/', import.meta.url);

test.each(readdirSync(folder))('%s', async (name) => {
  const path = fileURLToPath(new URL(name, folder));
  const [source] = readFileSync(path, 'utf8').split(DIVIDER);
  const { code, diagnostics } = compile(source, { filename: name.replace(/\.snap$/, '.php') });
  expect(diagnostics).toEqual([]);
  await expect(`${source}${DIVIDER}${code.trimEnd()}\n`).toMatchFileSnapshot(path);
});
