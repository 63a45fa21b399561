/** The host's failures, in the C library's words. */
import { fileErrorCode, warn } from '../../runtime/index.js';

const FAILURES: Readonly<Record<string, readonly [errno: number, text: string]>> = {
  EPERM: [1, 'Operation not permitted'],
  ENOENT: [2, 'No such file or directory'],
  ENXIO: [6, 'No such device or address'],
  EBADF: [9, 'Bad file descriptor'],
  EACCES: [13, 'Permission denied'],
  EBUSY: [16, 'Device or resource busy'],
  EEXIST: [17, 'File exists'],
  EXDEV: [18, 'Invalid cross-device link'],
  ENOTDIR: [20, 'Not a directory'],
  EISDIR: [21, 'Is a directory'],
  EINVAL: [22, 'Invalid argument'],
  EMFILE: [24, 'Too many open files'],
  EFBIG: [27, 'File too large'],
  ENOSPC: [28, 'No space left on device'],
  EROFS: [30, 'Read-only file system'],
  EPIPE: [32, 'Broken pipe'],
  ENAMETOOLONG: [36, 'File name too long'],
  ENOTEMPTY: [39, 'Directory not empty'],
  ELOOP: [40, 'Too many levels of symbolic links'],
  ENOTSUP: [95, 'Operation not supported'],
};

export interface Failure {
  readonly code: string;
  readonly errno: number;
  readonly text: string;
}

export function failureOf(thrown: unknown): Failure {
  const code = fileErrorCode(thrown);
  const [errno, text] = FAILURES[code] ?? [5, 'Input/output error'];
  return { code, errno, text };
}

/** Whether `action` worked. If not, warns with what `message` makes of the failure. */
export function succeeds(action: () => void, message: (failure: Failure) => string): boolean {
  try {
    action();
    return true;
  } catch (thrown) {
    warn(message(failureOf(thrown)));
    return false;
  }
}
