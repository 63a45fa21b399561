import fs from 'node:fs';
import os from 'node:os';
import type { FileStatus, FileSystem, OpenFile, OpenMode } from '../../runtime/program/file-system.js';
import { encodeUtf8 } from '../../runtime/values/text.js';
import { readBytes, writeBytes } from './descriptors.js';

/** A name on disk need not be UTF-8. */
function native(path: string): Buffer {
  return Buffer.from(path, 'latin1');
}

/** A path of the operating system as PHP code sees it, with forward slashes. */
export function portablePath(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

/** What `__FILE__` is for a file that the user names. A pipe, as from `<(…)`, has no path of its own. */
export function scriptPath(path: string): string {
  return portablePath(fs.statSync(path).isFile() ? fs.realpathSync(path) : path);
}

function statusOf(stats: fs.Stats): FileStatus {
  const seconds = (milliseconds: number): number => Math.floor(milliseconds / 1000);
  return {
    ...stats,
    atime: seconds(stats.atimeMs),
    mtime: seconds(stats.mtimeMs),
    ctime: seconds(stats.ctimeMs),
  };
}

function openFlags({ read, write, create, exclusive, truncate, append }: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;
  return (
    (write ? (read ? O_RDWR : O_WRONLY) : O_RDONLY) |
    (create ? O_CREAT : 0) |
    (exclusive ? O_EXCL : 0) |
    (truncate ? O_TRUNC : 0) |
    (append ? O_APPEND : 0)
  );
}

function open(path: string, mode: OpenMode, permissions?: number): OpenFile {
  const descriptor = fs.openSync(native(path), openFlags(mode), permissions);
  const seekable = fs.fstatSync(descriptor).isFile();
  return {
    read: (position, length) => readBytes(descriptor, length, seekable ? position : null),
    write: (position, bytes) => writeBytes(descriptor, bytes, seekable && !mode.append ? position : null),
    truncate: (size) => fs.ftruncateSync(descriptor, size),
    status: () => statusOf(fs.fstatSync(descriptor)),
    close: () => fs.closeSync(descriptor),
  };
}

function unlessFailing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The machine's own files, with all the rights of this process. */
export function nodeFileSystem(): FileSystem {
  return {
    open,
    status(path, followLinks) {
      const stat = followLinks ? fs.statSync : fs.lstatSync;
      const stats = unlessFailing(() => stat(native(path), { throwIfNoEntry: false }));
      return stats && statusOf(stats);
    },
    realPath: (path) => unlessFailing(() => portablePath(fs.realpathSync.native(native(path), 'latin1'))),
    permits: (path, permission) =>
      unlessFailing(() => {
        fs.accessSync(native(path), permission);
        return true;
      }) ?? false,
    readDirectory: (path) => fs.readdirSync(native(path), 'latin1'),
    makeDirectory: (path, permissions) => fs.mkdirSync(native(path), permissions),
    removeDirectory: (path) => fs.rmdirSync(native(path)),
    removeFile: (path) => fs.unlinkSync(native(path)),
    rename: (from, to) => fs.renameSync(native(from), native(to)),
    setPermissions: (path, permissions) => fs.chmodSync(native(path), permissions),
    setTimes: (path, atime, mtime) =>
      fs.utimesSync(native(path), new Date(atime * 1000), new Date(mtime * 1000)),
    makeLink: (target, path, symbolic) =>
      (symbolic ? fs.symlinkSync : fs.linkSync)(native(target), native(path)),
    readLink: (path) => fs.readlinkSync(native(path), 'latin1'),
    get temporaryDirectory() {
      return portablePath(encodeUtf8(os.tmpdir()));
    },
  };
}
