import { expect, test } from 'vitest';
import * as runtime from '../dist/runtime/entry.js';

// Stored modules import these by name. A name may be added to the list, and never taken from it.
test('the runtime exports what compiled modules of its format import', async () => {
  const listing = `${Object.keys(runtime).sort().join('\n')}\n`;
  await expect(listing).toMatchFileSnapshot(`runtime-format-${runtime.FORMAT}.txt`);
});
