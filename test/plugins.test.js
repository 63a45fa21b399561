import fs from 'node:fs';
import { SourceMap } from 'node:module';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import esbuildPlugin from '../dist/plugins/esbuild.js';
import rollupPlugin from '../dist/plugins/rollup.js';
import vitePlugin from '../dist/plugins/vite.js';
import webpackPlugin from '../dist/plugins/webpack.js';
import { printed, project } from './command-line.js';

const SHOP = {
  'lib/tax.php':
    '<?php const RATE = 20; function taxed(int $net): int { return intdiv($net * (100 + RATE), 100); }',
  'cart.php': `<?php
require_once __DIR__ . '/lib/tax.php';
class Cart {
    public array $prices = [];
}
function total(Cart $cart): string {
    return 'a total of ' . taxed(array_sum($cart->prices)) . ' €';
}`,
  'app.js': `import { total, Cart } from './cart.php';
import { RATE } from './lib/tax.php';
import { captureOutput } from 'phlower/interop';
const cart = new Cart();
cart.prices = [10, 40];
console.log(captureOutput(() => total(cart)).result, RATE);`,
};

/** Each writes out/app.mjs and its map, and gives the files that it would watch. It throws what the bundler reports. */
const BUNDLERS = {
  async esbuild({ root }) {
    const settings = { entryPoints: ['app.js'], outfile: 'out/app.mjs', format: 'esm', logLevel: 'silent' };
    await esbuild.build({
      ...settings,
      absWorkingDir: root,
      bundle: true,
      sourcemap: true,
      plugins: [esbuildPlugin()],
    });
  },
  async rollup({ path }) {
    const bundle = await rollup({ input: path('app.js'), plugins: [rollupPlugin()], onwarn() {} });
    await bundle.write({ file: path('out/app.mjs'), sourcemap: true });
    return bundle.watchFiles;
  },
  async vite({ root }) {
    const rollupOptions = { input: `${root}/app.js`, output: { entryFileNames: 'app.mjs' } };
    const build = { outDir: 'out', sourcemap: true, rollupOptions };
    await vite.build({ root, configFile: false, logLevel: 'silent', plugins: [vitePlugin()], build });
  },
  async webpack({ root, path }) {
    const { compilation } = await new Promise((resolve, reject) => {
      const output = { path: path('out'), filename: 'app.mjs', iife: true };
      webpack(
        {
          mode: 'none',
          context: root,
          entry: './app.js',
          output,
          devtool: 'source-map',
          plugins: [webpackPlugin()],
        },
        (error, stats) => (error ? reject(error) : resolve(stats)),
      );
    });
    if (compilation.errors.length > 0) throw compilation.errors[0];
    return [...compilation.fileDependencies];
  },
};

describe.each(Object.entries(BUNDLERS))('%s', { timeout: 120_000 }, (_name, bundle) => {
  test('builds an import that runs, maps to the PHP line and depends on included files', async () => {
    const shop = project(SHOP);
    const watched = await bundle(shop);
    expect(shop.node(['out/app.mjs'])).toEqual(printed('a total of 60 € 20\n'));
    if (watched !== undefined) expect(watched).toContain(shop.path('lib/tax.php'));
    const before = shop.read('out/app.mjs').split('a total of')[0].split('\n');
    const map = new SourceMap(JSON.parse(shop.read('out/app.mjs.map')));
    expect(map.findEntry(before.length - 1, before.at(-1).length)).toMatchObject({
      originalSource: expect.stringMatching(/cart\.php$/),
      originalLine: 6,
    });
  });

  test('reads files with a byte-order mark, CRLF or UTF-16', async () => {
    const shop = project({
      ...SHOP,
      'lib/tax.php': `\ufeff${SHOP['lib/tax.php']}\r\n`,
      'cart.php': Buffer.from(`\ufeff${SHOP['cart.php']}`, 'utf16le'),
    });
    await bundle(shop);
    expect(shop.node(['out/app.mjs'])).toEqual(printed('a total of 60 € 20\n'));
  });

  test('reports an error in an included file at its place', async () => {
    const shop = project({ ...SHOP, 'lib/tax.php': '<?php const RATE = 20;\nbreak;' });
    await expect(bundle(shop)).rejects.toThrow(/tax\.php:2:1: error: 'break' not in the 'loop'/);
  });
});

test("Vite's server compiles an included file again when it changes", { timeout: 120_000 }, async () => {
  const shop = project(SHOP);
  const options = { root: shop.root, configFile: false, logLevel: 'silent', plugins: [vitePlugin()] };
  const server = await vite.createServer({ ...options, server: { middlewareMode: true, ws: false } });
  onTestFinished(() => server.close());
  async function taxUnit() {
    const { code } = await server.transformRequest('/cart.php');
    return (await server.transformRequest(/"([^"]*tax_php[^"]*)"/.exec(code)[1].replace('/@id/', ''))).code;
  }
  expect(await taxUnit()).not.toContain('777');
  await expect
    .poll(() => (shop.write('lib/tax.php', '<?php const RATE = 777;'), taxUnit()), {
      timeout: 60_000,
      interval: 500,
    })
    .toContain('777');
});

test('node --import phlower/register imports PHP with no bundler', { timeout: 60_000 }, () => {
  const shop = project({ ...SHOP, 'bad.js': "import './bad.php';", 'bad.php': '<?php\necho 1 +;' });
  expect(shop.node(['--import', 'phlower/register', 'app.js'])).toEqual(printed('a total of 60 € 20\n'));
  expect(shop.node(['--import', 'phlower/register', 'bad.js']).stderr).toContain(
    'bad.php:2:9: error: syntax error',
  );
});

test(
  'a TypeScript project gets declarations, and keeps one that it wrote itself',
  { timeout: 60_000 },
  async () => {
    const shop = project({ ...SHOP, 'tsconfig.json': '{}', 'lib/tax.php.d.ts': 'export const RATE: 20;' });
    await BUNDLERS.esbuild(shop);
    expect(shop.read('cart.php.d.ts')).toContain('declare function total(cart: Cart): string;');
    expect(fs.readFileSync(shop.path('lib/tax.php.d.ts'), 'utf8')).toBe('export const RATE: 20;');
  },
);
