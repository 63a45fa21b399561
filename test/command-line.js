/** Runs the real CLI in a folder of its own, with a cache of its own. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const PHLOWER = join(ROOT, 'bin', 'phlower.js');

/** A project with these files and Phlower installed, which lasts as long as the test. */
export function project(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'phlower-test-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const path = (name) => join(root, name);
  const environment = { ...process.env, PHLOWER_CACHE: path('cache') };
  function write(name, content) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  }
  function node(words, options) {
    const settings = { cwd: root, env: environment, encoding: 'utf8', maxBuffer: 1 << 26, ...options };
    const { stdout, stderr, status } = spawnSync(process.execPath, words, settings);
    return { stdout, stderr, status };
  }
  for (const [name, content] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
    write(name, content);
  fs.mkdirSync(path('node_modules'));
  fs.symlinkSync(ROOT, path('node_modules/phlower'), 'junction');
  return {
    root,
    environment,
    path,
    write,
    read: (name) => fs.readFileSync(path(name), 'utf8'),
    node,
    phlower: (words, options) => node([PHLOWER, ...words], options),
  };
}

export function printed(stdout, status = 0) {
  return { stdout, stderr: '', status };
}
