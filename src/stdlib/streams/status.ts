/** Questions about a file. Nothing is cached, so every answer is current. */
import {
  builtin,
  builtinAlias,
  complain,
  DIRECTORY,
  FILE_KIND_MASK,
  isKind,
  REGULAR_FILE,
  SYMBOLIC_LINK,
  type Body,
  type FileStatus,
  type Value,
} from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { isPermitted, canonicalPath, statusOf } from './places.js';
import { statusArray } from './status-array.js';

function fileTest(name: string, test: (path: string) => boolean): Body {
  return builtin(`${name}(string $filename): bool`, test);
}

export const file_exists = fileTest('file_exists', (path) => statusOf(path) !== undefined);
export const is_file = fileTest('is_file', (path) => isKind(statusOf(path), REGULAR_FILE));
export const is_dir = fileTest('is_dir', (path) => isKind(statusOf(path), DIRECTORY));
export const is_link = fileTest('is_link', (path) => isKind(statusOf(path, false), SYMBOLIC_LINK));
export const is_readable = fileTest('is_readable', (path) => isPermitted(path, 4));
export const is_writable = fileTest('is_writable', (path) => isPermitted(path, 2));
export const is_writeable = builtinAlias('is_writeable', is_writable);
export const is_executable = fileTest('is_executable', (path) => isPermitted(path, 1));

function fileFact(name: string, type: string, fact: (status: FileStatus) => Value, followLinks = true): Body {
  return builtin(`${name}(string $filename): ${type}|false`, (path: string): Value => {
    const status = statusOf(path, followLinks);
    if (status !== undefined) return fact(status);
    if (path.includes('\0')) complain('Filename contains null byte');
    else if (path !== '') complain(`${followLinks ? 'stat' : 'Lstat'} failed for ${path}`);
    return false;
  });
}

/** By the top four bits of the mode. */
const KIND_NAMES: Readonly<Record<number, string>> = {
  1: 'fifo',
  2: 'char',
  4: 'dir',
  6: 'block',
  8: 'file',
  10: 'link',
  12: 'socket',
};

export const stat = fileFact('stat', 'array', statusArray);
export const lstat = fileFact('lstat', 'array', statusArray, false);
export const filesize = fileFact('filesize', 'int', ({ size }) => size);
export const filemtime = fileFact('filemtime', 'int', ({ mtime }) => mtime);
export const fileatime = fileFact('fileatime', 'int', ({ atime }) => atime);
export const filectime = fileFact('filectime', 'int', ({ ctime }) => ctime);
export const fileperms = fileFact('fileperms', 'int', ({ mode }) => mode);
export const fileinode = fileFact('fileinode', 'int', ({ ino = 0 }) => ino);
export const fileowner = fileFact('fileowner', 'int', ({ uid = 0 }) => uid);
export const filegroup = fileFact('filegroup', 'int', ({ gid = 0 }) => gid);
export const filetype = fileFact(
  'filetype',
  'string',
  ({ mode }) => KIND_NAMES[(mode & FILE_KIND_MASK) >> 12] ?? 'unknown',
  false,
);

export const clearstatcache = builtin(
  'clearstatcache(bool $clear_realpath_cache = false, string $filename = ""): void',
  (_clearsPaths: boolean, path: string): void => void withoutNullBytes(path, 1),
);

export const realpath = builtin('realpath(string $path): string|false', (path: string): string | false =>
  canonicalPath(withoutNullBytes(path)),
);
