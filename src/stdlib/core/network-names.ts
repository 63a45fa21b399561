/** The names of services and protocols, from the host's `/etc` as the C library reads them. */
import { builtin, readWholeFile, realm } from '../../runtime/index.js';

/** Each row is a name, its number, and its aliases. */
function table(path: string): string[][] {
  const files = realm.host.fileSystem;
  if (!files?.permits(path, 4)) return [];
  return readWholeFile(files, path)
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim().split(/\s+/))
    .filter((row) => row.length > 1);
}

function numberNamed(rows: string[][], wanted: string): number | false {
  const row = rows.find(([name, , ...aliases]) => name === wanted || aliases.includes(wanted));
  return row !== undefined && parseInt(row[1]);
}

function nameNumbered(rows: string[][], wanted: number): string | false {
  return rows.find(([, number]) => parseInt(number) === wanted)?.[0] ?? false;
}

function services(protocol: string): string[][] {
  return table('/etc/services').filter(([, port]) => port.endsWith(`/${protocol}`));
}

export const getservbyname = builtin(
  'getservbyname(string $service, string $protocol): int|false',
  (name: string, protocol: string): number | false => numberNamed(services(protocol), name),
);
export const getservbyport = builtin(
  'getservbyport(int $port, string $protocol): string|false',
  (port: number, protocol: string): string | false => nameNumbered(services(protocol), port & 0xffff),
);
export const getprotobyname = builtin(
  'getprotobyname(string $protocol): int|false',
  (name: string): number | false => numberNamed(table('/etc/protocols'), name),
);
export const getprotobynumber = builtin(
  'getprotobynumber(int $protocol): string|false',
  (number: number): string | false => nameNumbered(table('/etc/protocols'), number),
);
