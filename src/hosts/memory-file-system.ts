import {
  absolutePath,
  bytesToString,
  DIRECTORY,
  directoryOf,
  encodeUtf8,
  fileError,
  MemoryFile,
  readWholeFile,
  REGULAR_FILE,
  stringToBytes,
  type FileStatus,
  type FileSystem,
  type OpenFile,
  type OpenMode,
} from '../runtime/index.js';

type Directory = Map<string, Entry>;

class Entry {
  atime = now();
  mtime = this.atime;
  ctime = this.atime;

  constructor(
    readonly content: MemoryFile | Directory,
    public permissions: number,
  ) {}

  status(): FileStatus {
    const { content, atime, mtime, ctime } = this;
    const kind = content instanceof Map ? DIRECTORY : REGULAR_FILE;
    return { mode: kind | this.permissions, size: content.size, atime, mtime, ctime };
  }
}

function now(): number {
  return Math.floor(Date.now() / 1000);
}

/** Files that live in memory, for programs that must not see the real ones. It has no links. */
export class MemoryFileSystem implements FileSystem {
  readonly temporaryDirectory = '/tmp';
  private readonly root = new Entry(new Map(), 0o755);

  /** `files` gives contents by path. A string is stored as UTF-8. */
  constructor(files: Readonly<Record<string, string | Uint8Array>> = {}) {
    this.makeDirectories(this.temporaryDirectory);
    for (const [path, content] of Object.entries(files)) this.writeFile(path, content);
  }

  /** For JS callers: `path` is ordinary text. Missing directories are made. */
  writeFile(path: string, content: string | Uint8Array): void {
    const target = absolutePath(encodeUtf8(path), '/');
    this.makeDirectories(directoryOf(target));
    const file = this.open(target, { write: true, create: true, truncate: true });
    file.write(0, typeof content === 'string' ? encodeUtf8(content) : bytesToString(content));
  }

  /** For JS callers: `path` is ordinary text. */
  readFile(path: string): Uint8Array {
    return stringToBytes(readWholeFile(this, absolutePath(encodeUtf8(path), '/')));
  }

  open(path: string, mode: OpenMode, permissions = 0o644): OpenFile {
    if (mode.exclusive || (mode.create && this.find(path) === undefined))
      this.add(path, new Entry(new MemoryFile(), permissions));
    const entry = this.require(path);
    const file = entry.content;
    if (file instanceof Map) throw fileError('EISDIR');
    if (!this.permits(path, (mode.read ? 4 : 0) | (mode.write ? 2 : 0))) throw fileError('EACCES');
    const truncate = (size: number): void => {
      file.truncate(size);
      entry.mtime = now();
    };
    if (mode.truncate) truncate(0);
    return {
      read(position, length) {
        if (!mode.read) throw fileError('EBADF');
        return file.read(position, length);
      },
      write(position, bytes) {
        if (!mode.write) throw fileError('EBADF');
        file.write(mode.append ? file.size : position, bytes);
        entry.mtime = now();
      },
      truncate,
      status: () => entry.status(),
      close: () => file.close(),
    };
  }

  status(path: string): FileStatus | undefined {
    return this.find(path)?.status();
  }

  realPath(path: string): string | undefined {
    return this.find(path) && absolutePath(path, '/');
  }

  permits(path: string, permission: number): boolean {
    return (((this.find(path)?.permissions ?? 0) >> 6) & permission) === permission;
  }

  readDirectory(path: string): string[] {
    return [...this.directory(path).keys()];
  }

  makeDirectory(path: string, permissions: number): void {
    this.add(path, new Entry(new Map(), permissions));
  }

  removeDirectory(path: string): void {
    if (this.directory(path).size > 0) throw fileError('ENOTEMPTY');
    this.remove(path);
  }

  removeFile(path: string): void {
    if (this.require(path).content instanceof Map) throw fileError('EISDIR');
    this.remove(path);
  }

  rename(from: string, to: string): void {
    const entry = this.require(from);
    const replaced = this.find(to);
    if (replaced === entry) return;
    if (`${this.realPath(directoryOf(to))}/`.startsWith(`${this.realPath(from)}/`)) throw fileError('EINVAL');
    if (replaced !== undefined) this[entry.content instanceof Map ? 'removeDirectory' : 'removeFile'](to);
    this.add(to, entry);
    this.remove(from);
  }

  setPermissions(path: string, permissions: number): void {
    this.require(path).permissions = permissions & 0o7777;
  }

  setTimes(path: string, atime: number, mtime: number): void {
    Object.assign(this.require(path), { atime, mtime });
  }

  private makeDirectories(path: string): void {
    if (this.find(path) !== undefined) return;
    this.makeDirectories(directoryOf(path));
    this.makeDirectory(path, 0o755);
  }

  private find(path: string): Entry | undefined {
    let entry: Entry | undefined = this.root;
    for (const name of segments(path))
      entry = entry?.content instanceof Map ? entry.content.get(name) : undefined;
    return entry;
  }

  private require(path: string): Entry {
    const entry = this.find(path);
    if (entry === undefined) throw fileError('ENOENT');
    return entry;
  }

  private directory(path: string): Directory {
    const { content } = this.require(path);
    if (!(content instanceof Map)) throw fileError('ENOTDIR');
    return content;
  }

  /** The directory that holds `path`, and its name there. */
  private place(path: string): [Directory, string] {
    const names = segments(path);
    const name = names.pop();
    if (name === undefined) throw fileError('EBUSY');
    return [this.directory(`/${names.join('/')}`), name];
  }

  private add(path: string, entry: Entry): void {
    if (this.find(path) !== undefined) throw fileError('EEXIST');
    const [directory, name] = this.place(path);
    directory.set(name, entry);
  }

  private remove(path: string): void {
    const [directory, name] = this.place(path);
    directory.delete(name);
  }
}

function segments(path: string): string[] {
  return absolutePath(path, '/').split('/').filter(Boolean);
}
