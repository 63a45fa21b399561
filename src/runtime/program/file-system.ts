/** What `stat` knows of a file. Times are seconds since the epoch. */
export interface FileStatus {
  /** The kind and the permissions, as POSIX packs them. */
  readonly mode: number;
  readonly size: number;
  readonly atime: number;
  readonly mtime: number;
  readonly ctime: number;
  readonly dev?: number;
  readonly ino?: number;
  readonly nlink?: number;
  readonly uid?: number;
  readonly gid?: number;
  readonly rdev?: number;
  readonly blksize?: number;
  readonly blocks?: number;
}

export const FILE_KIND_MASK = 0o170000;
export const REGULAR_FILE = 0o100000;
export const DIRECTORY = 0o040000;
export const SYMBOLIC_LINK = 0o120000;

export interface OpenMode {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly create?: boolean;
  /** Fails when the file exists. */
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  /** Every write goes to the end. */
  readonly append?: boolean;
}

/** A pipe or a device ignores `position`. */
export interface OpenFile {
  /** At most `length` bytes; none at the end. */
  read(position: number, length: number): string;
  write(position: number, bytes: string): void;
  truncate(size: number): void;
  status(): FileStatus;
  close(): void;
}

/**
 * The files that a host offers. Paths are absolute, and they and the contents hold one byte per
 * character. A failure throws an `Error` whose `code` is POSIX's, such as `ENOENT`, as Node's do.
 */
export interface FileSystem {
  /** `permissions` are those of a file that this creates. */
  open(path: string, mode: OpenMode, permissions?: number): OpenFile;
  /** `undefined` when there is no such file. */
  status(path: string, followLinks: boolean): FileStatus | undefined;
  /** The path with its links followed; `undefined` when there is no such file. */
  realPath(path: string): string | undefined;
  /** Whether the program has a permission: 4 to read, 2 to write, 1 to execute. */
  permits(path: string, permission: number): boolean;
  /** The names in a directory, without `.` and `..`. */
  readDirectory(path: string): string[];
  makeDirectory(path: string, permissions: number): void;
  removeDirectory(path: string): void;
  removeFile(path: string): void;
  rename(from: string, to: string): void;
  setPermissions(path: string, permissions: number): void;
  setTimes(path: string, atime: number, mtime: number): void;
  makeLink?(target: string, path: string, symbolic: boolean): void;
  readLink?(path: string): string;
  readonly temporaryDirectory: string;
}

export function fileError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** The POSIX code of a file system's failure. Anything else that was thrown is thrown on. */
export function fileErrorCode(thrown: unknown): string {
  const code = thrown instanceof Error && 'code' in thrown ? thrown.code : undefined;
  if (typeof code !== 'string' || !/^E[A-Z\d]+$/.test(code)) throw thrown;
  return code;
}

export function isKind(status: FileStatus | undefined, kind: number): boolean {
  return status !== undefined && (status.mode & FILE_KIND_MASK) === kind;
}

export function readWholeFile(files: FileSystem, path: string): string {
  const file = files.open(path, { read: true });
  try {
    let content = '';
    for (let chunk; (chunk = file.read(content.length, 1 << 16)) !== '';) content += chunk;
    return content;
  } finally {
    file.close();
  }
}
