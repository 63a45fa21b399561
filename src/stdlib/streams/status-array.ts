import { mapOf, type FileStatus, type PhpArray } from '../../runtime/index.js';

/** What `stat` returns: every field by position, and then by name. */
export function statusArray(status: FileStatus): PhpArray {
  const { dev = 0, ino = 0, mode, nlink = 1, uid = 0, gid = 0, rdev = -1, size } = status;
  const { atime, mtime, ctime, blksize = -1, blocks = -1 } = status;
  const fields = Object.entries({
    dev,
    ino,
    mode,
    nlink,
    uid,
    gid,
    rdev,
    size,
    atime,
    mtime,
    ctime,
    blksize,
    blocks,
  });
  return mapOf([...fields.map(([, value], index) => [index, value] as const), ...fields]);
}
