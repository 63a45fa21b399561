import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** What PHP does with no ini file, less the traces that it adds to fatal errors. */
export const PLAIN_SETTINGS = [
  'display_errors=1',
  'log_errors=0',
  'html_errors=0',
  'error_reporting=E_ALL',
  'fatal_error_backtraces=0',
  'memory_limit=-1',
];

export function settingFlags(settings) {
  return settings.flatMap((setting) => ['-d', setting]);
}

/** The binary in `$PHP`. Ends the script unless it is PHP 8.5. */
export function referencePhp() {
  const given = process.env.PHP || 'php';
  // Scripts are run from their own folders.
  const binary = /[\\/]/.test(given) ? resolve(process.env.INIT_CWD ?? '.', given) : given;
  const version = spawnSync(binary, ['-r', 'echo PHP_VERSION;'], { encoding: 'utf8' }).stdout;
  if (version?.startsWith('8.5.')) return { binary, version };
  console.error(`Set $PHP to a PHP 8.5 binary: "${binary}" ${version ? `is ${version}` : 'did not run'}.`);
  process.exit(2);
}
