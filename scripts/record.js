/** Usage: PHP=BINARY npm run record -- [PATH...]. Records what PHP prints for the fixtures under each PATH, or for all. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { FIXTURES, listFixtures, transcript } from './fixtures.js';
import { PLAIN_SETTINGS, referencePhp, settingFlags } from './reference-php.js';

const all = listFixtures();

function fixturesUnder(given) {
  const place = resolve(process.env.INIT_CWD ?? '.', given);
  const root = existsSync(place) ? realpathSync(place) : place;
  const found = all.filter(({ path }) => path === root || path.startsWith(root + sep));
  if (found.length > 0) return found;
  console.error(`There is no fixture at ${given}. A fixture is fixtures/TOPIC/NAME.php.`);
  process.exit(2);
}

const chosen = (process.argv.length > 2 ? process.argv.slice(2) : [FIXTURES]).flatMap(fixturesUnder);
const { binary } = referencePhp();
for (const { name, path, outputPath } of chosen) {
  const { stdout, status, signal, error } = spawnSync(binary, [...settingFlags(PLAIN_SETTINGS), path], {
    cwd: dirname(path),
    input: '',
    timeout: 60_000,
  });
  if (status === null || error) {
    console.error(`${name}: PHP did not finish (${error?.message ?? signal})`);
    process.exitCode = 1;
    continue;
  }
  const text = transcript(stdout, status);
  if (existsSync(outputPath) && readFileSync(outputPath, 'latin1') === text) continue;
  writeFileSync(outputPath, text, 'latin1');
  console.log(`recorded ${name}`);
}
