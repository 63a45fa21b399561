import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (found === undefined) throw new Error('Install Chromium, or name it in $CHROMIUM.');
  return found;
}

let browser;
beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
});
afterAll(() => browser?.close());

/** Serves an example as its npm script does. With $SCREENSHOTS, `capture` saves the page in that folder. */
async function open(example, viewport) {
  const root = fileURLToPath(new URL(`../../examples/${example}`, import.meta.url));
  const server = await createServer({ root, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
  await server.listen();
  const page = await browser.newPage({ viewport });
  const crashes = [];
  page.on('pageerror', (error) => crashes.push(error.message));
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(crashes).toEqual([]);
  });
  await page.goto(server.resolvedUrls.local[0]);
  const { SCREENSHOTS } = process.env;
  return {
    page,
    textOf: (selector) => expect.poll(() => page.textContent(selector), { timeout: 60_000 }),
    capture: (name) => SCREENSHOTS && page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) }),
  };
}

test('the playground compiles, runs, marks errors and stops', async () => {
  const { page, textOf, capture } = await open('playground', { width: 1400, height: 640 });
  const type = (source) => page.getByLabel('PHP source').fill(source);
  await textOf('#status').toContain('exit code 0');
  await textOf('#output').toContain('by two: 4\nby ten: 10');
  await textOf('#js').toContain('export function counter(step)');
  await capture('playground');

  await page.selectOption('#samples', { label: 'pricing' });
  await textOf('#output').toContain('Member   12.54');

  await type('<?php echo "é" oops;');
  await textOf('#output').toContain('Parse error');
  await textOf('.cm-lintRange-error').toBe('oops');

  await type('<?php echo "started"; while (true);');
  await textOf('#output').toBe('started');
  await page.click('#stop');
  await textOf('#status').toBe('stopped');
  await type('<?php echo 6 * 7;');
  await textOf('#output').toBe('42');
});

test('the form and its server share their rules', async () => {
  const { page, textOf, capture } = await open('signup-form', { width: 640, height: 620 });
  await page.fill('#name', 'Zoë');
  await page.fill('#email', 'zoe@');
  await page.click('button');
  await textOf('#email-error').toContain('Enter an address');
  await textOf('#password-error').toContain('at least 10');
  await textOf('#name-error').toBe('');
  await capture('signup-form');

  await page.fill('#email', 'zoe@example.com');
  await page.fill('#password', 'long enough now');
  await page.click('button');
  await textOf('#result').toContain('The server agrees');

  const refusal = await page.request.post(`${page.url()}signup`, {
    form: { name: 'Z', email: 'zoe@example.com', password: 'long enough now' },
  });
  expect([refusal.status(), await refusal.json()]).toEqual([422, { errors: { name: 'Enter your name.' } }]);
});
