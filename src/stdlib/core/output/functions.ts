import {
  builtin,
  complain,
  E_NOTICE,
  listOf,
  mapOf,
  PhpArray,
  realm,
  resolveCallable,
  type Value,
} from '../../../runtime/index.js';
import { callableName } from '../callbacks.js';
import { buffers, OutputBuffer } from './buffer.js';
import {
  PHP_OUTPUT_HANDLER_CLEAN,
  PHP_OUTPUT_HANDLER_CLEANABLE,
  PHP_OUTPUT_HANDLER_FINAL,
  PHP_OUTPUT_HANDLER_FLUSH,
  PHP_OUTPUT_HANDLER_FLUSHABLE,
  PHP_OUTPUT_HANDLER_REMOVABLE,
  PHP_OUTPUT_HANDLER_STDFLAGS,
} from './flags.js';

/** The bits of `flags` that only the buffer itself may set. */
const STATUS_BITS = 0xf00f;

function refuse(message: string): false {
  complain(`Failed to ${message}`, E_NOTICE);
  return false;
}

function describe({ name, level }: OutputBuffer): string {
  return `buffer of ${name} (${level})`;
}

export const ob_start = builtin(
  'ob_start($callback = null, int $chunk_size = 0, int $flags = PHP_OUTPUT_HANDLER_STDFLAGS): bool',
  (callback: Value, chunkSize: number, flags: number = PHP_OUTPUT_HANDLER_STDFLAGS): boolean => {
    const handler = callback === null ? null : resolveCallable(callback);
    if (typeof handler === 'string') {
      complain(handler);
      return refuse('create buffer');
    }
    const name = handler === null ? 'default output handler' : callableName(callback);
    new OutputBuffer(
      name,
      handler,
      Math.max(chunkSize, 0),
      (flags & ~STATUS_BITS) | +(handler !== null),
    ).open();
    return true;
  },
);

/** Applies `operation` to the top buffer if it has `ability`. `verb` and `whenAbsent` word the two refusals. */
function operate(operation: number, ability: number, verb: string, whenAbsent: string): boolean {
  const buffer = buffers().at(-1);
  if (buffer === undefined)
    return refuse(`${whenAbsent} buffer. No buffer to ${whenAbsent.replace('and', 'or')}`);
  if (!(buffer.flags & ability)) return refuse(`${verb} ${describe(buffer)}`);
  buffer.process(operation);
  return true;
}

function endFlush(): boolean {
  return operate(PHP_OUTPUT_HANDLER_FINAL, PHP_OUTPUT_HANDLER_REMOVABLE, 'send', 'delete and flush');
}

function endClean(): boolean {
  return operate(
    PHP_OUTPUT_HANDLER_FINAL | PHP_OUTPUT_HANDLER_CLEAN,
    PHP_OUTPUT_HANDLER_REMOVABLE,
    'discard',
    'delete',
  );
}

function contents(): string | false {
  return buffers().at(-1)?.contents ?? false;
}

function takeContents(end: () => boolean): string | false {
  const taken = contents();
  if (!end() && taken !== false) refuse(`delete ${describe(buffers().at(-1)!)}`);
  return taken;
}

export const ob_flush = builtin('ob_flush(): bool', (): boolean =>
  operate(PHP_OUTPUT_HANDLER_FLUSH, PHP_OUTPUT_HANDLER_FLUSHABLE, 'flush', 'flush'),
);
export const ob_clean = builtin('ob_clean(): bool', (): boolean =>
  operate(PHP_OUTPUT_HANDLER_CLEAN, PHP_OUTPUT_HANDLER_CLEANABLE, 'delete', 'delete'),
);
export const ob_end_flush = builtin('ob_end_flush(): bool', endFlush);
export const ob_end_clean = builtin('ob_end_clean(): bool', endClean);
export const ob_get_flush = builtin('ob_get_flush(): string|false', (): string | false =>
  takeContents(endFlush),
);
export const ob_get_clean = builtin(
  'ob_get_clean(): string|false',
  (): string | false => buffers().length > 0 && takeContents(endClean),
);
export const ob_get_contents = builtin('ob_get_contents(): string|false', contents);
export const ob_get_length = builtin(
  'ob_get_length(): int|false',
  (): number | false => buffers().at(-1)?.contents.length ?? false,
);
export const ob_get_level = builtin('ob_get_level(): int', (): number => buffers().length);
export const ob_list_handlers = builtin('ob_list_handlers(): array', (): PhpArray =>
  listOf(buffers().map(({ name }) => name)),
);

function statusOf({ name, flags, level, chunkSize, contents: { length } }: OutputBuffer): PhpArray {
  // PHP allocates in steps of the chunk size, rounded up to a page.
  const step = chunkSize > 0 ? Math.ceil(chunkSize / 4096) * 4096 : 16384;
  return mapOf([
    ['name', name],
    ['type', flags & 1],
    ['flags', flags],
    ['level', level],
    ['chunk_size', chunkSize],
    ['buffer_size', (Math.floor(length / step) + 1) * step],
    ['buffer_used', length],
  ]);
}

export const ob_get_status = builtin(
  'ob_get_status(bool $full_status = false): array',
  (full: boolean): PhpArray => {
    const statuses = buffers().map(statusOf);
    return full ? listOf(statuses) : (statuses.at(-1) ?? new PhpArray());
  },
);

export const flush = builtin('flush(): void', (): void => realm.host.flush?.());

/** When to pass output on is the host's choice, as it is a web server's. */
export const ob_implicit_flush = builtin('ob_implicit_flush(bool $enable = true): void', (): void =>
  realm.host.flush?.(),
);
