/** The ways to run a PHP file. Each gives a command line; the first is the reference for output. */
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PLAIN_SETTINGS, settingFlags } from '../reference-php.js';

const PHLOWER = fileURLToPath(new URL('../../bin/phlower.js', import.meta.url));

const JIT_SETTINGS = [
  'opcache.enable_cli=1',
  'opcache.file_update_protection=0',
  'opcache.jit=tracing',
  'opcache.jit_buffer_size=128M',
];

function isInstalled(name) {
  try {
    return Boolean(import.meta.resolve(name));
  } catch {
    return false;
  }
}

/** With `buildFolder`, Phlower's programs are built there beforehand; otherwise `phlower run` takes them from its cache. */
export function engines({ php, settings, buildFolder }) {
  const flags = settingFlags([...PLAIN_SETTINGS, ...settings]);
  const jitCheck = [...settingFlags(JIT_SETTINGS), '-r', 'echo (int) opcache_get_status()["jit"]["on"];'];
  if (execFileSync(php, jitCheck, { encoding: 'utf8' }) !== '1') throw new Error(`${php} has no working JIT`);
  function built(file) {
    const output = join(buildFolder, `${basename(file)}.mjs`);
    execFileSync(process.execPath, [PHLOWER, 'build', file, '-o', output, ...settingFlags(settings)], {
      stdio: 'pipe',
    });
    return [process.execPath, output];
  }
  const cached = (file) => [process.execPath, PHLOWER, 'run', ...settingFlags(settings), file];
  const wasm = (file) => [
    process.execPath,
    fileURLToPath(new URL('php-wasm.js', import.meta.url)),
    ...flags,
    file,
  ];
  return [
    { name: 'PHP', command: (file) => [php, ...flags, '-d', 'opcache.enable_cli=0', file] },
    { name: 'PHP JIT', command: (file) => [php, ...flags, ...settingFlags(JIT_SETTINGS), file] },
    ...(isInstalled('@php-wasm/node') ? [{ name: 'php-wasm', command: wasm }] : []),
    { name: 'Phlower', command: buildFolder ? built : cached, warmsUp: !buildFolder },
  ];
}
