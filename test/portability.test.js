import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('the API bundles for a browser, and runs with no Node API', async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../dist/index.js', import.meta.url))],
    bundle: true,
    platform: 'browser',
    globalName: 'phlower',
    write: false,
  });
  const { run, MemoryFileSystem } = runInNewContext(`${outputFiles[0].text}; phlower`, {
    TextEncoder,
    TextDecoder,
  });
  const fileSystem = new MemoryFileSystem({ '/a.php': '<?php return "é";' });
  expect(run('echo require "a.php", eval("return 6 * 7;");', { snippet: true, fileSystem }).output).toBe(
    'é42',
  );
  for (const text of ['tea and cake, '.repeat(3), 'thé et gâteau, '.repeat(3)])
    expect(run(`echo md5('${text}'), rawurlencode('${text}');`, { snippet: true }).output).toBe(
      createHash('md5').update(text).digest('hex') + encodeURIComponent(text),
    );
});
