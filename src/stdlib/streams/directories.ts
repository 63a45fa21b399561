/** Making, removing and entering directories. */
import {
  absolutePath,
  builtin,
  DIRECTORY,
  directoryOf,
  fileError,
  isKind,
  realm,
} from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { succeeds } from './failures.js';
import { STREAM_MKDIR_RECURSIVE, STREAM_REPORT_ERRORS } from './flags.js';
import { creationMask, files, hostPath, realPathOf, statusOf, wrapperOf } from './places.js';

function makeDirectory(path: string, permissions: number, withParents: boolean): void {
  const parent = directoryOf(path);
  if (withParents && parent !== path && statusOf(parent) === undefined)
    makeDirectory(parent, permissions, true);
  files().makeDirectory(path, permissions);
}

export const mkdir = builtin(
  'mkdir(string $directory, int $permissions = 0777, bool $recursive = false, $context = null): bool',
  (name: string, permissions: number = 0o777, recursive: boolean): boolean =>
    wrapperOf(name)?.perform(
      'mkdir',
      name,
      permissions,
      STREAM_REPORT_ERRORS | (recursive ? STREAM_MKDIR_RECURSIVE : 0),
    ) ??
    succeeds(
      () => {
        const path = hostPath(withoutNullBytes(name));
        makeDirectory(
          recursive ? absolutePath(path, '/') : path,
          permissions & 0o7777 & ~creationMask().mask,
          recursive,
        );
      },
      ({ text }) => `mkdir(): ${text}`,
    ),
);

export const rmdir = builtin(
  'rmdir(string $directory, $context = null): bool',
  (path: string): boolean =>
    wrapperOf(path)?.perform('rmdir', path, STREAM_REPORT_ERRORS) ??
    succeeds(
      () => files().removeDirectory(hostPath(withoutNullBytes(path))),
      ({ text }) => `rmdir(${path}): ${text}`,
    ),
);

export const getcwd = builtin('getcwd(): string|false', (): string => realm.workingDirectory);

/** It moves the program, and never the process that hosts it. */
export const chdir = builtin('chdir(string $directory): bool', (path: string): boolean =>
  succeeds(
    () => {
      const status = statusOf(withoutNullBytes(path));
      if (!isKind(status, DIRECTORY)) throw fileError(status === undefined ? 'ENOENT' : 'ENOTDIR');
      realm.workingDirectory = realPathOf(path)!;
    },
    ({ text, errno }) => `chdir(): ${text} (errno ${errno})`,
  ),
);
