import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIBRARY_PAGE, libraryPage } from '../scripts/library-page.js';

test('docs/library.md is current: "npm run docs" rewrites it', async () => {
  expect(readFileSync(LIBRARY_PAGE, 'utf8')).toBe(await libraryPage());
});
