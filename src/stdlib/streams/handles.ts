/** `fopen`, and the functions of an open stream. */
import {
  argumentError,
  builtin,
  builtinAlias,
  complain,
  echo,
  realm,
  Resource,
  type PhpArray,
  type Ref,
  type Value,
} from '../../runtime/index.js';
import { failureOf } from './failures.js';
import { SEEK_END, SEEK_SET } from './flags.js';
import { openStream } from './opening.js';
import { STDIN } from './standard-streams.js';
import { statusArray } from './status-array.js';
import { checkLockOperation, Stream, streamArgument } from './stream.js';

export const fopen = builtin(
  'fopen(string $filename, string $mode, bool $use_include_path = false, $context = null)',
  (name: string, mode: string, searches: boolean, context: Value): Value =>
    openStream(name, mode, searches, context) ?? false,
);

export const fclose = builtin('fclose($stream): bool', (handle: Value): boolean => {
  // A directory's handle counts as a stream too.
  if (handle instanceof Resource && handle.type === 'stream' && !(handle instanceof Stream)) {
    complain('cannot close the provided stream, as it must not be manually closed');
    return false;
  }
  streamArgument(handle).close();
  return true;
});

export const feof = builtin('feof($stream): bool', (handle: Value): boolean => streamArgument(handle).atEnd);

export const fread = builtin(
  'fread($stream, int $length): string|false',
  (handle: Value, length: number): string | false => {
    const stream = streamArgument(handle);
    if (length < 1) throw argumentError(1, 'must be greater than 0');
    return stream.read(length) ?? false;
  },
);

export const fgetc = builtin(
  'fgetc($stream): string|false',
  (handle: Value): string | false => streamArgument(handle).read(1) || false,
);

export const fgets = builtin(
  'fgets($stream, ?int $length = null): string|false',
  (handle: Value, length: number | null): string | false => {
    const stream = streamArgument(handle);
    if (length !== null && length < 1) throw argumentError(1, 'must be greater than 0');
    return stream.readLine((length ?? Infinity) - 1) ?? false;
  },
);

export const readline = builtin(
  'readline(?string $prompt = null): string|false',
  (prompt: string | null): string | false => {
    if (prompt !== null && realm.host.isTerminal?.(0)) realm.host.write(prompt);
    return (
      STDIN()
        .readLine()
        ?.replace(/\r?\n$/, '') ?? false
    );
  },
);

export const fwrite = builtin(
  'fwrite($stream, string $data, ?int $length = null): int|false',
  (handle: Value, bytes: string, length: number | null): number | false =>
    streamArgument(handle).write(length === null ? bytes : bytes.slice(0, Math.max(length, 0))) ?? false,
);

export const fputs = builtinAlias('fputs', fwrite);

export const fflush = builtin('fflush($stream): bool', (handle: Value): boolean =>
  streamArgument(handle).flush(),
);

export const fpassthru = builtin('fpassthru($stream): int', (handle: Value): number => {
  const rest = streamArgument(handle).readAll();
  echo(rest);
  return rest.length;
});

export const ftell = builtin(
  'ftell($stream): int|false',
  (handle: Value): number => streamArgument(handle).position,
);

export const fseek = builtin(
  'fseek($stream, int $offset, int $whence = SEEK_SET): int',
  (handle: Value, offset: number, whence: number = SEEK_SET): number => {
    const stream = streamArgument(handle);
    if (whence < SEEK_SET || whence > SEEK_END) return -1;
    return stream.seekFrom(whence, offset) ? 0 : -1;
  },
);

export const rewind = builtin('rewind($stream): bool', (handle: Value): boolean =>
  streamArgument(handle).seek(0),
);

export const ftruncate = builtin(
  'ftruncate($stream, int $size): bool',
  (handle: Value, size: number): boolean => {
    if (size < 0) throw argumentError(1, 'must be greater than or equal to 0');
    const stream = streamArgument(handle);
    if (stream.traits.kind === 'Output') complain("Can't truncate this stream!");
    try {
      if (stream.traits.mode.write) stream.truncate(size);
      return stream.traits.mode.write ?? false;
    } catch (thrown) {
      failureOf(thrown);
      return false;
    }
  },
);

export const fstat = builtin('fstat($stream): array|false', (handle: Value): PhpArray =>
  statusArray(streamArgument(handle).file.status()),
);

export const flock = builtin(
  'flock($stream, int $operation, &$would_block = null): bool',
  (handle: Value, operation: number, wouldBlock?: Ref): boolean => {
    const stream = streamArgument(handle);
    checkLockOperation(operation, 1);
    if (wouldBlock !== undefined) wouldBlock.value = 0;
    return stream.lock(operation);
  },
);
