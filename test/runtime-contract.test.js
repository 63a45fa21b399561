import fs from 'node:fs';
import { expect, test } from 'vitest';
import * as runtime from '../dist/runtime/entry.js';
import { printed, project } from './command-line.js';

const stored = (name) => fs.readFileSync(new URL(`stored/${name}`, import.meta.url), 'utf8');
const FORMATS = Array.from({ length: runtime.FORMAT }, (_, index) => index + 1);

test('the exports of the current format are listed', async () => {
  const listing = `${Object.keys(runtime).sort().join('\n')}\n`;
  await expect(listing).toMatchFileSnapshot(`stored/format-${runtime.FORMAT}.txt`);
});

test.each(FORMATS)('the runtime exports all that format %i may import', (format) => {
  const names = stored(`format-${format}.txt`).trim().split('\n');
  expect(names.filter((name) => !(name in runtime))).toEqual([]);
});

// Each is stored/program.php as the first release with that format compiled it, and is never made again.
test.each(FORMATS)('a stored module of format %i runs', (format) => {
  const { node } = project({ 'main.js': stored(`format-${format}.js`) });
  expect(node(['main.js'])).toEqual(printed(stored('program.out')));
});

test('a module of a later format is refused by name', () => {
  const header = { format: runtime.FORMAT + 1 };
  expect(() => runtime.script(runtime.sourceFile('later.php'), header, () => {})).toThrow(
    /later\.php .* newer/,
  );
});
