/** From the names that PHP code uses to the host's files. */
import {
  argumentError,
  fileError,
  isAbsolute,
  perRealm,
  realm,
  type FileStatus,
  type FileSystem,
} from '../../runtime/index.js';

/** A host with no files behaves as an empty disk. */
export function files(): FileSystem {
  const { fileSystem } = realm.host;
  if (fileSystem === undefined) throw fileError('ENOENT');
  return fileSystem;
}

export function checkPath(path: string, position = 0): string {
  if (path.includes('\0')) throw argumentError(position, 'must not contain any null bytes');
  return path;
}

/** An absolute path. Its `..` is left to the file system, since it may follow a link. */
export function hostPath(name: string): string {
  if (name === '') throw fileError('ENOENT');
  const path = name.replace(/^file:\/\//i, '');
  return isAbsolute(path) ? path : `${realm.workingDirectory}/${path}`;
}

function isName(name: string): boolean {
  return name !== '' && !name.includes('\0');
}

export function statusOf(name: string, followLinks = true): FileStatus | undefined {
  return isName(name) ? realm.host.fileSystem?.status(hostPath(name), followLinks) : undefined;
}

export function isPermitted(name: string, permission: number): boolean {
  return isName(name) && (realm.host.fileSystem?.permits(hostPath(name), permission) ?? false);
}

export function realPathOf(name: string): string | undefined {
  return realm.host.fileSystem?.realPath(hostPath(name || '.'));
}

/** The program's `umask`. That of the process, which a thread cannot change, applies as well. */
export const creationMask = perRealm(() => ({ mask: 0o022 }));
