/** A class given to `stream_wrapper_register`, as the file functions see it. */
import {
  assignProperty,
  callMethod,
  complain,
  instantiate,
  observer,
  PhpArray,
  Ref,
  toBool,
  toInt,
  toString,
  type FileStatus,
  type OpenFile,
  type PhpClass,
  type PhpObject,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import { stream_context_get_default } from './contexts.js';
import { SEEK_CUR, SEEK_SET, STREAM_URL_STAT_LINK, STREAM_URL_STAT_QUIET } from './flags.js';
import { Stream } from './stream.js';

/** One instance of the class. PHP makes a new one for each stream and for each operation on a path. */
class Handler {
  readonly object: PhpObject;

  constructor(phpClass: PhpClass, context: Value) {
    this.object = instantiate(phpClass);
    observer?.pin(this.object);
    assignProperty(this.object, 'context', context);
    phpClass.methods.get('__construct')?.callOn(this.object);
  }

  /** `undefined` when the class has no such method. */
  offer(name: string, ...values: Slot[]): Value | undefined {
    const { methods } = this.object.phpClass;
    const method = methods.get(name);
    if (method === undefined && !methods.has('__call')) return undefined;
    const passed = values.map((value, position) =>
      value instanceof Ref && !method?.parameterFor(position)?.byReference ? value.value : value,
    );
    return callMethod(this.object, name, ...passed);
  }

  /** Warns when the class has no such method. */
  demand(name: string, ...values: Slot[]): Value {
    const result = this.offer(name, ...values);
    if (result === undefined) complain(`${this.object.phpClass.name}::${name} is not implemented!`);
    return result === undefined ? false : result;
  }

  /** Why it did not open, if it did not. */
  open(name: string, ...values: Slot[]): string | undefined {
    const result = this.offer(name, ...values);
    if (toBool(result)) return undefined;
    return `"${this.object.phpClass.name}::${name}" ${result === undefined ? 'is not implemented' : 'call failed'}`;
  }
}

function statusFrom(given: Value | undefined): FileStatus | undefined {
  if (!(given instanceof PhpArray)) return undefined;
  const names = 'dev ino mode nlink uid gid rdev size atime mtime ctime blksize blocks'.split(' ');
  const fields = names.map((name) => [name, Number(toInt(given.get(name) ?? 0))]);
  return Object.fromEntries(fields) as FileStatus;
}

/** The handler keeps its own position, and only it knows where the end is. */
class UserStream extends Stream {
  private hasWritten = false;

  constructor(
    private readonly handler: Handler,
    uri: string,
    modeText: string,
  ) {
    const file: OpenFile = {
      read: (_, length) => toString(handler.demand('stream_read', length)),
      write: (_, bytes) => void handler.demand('stream_write', bytes),
      truncate: (size) => void handler.demand('stream_truncate', size),
      status: () => statusFrom(handler.demand('stream_stat')) ?? statusFrom(new PhpArray())!,
      close: () => {
        if (this.hasWritten) this.flush();
        handler.offer('stream_close');
      },
    };
    const mode = { read: true, write: true };
    const kind = 'user-space';
    super(file, { wrapper: kind, kind, uri, modeText, mode, seekable: true, data: handler.object });
  }

  override get atEnd(): boolean {
    if (this.unread === 0) this.metEnd ||= this.asksEnd();
    return super.atEnd;
  }

  override read(length: number, waits = false): string | undefined {
    return super.read(length, waits);
  }

  override flush(): boolean {
    this.hasWritten = false;
    return toBool(this.handler.offer('stream_flush'));
  }

  override lock(operation: number): boolean {
    return toBool(this.handler.demand('stream_lock', operation));
  }

  override seekFrom(whence: number, offset: number): boolean {
    if (whence === SEEK_CUR) return this.seekFrom(SEEK_SET, this.position + offset);
    if (!toBool(this.handler.offer('stream_seek', offset, whence))) return false;
    this.dropBuffer();
    this.metEnd = false;
    this.position = Number(toInt(this.handler.demand('stream_tell')));
    return true;
  }

  override seek(target: number): boolean {
    return this.seekFrom(SEEK_SET, target);
  }

  protected override fetch(): string {
    const chunk = this.file.read(this.position, this.chunkSize);
    this.metEnd = this.asksEnd();
    return chunk;
  }

  protected override store(bytes: string): number | undefined {
    if (this.unread > 0) this.seek(this.position);
    let written = 0;
    while (written < bytes.length) {
      const result = this.handler.demand('stream_write', bytes.slice(written));
      const count = Math.min(Number(toInt(result)), bytes.length - written);
      if (count <= 0) return result === false && written === 0 ? undefined : written;
      written += count;
      this.position += count;
      this.hasWritten = true;
    }
    return written;
  }

  private asksEnd(): boolean {
    return toBool(this.handler.offer('stream_eof') ?? true);
  }
}

export class UserWrapper {
  constructor(private readonly phpClass: PhpClass) {}

  /** A stream, or why there is none. */
  open(url: string, modeText: string, context: Value): Stream | string {
    const handler = new Handler(this.phpClass, context ?? stream_context_get_default());
    const failure = handler.open('stream_open', url, modeText, 0, new Ref(null));
    return failure ?? new UserStream(handler, url, modeText);
  }

  /** The names in a directory, or why it did not open. */
  list(url: string): string[] | string {
    const handler = new Handler(this.phpClass, null);
    const failure = handler.open('dir_opendir', url, 0);
    if (failure !== undefined) return failure;
    const names: string[] = [];
    for (let name; typeof (name = handler.demand('dir_readdir')) !== 'boolean';) names.push(toString(name));
    handler.offer('dir_closedir');
    return names;
  }

  status(url: string, followLinks: boolean): FileStatus | undefined {
    const flags = STREAM_URL_STAT_QUIET | (followLinks ? 0 : STREAM_URL_STAT_LINK);
    return statusFrom(new Handler(this.phpClass, null).demand('url_stat', url, flags));
  }

  perform(
    operation: 'unlink' | 'rename' | 'mkdir' | 'rmdir' | 'stream_metadata',
    ...values: Value[]
  ): boolean {
    return new Handler(this.phpClass, null).demand(operation, ...values) === true;
  }
}
