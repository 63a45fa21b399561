import {
  argumentError,
  argumentTypeError,
  complain,
  E_NOTICE,
  perRealm,
  realm,
  Resource,
  TypeErrorClass,
  type OpenFile,
  type OpenMode,
  type Value,
} from '../../runtime/index.js';
import { failureOf } from './failures.js';
import { applyFilters, type Filter } from './filter-chain.js';
import { LOCK_UN, SEEK_CUR, SEEK_END } from './flags.js';

const CHUNK_SIZE = 8192;

/** What `stream_get_meta_data` tells of a stream, and how it may be used. */
export interface StreamTraits {
  readonly wrapper: 'plainfile' | 'PHP' | 'RFC2397' | 'user-space';
  /** `STDIO` has a descriptor behind it, so that misuse is an error of the system. */
  readonly kind: 'STDIO' | 'MEMORY' | 'TEMP' | 'Input' | 'Output' | 'RFC2397' | 'user-space';
  readonly uri: string;
  readonly modeText: string;
  readonly mode: OpenMode;
  readonly seekable: boolean;
  /** For a standard stream. */
  readonly descriptor?: number;
  /** The object behind a user's wrapper. */
  readonly data?: Value;
}

/** The open streams whose write filters may keep bytes back. They close, newest first, before the files under them. */
const unflushed = perRealm((): Set<Stream> => {
  const streams = new Set<Stream>();
  realm.atShutdown.resources.unshift(() => [...streams].reverse().forEach((stream) => stream.close()));
  return streams;
});

/** An open file with a position and a read buffer. */
export class Stream extends Resource {
  position = 0;
  /** How much a wrapper or a filter is given at a time. */
  chunkSize = CHUNK_SIZE;
  /** As in C, the end is known only once a read has met it. */
  protected metEnd = false;
  /** What has been read ahead: the bytes from `offset` on belong at `position`. */
  private buffer = '';
  private offset = 0;
  /** How far the file is ahead of `position`: after appending, PHP counts on from where it was, and reads at the end. */
  private drift = 0;
  private readonly readFilters: Filter[] = [];
  private readonly writeFilters: Filter[] = [];

  constructor(
    readonly file: OpenFile,
    readonly traits: StreamTraits,
    id = ++realm.lastResourceId,
  ) {
    super(id, 'stream');
  }

  get unread(): number {
    return this.buffer.length - this.offset;
  }

  get atEnd(): boolean {
    return this.metEnd && this.unread === 0;
  }

  /** `undefined` when it cannot be read. A pipe gives what it has; a file is read up to `length`. */
  read(length: number, waits = this.traits.seekable): string | undefined {
    let text = this.take(length);
    while (text.length < length && (waits || text === '')) {
      if (!this.refill(Math.min(length - text.length, 1 << 16))) return text === '' ? undefined : text;
      if (this.unread === 0) break;
      text += this.take(length - text.length);
    }
    return text;
  }

  readAll(limit = Infinity): string {
    return this.read(limit, true) ?? '';
  }

  /** Up to and including `ending`, but at most `limit` bytes. `undefined` at the end. */
  readLine(limit = Infinity, ending = '\n'): string | undefined {
    let line = '';
    for (;;) {
      const found = this.buffer.indexOf(ending, this.offset);
      // The last bytes may be the start of an ending that the next chunk completes.
      const safe =
        found < 0 ? Math.max(0, this.unread - ending.length + 1) : found + ending.length - this.offset;
      line += this.take(Math.min(safe, limit - line.length));
      if (found >= 0 || line.length >= limit) break;
      const kept = this.unread;
      if (!this.refill(CHUNK_SIZE) || this.unread === kept) {
        line += this.take(limit - line.length);
        break;
      }
    }
    return line === '' ? undefined : line;
  }

  /** How many bytes were written; `undefined` on a failure. */
  write(bytes: string): number | undefined {
    if (bytes === '') return 0;
    if (this.writeFilters.length === 0) return this.store(bytes);
    const filtered = applyFilters(this.writeFilters, bytes, false);
    return filtered === undefined || (filtered && this.store(filtered)) === undefined
      ? undefined
      : bytes.length;
  }

  protected store(bytes: string): number | undefined {
    const { mode, kind, seekable } = this.traits;
    if (!mode.write && kind !== 'STDIO') return undefined;
    if (seekable) this.dropBuffer();
    if (mode.append && kind !== 'STDIO') this.position = this.file.status().size;
    try {
      this.file.write(this.position, bytes);
    } catch (thrown) {
      return this.reportFailure(`Write of ${bytes.length}`, thrown);
    }
    this.position += bytes.length;
    if (mode.append) this.drift = this.file.status().size - this.position;
    return bytes.length;
  }

  /** How many bytes were copied; `undefined` on a failure. */
  copyTo(target: Stream, limit = Infinity): number | undefined {
    for (let copied = 0; ;) {
      const chunk = this.read(Math.min(limit - copied, 1 << 16));
      if (chunk === '') return copied;
      if (chunk === undefined || target.write(chunk) === undefined) return undefined;
      copied += chunk.length;
    }
  }

