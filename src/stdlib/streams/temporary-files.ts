import { builtin, complain, DIRECTORY, E_NOTICE, isKind, realm, type Value } from '../../runtime/index.js';
import { failureOf } from './failures.js';
import { openFile } from './opening.js';
import { checkPath, files, realPathOf, statusOf } from './places.js';
import { randomName } from './random-names.js';

function temporaryDirectory(): string {
  const directory = realm.ini.get('sys_temp_dir') || (realm.host.fileSystem?.temporaryDirectory ?? '/tmp');
  return directory.replace(/(.)\/$/, '$1');
}

/** The path of a new empty file that only its owner can use. */
function createIn(directory: string, prefix: string): string | undefined {
  if (!isKind(statusOf(directory), DIRECTORY)) return undefined;
  const path = `${realPathOf(directory)?.replace(/\/$/, '')}/${prefix}${randomName(19)}`;
  try {
    files().open(path, { write: true, create: true, exclusive: true }, 0o600).close();
    return path;
  } catch (thrown) {
    failureOf(thrown);
    return undefined;
  }
}

export const sys_get_temp_dir = builtin('sys_get_temp_dir(): string', temporaryDirectory);

export const tempnam = builtin(
  'tempnam(string $directory, string $prefix): string|false',
  (directory: string, given: string): string | false => {
    const prefix = checkPath(given, 1).replace(/\/+$/, '').split('/').at(-1)!.slice(0, 63);
    const wanted = createIn(checkPath(directory), prefix);
    const path = wanted ?? createIn(temporaryDirectory(), prefix);
    if (path !== wanted && directory !== '') complain("file created in the system's temporary directory", E_NOTICE);
    return path ?? false;
  },
);

export const tmpfile = builtin('tmpfile()', (): Value => {
  const path = createIn(temporaryDirectory(), 'php');
  return path !== undefined && openFile(path, 'r+b', () => statusOf(path) && files().removeFile(path));
});
