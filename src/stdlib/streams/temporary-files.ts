import { builtin, complain, DIRECTORY, E_NOTICE, isKind, realm, type Value } from '../../runtime/index.js';
import { SecureSource } from '../random/secure-source.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { failureOf } from './failures.js';
import { openFile } from './opening.js';
import { files, realPathOf, statusOf } from './places.js';

function temporaryDirectory(): string {
  const directory = realm.ini.get('sys_temp_dir') || (realm.host.fileSystem?.temporaryDirectory ?? '/tmp');
  return directory.replace(/(.)\/$/, '$1');
}

/** The path of a new empty file that only its owner can use. */
function createIn(directory: string, prefix: string): string | undefined {
  if (!isKind(statusOf(directory), DIRECTORY)) return undefined;
  const suffix = new SecureSource()
    .bytes(19)
    .replace(/./gs, (byte) => (byte.charCodeAt(0) % 32).toString(32));
  const path = `${realPathOf(directory)?.replace(/\/$/, '')}/${prefix}${suffix}`;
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
    const prefix = withoutNullBytes(given, 1).replace(/\/+$/, '').split('/').at(-1)!.slice(0, 63);
    const wanted = createIn(withoutNullBytes(directory), prefix);
    const path = wanted ?? createIn(temporaryDirectory(), prefix);
    if (path !== wanted && directory !== '')
      complain("file created in the system's temporary directory", E_NOTICE);
    return path ?? false;
  },
);

export const tmpfile = builtin('tmpfile()', (): Value => {
  const path = createIn(temporaryDirectory(), 'php');
  return path !== undefined && openFile(path, 'r+b', () => statusOf(path) && files().removeFile(path));
});