  seekFrom(whence: number, offset: number): boolean {
    return this.seek(
      offset + (whence === SEEK_END ? this.file.status().size : whence === SEEK_CUR ? this.position : 0),
    );
  }

  seek(target: number): boolean {
    const ahead = target - this.position;
    if (ahead > 0 && ahead <= this.unread) this.take(ahead);
    else if (!this.traits.seekable) {
      if (ahead > 0 && this.traits.mode.read) return this.readAll(ahead).length === ahead;
      complain('Stream does not support seeking');
      return false;
    } else if (target < 0) return false;
    else {
      this.dropBuffer();
      this.position = target;
      this.drift = 0;
    }
    this.metEnd = false;
    return true;
  }

  truncate(size: number): void {
    this.dropBuffer();
    this.file.truncate(size);
  }

  flush(): boolean {
    if (this.traits.descriptor === 1) realm.host.flush?.();
    return true;
  }

  /** JS has no file locks, so a lock on a file is always granted and keeps no other process out. */
  lock(_operation: number): boolean {
    return this.traits.kind === 'STDIO';
  }

  attach(filter: Filter, forReading: boolean, atEnd: boolean): void {
    const filters = forReading ? this.readFilters : this.writeFilters;
    filters.splice(atEnd ? filters.length : 0, 0, filter);
    if (!forReading) unflushed().add(this);
    if (!forReading || !atEnd || this.unread === 0) return;
    // What has been read ahead has yet to pass through the new filter.
    const ahead = this.buffer.slice(this.offset);
    this.dropBuffer();
    this.buffer = filter.transform(ahead, false) ?? '';
    this.drift += ahead.length - this.buffer.length;
  }

  /** Lets out what the filter has kept back. Returns whether it was attached. */
  detach(filter: Filter): boolean {
    const filters = this.readFilters.includes(filter) ? this.readFilters : this.writeFilters;
    const index = filters.indexOf(filter);
    if (index < 0) return false;
    filters.splice(index, 1);
    const rest = applyFilters(filters.slice(index), filter.transform('', true) ?? '', false) ?? '';
    if (filters === this.readFilters) {
      this.buffer += rest;
      this.drift -= rest.length;
    } else if (rest !== '') this.store(rest);
    if (filters === this.writeFilters && filters.length === 0) unflushed().delete(this);
    filter.close?.();
    return true;
  }

  close(): void {
    if (this.type !== 'stream') return;
    for (const filter of this.readFilters.splice(0)) filter.close?.();
    while (this.writeFilters.length > 0) this.detach(this.writeFilters[0]);
    this.type = 'Unknown';
    this.file.close();
  }

  private take(length: number): string {
    const text = this.buffer.slice(this.offset, this.offset + length);
    this.offset += text.length;
    this.position += text.length;
    return text;
  }

  protected dropBuffer(): void {
    this.buffer = '';
    this.offset = 0;
  }

  /** Reads ahead. Returns false on a failure. */
  private refill(wanted: number): boolean {
    const chunk = this.readFilters.length === 0 ? this.fetch(wanted) : this.fetchFiltered();
    if (chunk === undefined) return false;
    this.buffer = this.buffer.slice(this.offset) + chunk;
    this.offset = 0;
    return true;
  }

  private fetchFiltered(): string | undefined {
    while (!this.metEnd) {
      const raw = this.fetch(this.chunkSize);
      const filtered = raw === undefined ? undefined : applyFilters(this.readFilters, raw, this.metEnd);
      this.metEnd ||= filtered === undefined;
      this.drift += (raw?.length ?? 0) - (filtered?.length ?? 0);
      if (filtered !== '' || raw === '') return filtered;
    }
    return '';
  }

  /** The next bytes of the file. It notes whether they met the end. */
  protected fetch(wanted: number): string | undefined {
    const { mode, kind } = this.traits;
    if (!mode.read && kind !== 'STDIO') return undefined;
    let chunk: string;
    try {
      // Memory needs no reading ahead, which would make each seek and read cost a whole chunk.
      chunk = this.file.read(
        this.position + this.drift + this.unread,
        kind === 'STDIO' ? Math.max(wanted, CHUNK_SIZE) : wanted,
      );
    } catch (thrown) {
      this.metEnd = failureOf(thrown).code !== 'EBADF';
      return this.reportFailure(`Read of ${CHUNK_SIZE}`, thrown);
    }
    this.metEnd = chunk === '' || (kind === 'TEMP' && chunk.length < wanted);
    return chunk;
  }

  private reportFailure(transfer: string, thrown: unknown): undefined {
    const { errno, text } = failureOf(thrown);
    complain(`${transfer} bytes failed with errno=${errno} ${text}`, E_NOTICE);
    return undefined;
  }
}

export function streamArgument(value: Value, position = 0): Stream {
  if (value instanceof Stream && value.type === 'stream') return value;
  if (!(value instanceof Resource)) throw argumentTypeError(position, 'resource', value);
  throw argumentError(position, 'must be an open stream resource', TypeErrorClass);
}

export function checkLockOperation(operation: number, position: number): void {
  if ((operation & LOCK_UN) === 0)
    throw argumentError(position, 'must be one of LOCK_SH, LOCK_EX, or LOCK_UN');
}
