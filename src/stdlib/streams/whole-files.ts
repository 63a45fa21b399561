/** Reading, writing and copying a file in one call. */
import {
  argumentError,
  builtin,
  complain,
  DIRECTORY,
  echo,
  isKind,
  listOf,
  PhpArray,
  PhpObject,
  Resource,
  toString,
  type Value,
} from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import {
  FILE_APPEND,
  FILE_IGNORE_NEW_LINES,
  FILE_NO_DEFAULT_CONTEXT,
  FILE_SKIP_EMPTY_LINES,
  FILE_USE_INCLUDE_PATH,
  LOCK_EX,
} from './flags.js';
import { openStream, withStream } from './opening.js';
import { realPathOf, schemeOf, statusOf } from './places.js';
import { streamArgument, type Stream } from './stream.js';

export const file_get_contents = builtin(
  'file_get_contents(string $filename, bool $use_include_path = false, $context = null, int $offset = 0, ?int $length = null): string|false',
  (
    name: string,
    searches: boolean,
    context: Value,
    offset: number,
    length: number | null,
  ): string | false => {
    if (length !== null && length < 0) throw argumentError(4, 'must be greater than or equal to 0');
    return withStream(openStream(name, 'rb', searches, context), (stream) => {
      if (offset === 0 || stream.seek(offset < 0 ? stream.file.status().size + offset : offset))
        return stream.readAll(length ?? Infinity);
      complain(`Failed to seek to position ${offset} in the stream`);
      return false;
    });
  },
);

function writeData(stream: Stream, data: Value): number | undefined {
  if (data instanceof Resource) return streamArgument(data, 1).copyTo(stream);
  if (data instanceof PhpObject && !data.phpClass.methods.has('__tostring')) return undefined;
  return stream.write(
    data instanceof PhpArray
      ? data
          .values()
          .map((item) => toString(item))
          .join('')
      : toString(data),
  );
}

export const file_put_contents = builtin(
  'file_put_contents(string $filename, mixed $data, int $flags = 0, $context = null): int|false',
  (name: string, data: Value, flags: number, context: Value): number | false => {
    if (flags & LOCK_EX && !(flags & FILE_APPEND) && schemeOf(name) !== 'file') {
      complain('Exclusive locks may only be set for regular files');
      return false;
    }
    const opened = openStream(
      name,
      flags & FILE_APPEND ? 'ab' : 'wb',
      (flags & FILE_USE_INCLUDE_PATH) !== 0,
      context,
    );
    return withStream(opened, (stream) => writeData(stream, data) ?? false);
  },
);

export const file = builtin(
  'file(string $filename, int $flags = 0, $context = null): array|false',
  (name: string, flags: number, context: Value): PhpArray | false => {
    if (
      flags &
      ~(FILE_USE_INCLUDE_PATH | FILE_IGNORE_NEW_LINES | FILE_SKIP_EMPTY_LINES | FILE_NO_DEFAULT_CONTEXT)
    )
      throw argumentError(1, 'must be a valid flag value');
    return withStream(openStream(name, 'rb', (flags & FILE_USE_INCLUDE_PATH) !== 0, context), (stream) => {
      const lines: string[] = stream.readAll().match(/[^\n]*\n|[^\n]+/g) ?? [];
      const kept = flags & FILE_IGNORE_NEW_LINES ? lines.map((line) => line.replace(/\r?\n$/, '')) : lines;
      return listOf(flags & FILE_SKIP_EMPTY_LINES ? kept.filter((line) => line !== '') : kept);
    });
  },
);

export const readfile = builtin(
  'readfile(string $filename, bool $use_include_path = false, $context = null): int|false',
  (name: string, searches: boolean, context: Value): number | false =>
    withStream(openStream(name, 'rb', searches, context), (stream) => {
      const content = stream.readAll();
      echo(content);
      return content.length;
    }),
);

/** Opening the target would empty the source. */
function isSameFile(from: string, to: string): boolean {
  const [source, target] = [statusOf(from), statusOf(to)];
  if (source === undefined || target === undefined) return false;
  return source.ino
    ? source.ino === target.ino && source.dev === target.dev
    : realPathOf(from) === realPathOf(to);
}

export const copy = builtin(
  'copy(string $from, string $to, $context = null): bool',
  (from: string, to: string): boolean => {
    const directory = [withoutNullBytes(from), withoutNullBytes(to, 1)].findIndex((name) =>
      isKind(statusOf(name), DIRECTORY),
    );
    if (directory >= 0)
      complain(`The ${['first', 'second'][directory]} argument to copy() function cannot be a directory`);
    if (directory >= 0 || isSameFile(from, to)) return false;
    return withStream(openStream(from, 'rb'), (source) =>
      withStream(openStream(to, 'wb'), (target) => source.copyTo(target) !== undefined),
    );
  },
);
