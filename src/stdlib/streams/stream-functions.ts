import {
  argumentError,
  builtin,
  builtinAlias,
  complain,
  mapOf,
  realm,
  resolveInclude,
  toString,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { realPathOf, schemeOf } from './places.js';
import { Stream, streamArgument } from './stream.js';

function limitOf(length: number | null): number {
  return length === null || length < 0 ? Infinity : length;
}

function seeksTo(stream: Stream, offset: number): boolean {
  if (offset === stream.position || stream.seek(offset)) return true;
  complain(`Failed to seek to position ${offset} in the stream`);
  return false;
}

export const stream_get_contents = builtin(
  'stream_get_contents($stream, ?int $length = null, int $offset = -1): string|false',
  (handle: Value, length: number | null, offset: number): string | false => {
    const stream = streamArgument(handle);
    if (length !== null && length < -1) throw argumentError(1, 'must be greater than or equal to -1');
    return (offset < 0 || seeksTo(stream, offset)) && stream.readAll(limitOf(length));
  },
);

export const stream_get_line = builtin(
  'stream_get_line($stream, int $length, string $ending = ""): string|false',
  (handle: Value, length: number, ending: string): string | false => {
    const stream = streamArgument(handle);
    if (length < 0) throw argumentError(1, 'must be greater than or equal to 0');
    const limit = length || 8192;
    if (ending === '') return stream.readAll(limit) || false;
    const line = stream.readLine(limit, ending);
    return line?.endsWith(ending) ? line.slice(0, -ending.length) : (line ?? false);
  },
);

export const stream_copy_to_stream = builtin(
  'stream_copy_to_stream($from, $to, ?int $length = null, int $offset = 0): int|false',
  (from: Value, to: Value, length: number | null, offset: number): number | false => {
    const [source, target] = [streamArgument(from), streamArgument(to, 1)];
    return (offset <= 0 || seeksTo(source, offset)) && (source.copyTo(target, limitOf(length)) ?? false);
  },
);

export const stream_get_meta_data = builtin(
  'stream_get_meta_data($stream): array',
  (handle: Value): PhpArray => {
    const { traits, atEnd, unread } = streamArgument(handle);
    const state = traits.kind === 'TEMP' ? {} : { timed_out: false, blocked: true, eof: atEnd };
    return mapOf(
      Object.entries({
        ...state,
        ...(traits.data !== undefined && { wrapper_data: traits.data }),
        wrapper_type: traits.wrapper,
        stream_type: traits.kind,
        mode: traits.modeText,
        unread_bytes: traits.kind === 'STDIO' ? unread : 0,
        seekable: traits.seekable,
        uri: traits.uri,
      }),
    );
  },
);

export const stream_isatty = builtin('stream_isatty($stream): bool', (handle: Value): boolean => {
  const { descriptor } = streamArgument(handle).traits;
  return descriptor !== undefined && (realm.host.isTerminal?.(descriptor) ?? false);
});

export const stream_is_local = builtin('stream_is_local($stream): bool', (subject: Value): boolean =>
  /^(?:file|php)$/.test(schemeOf(subject instanceof Stream ? subject.traits.uri : toString(subject))),
);

export const stream_supports_lock = builtin(
  'stream_supports_lock($stream): bool',
  (handle: Value): boolean => streamArgument(handle).traits.kind === 'STDIO',
);

/** The host's reads always wait, so asking for anything else fails. */
export const stream_set_blocking = builtin(
  'stream_set_blocking($stream, bool $enable): bool',
  (handle: Value, enable: boolean): boolean => streamArgument(handle).traits.seekable || enable,
);

/** Only a socket has a timeout. */
export const stream_set_timeout = builtin(
  'stream_set_timeout($stream, int $seconds, int $microseconds = 0): bool',
  (handle: Value): boolean => {
    streamArgument(handle);
    return false;
  },
);

/** PHP too has no write buffer to size on these streams, and says so with -1. */
export const stream_set_write_buffer = builtin(
  'stream_set_write_buffer($stream, int $size): int',
  (handle: Value): number => {
    streamArgument(handle);
    return -1;
  },
);

export const stream_set_chunk_size = builtin(
  'stream_set_chunk_size($stream, int $size): int',
  (handle: Value, size: number): number => {
    if (size <= 0) throw argumentError(1, 'must be greater than 0');
    if (size > 0x7fffffff) throw argumentError(1, 'is too large');
    const stream = streamArgument(handle);
    const previous = stream.chunkSize;
    stream.chunkSize = size;
    return previous;
  },
);

export const set_file_buffer = builtinAlias('set_file_buffer', stream_set_write_buffer);

/** Reading ahead cannot be seen from outside, so any size is agreed to. */
export const stream_set_read_buffer = builtin(
  'stream_set_read_buffer($stream, int $size): int',
  (handle: Value): number => (streamArgument(handle).traits.kind === 'user-space' ? -1 : 0),
);

export const stream_resolve_include_path = builtin(
  'stream_resolve_include_path(string $filename): string|false',
  (name: string): string | false => resolveInclude(withoutNullBytes(name), realPathOf) ?? false,
);
