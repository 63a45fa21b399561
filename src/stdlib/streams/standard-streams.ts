import { echo, fileError, perRealm, realm, type OpenFile } from '../../runtime/index.js';
import { Stream } from './stream.js';

const PIPE = 0o010600;

function refuse(): never {
  throw fileError('EBADF');
}

function pipe(ends: Partial<OpenFile>): OpenFile {
  return {
    read: refuse,
    write: refuse,
    truncate: refuse,
    status: () => ({ mode: PIPE, size: 0, atime: 0, mtime: 0, ctime: 0 }),
    close: () => {},
    ...ends,
  };
}

/** `descriptor` is 0, 1 or 2. Writing to one passes by the output buffers. */
export function standardStream(descriptor: number, modeText: string, id?: number): Stream {
  const { host } = realm;
  const ends: Partial<OpenFile>[] = [
    { read: () => host.readInput?.() ?? '' },
    { write: (_, bytes) => host.write(bytes) },
    { write: (_, bytes) => host.writeError(bytes) },
  ];
  const uri = `php://${['stdin', 'stdout', 'stderr'][descriptor]}`;
  const mode = { read: descriptor === 0, write: descriptor !== 0 };
  const traits = { wrapper: 'PHP', kind: 'STDIO', uri, modeText, mode, seekable: false, descriptor } as const;
  return new Stream(pipe(ends[descriptor]), traits, id);
}

export function outputStream(uri: string): Stream {
  const traits = {
    wrapper: 'PHP',
    kind: 'Output',
    uri,
    modeText: 'wb',
    mode: { write: true },
    seekable: false,
  } as const;
  return new Stream(pipe({ write: (_, bytes) => echo(bytes) }), traits);
}

export const STDIN = perRealm(() => standardStream(0, 'rb', 1));
export const STDOUT = perRealm(() => standardStream(1, 'wb', 2));
export const STDERR = perRealm(() => standardStream(2, 'wb', 3));
