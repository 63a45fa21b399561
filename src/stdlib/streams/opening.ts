/** From a path or a URL to a stream. */
import {
  calleeName,
  complain,
  error,
  lowerCase,
  MemoryFile,
  perRealm,
  realm,
  resolveInclude,
  valueError,
  warn,
  type OpenFile,
  type OpenMode,
  type Value,
} from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { decodeForm } from '../strings/url/percent-encoding.js';
import { createFilter } from './builtin-filters.js';
import { failureOf } from './failures.js';
import { BUILTIN_SCHEMES, creationMask, files, hostPath, replacedSchemes, schemeOf } from './places.js';
import { outputStream, standardStream } from './standard-streams.js';
import { Stream, type StreamTraits } from './stream.js';

const MODES: Readonly<Record<string, OpenMode | undefined>> = {
  r: { read: true },
  w: { write: true, create: true, truncate: true },
  a: { write: true, create: true, append: true },
  x: { write: true, create: true, exclusive: true },
  c: { write: true, create: true },
};

/** The host's files that are open. They are closed when the program ends, as the process may live on. */
const openFiles = perRealm((): Set<OpenFile> => {
  const open = new Set<OpenFile>();
  realm.atShutdown.resources.push(() => open.forEach((file) => file.close()));
  return open;
});

/** Warns as the running built-in, and gives `undefined`, when it cannot be opened. */
export function openStream(
  name: string,
  modeText: string,
  searchesIncludePath = false,
  context: Value = null,
): Stream | undefined {
  const opened = tryOpening(name, modeText, searchesIncludePath, context);
  if (opened instanceof Stream) return opened;
  warn(`${calleeName()}(${name}): Failed to open stream: ${opened}`);
  return undefined;
}

/** A stream, or why there is none. */
export function tryOpening(
  name: string,
  modeText: string,
  searchesIncludePath = false,
  context: Value = null,
): Stream | string {
  if (withoutNullBytes(name) === '') throw valueError('Path must not be empty');
  const scheme = schemeOf(name);
  const wrapper = replacedSchemes().get(scheme);
  if (wrapper) return closingAtShutdown(wrapper.open(name, modeText, context));
  if (wrapper === null && BUILTIN_SCHEMES.includes(scheme)) return 'no suitable wrapper could be found';
  if (/^php:\/\/filter\//i.test(name)) return openFiltered(name, modeText, context);
  if (scheme === 'php') return openSpecial(name, modeText);
  if (scheme === 'data') return openData(name, modeText);
  if (scheme !== 'file')
    complain(`Unable to find the wrapper "${scheme}" - did you forget to enable it when you configured PHP?`);
  try {
    return openFile((searchesIncludePath && resolveInclude(name)) || name, modeText);
  } catch (thrown) {
    return failureOf(thrown).text;
  }
}

/** Gives `use` a stream, and closes it afterwards. False when it cannot be opened. */
export function withStream<Result>(
  stream: Stream | undefined,
  use: (stream: Stream) => Result,
): Result | false {
  if (stream === undefined) return false;
  try {
    return use(stream);
  } finally {
    stream.close();
  }
}

/** Throws the file system's error. */
export function openFile(uri: string, modeText: string, afterClosing?: () => void): Stream | string {
  const basic = MODES[modeText[0]];
  if (basic === undefined) return `\`${modeText}' is not a valid mode for fopen`;
  const mode = modeText.includes('+') ? { ...basic, read: true, write: true } : basic;
  const opened = files().open(hostPath(uri), mode, 0o666 & ~creationMask().mask);
  const file: OpenFile = {
    read: (position, length) => opened.read(position, length),
    write: (position, bytes) => opened.write(position, bytes),
    truncate: (size) => opened.truncate(size),
    status: () => opened.status(),
    close() {
      if (!openFiles().delete(file)) return;
      opened.close();
      afterClosing?.();
    },
  };
  openFiles().add(file);
  return new Stream(file, { wrapper: 'plainfile', kind: 'STDIO', uri, modeText, mode, seekable: true });
}

function closingAtShutdown(opened: Stream | string): Stream | string {
  if (opened instanceof Stream) realm.atShutdown.resources.push(() => opened.close());
  return opened;
}

/** `php://filter/read=a|b/write=c/both/resource=URL`. */
function openFiltered(uri: string, modeText: string, context: Value): Stream | string {
  const parts = /^.{12}(.*?)\/resource=(.*)/s.exec(uri);
  if (parts === null) throw error('No URL resource specified');
  const stream = tryOpening(parts[2], modeText, false, context);
  if (typeof stream === 'string') return 'operation failed';
  for (const part of parts[1].split('/')) {
    const [, only, names] = /^(?:(read|write)=)?(.*)/s.exec(decodeForm(part))!;
    const directions = only
      ? [only === 'read']
      : [true, false].filter((reads) => (reads ? /[r+]/ : /[wa+]/).test(modeText));
    for (const name of names.split('|').filter(Boolean)) {
      for (const reads of directions) {
        const filter = createFilter(name, undefined, stream);
        if (filter === undefined) complain(`Unable to create filter (${name})`);
        else stream.attach(filter, reads, true);
      }
    }
  }
  return stream;
}

function openSpecial(uri: string, modeText: string): Stream | string {
  const name = lowerCase(uri.slice('php://'.length));
  const descriptor = ['stdin', 'stdout', 'stderr', 'fd/0', 'fd/1', 'fd/2'].indexOf(name);
  if (descriptor >= 0) return standardStream(descriptor % 3, modeText);
  if (name === 'output') return outputStream(uri);
  if (name === 'input') return memoryStream('Input', uri, 'r');
  if (name === 'memory') return memoryStream('MEMORY', uri, modeText);
  if (name.startsWith('temp')) return memoryStream('TEMP', uri, modeText);
  if (name.startsWith('fd/')) return 'Phlower does not support php://fd';
  complain('Invalid php:// URL specified');
  return 'operation failed';
}

export function memoryStream(kind: StreamTraits['kind'], uri: string, modeText: string): Stream {
  const mode = { read: true, write: /[wa+]/.test(modeText), append: modeText.includes('a') };
  const shown = mode.append ? 'a+b' : mode.write ? 'w+b' : 'rb';
  return new Stream(new MemoryFile(), { wrapper: 'PHP', kind, uri, modeText: shown, mode, seekable: true });
}

function openData(uri: string, modeText: string): Stream | string {
  const comma = uri.indexOf(',');
  if (comma < 0) return 'rfc2397: no comma in URL';
  const payload = uri.slice(comma + 1);
  let content: string;
  try {
    content = uri.slice(0, comma).endsWith(';base64') ? atob(payload) : decodeForm(payload);
  } catch {
    return 'rfc2397: unable to decode';
  }
  const traits = {
    wrapper: 'RFC2397',
    kind: 'RFC2397',
    uri,
    modeText,
    mode: { read: true },
    seekable: true,
  } as const;
  return new Stream(new MemoryFile(content), traits);
}
