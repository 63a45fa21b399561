/** A fixture is fixtures/TOPIC/NAME.php with NAME.out beside it. Other files there are for fixtures to include. */
import { readdirSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const FIXTURES = join(realpathSync(fileURLToPath(new URL('..', import.meta.url))), 'fixtures');

export function listFixtures() {
  return readdirSync(FIXTURES, { recursive: true })
    .filter((path) => path.endsWith('.php') && path.split(sep).length === 2)
    .sort()
    .map((path) => ({
      name: path.slice(0, -'.php'.length).replace(sep, '/'),
      path: join(FIXTURES, path),
      outputPath: join(FIXTURES, path.replace(/php$/, 'out')),
    }));
}

/** What a `.out` file holds, one byte per character: the output, free of this checkout's path, and any exit code. */
export function transcript(bytes, exitCode) {
  const output = Buffer.from(bytes).toString('latin1');
  const portable = output.replaceAll(Buffer.from(FIXTURES).toString('latin1'), 'fixtures');
  return exitCode === 0 ? portable : `${portable}\n[exit ${exitCode}]\n`;
}
