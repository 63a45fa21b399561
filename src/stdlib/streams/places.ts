/** From the names that PHP code uses to the host's files. */
import {
  fileError,
  isAbsolute,
  lowerCase,
  perRealm,
  realm,
  type FileStatus,
  type FileSystem,
} from '../../runtime/index.js';
import type { UserWrapper } from './user-wrapper.js';

export const BUILTIN_SCHEMES = ['php', 'file', 'data'];

/** The schemes that the program has registered, or with `null` unregistered. */
export const replacedSchemes = perRealm(() => new Map<string, UserWrapper | null>());

export function schemeOf(name: string): string {
  return lowerCase(/^(?:data(?=:)|[a-z\d+.-]{2,}(?=:\/\/))/i.exec(name)?.[0] ?? 'file');
}

export function wrapperOf(name: string): UserWrapper | undefined {
  const replaced = replacedSchemes();
  return (replaced.size > 0 && replaced.get(schemeOf(name))) || undefined;
}

/** A host with no files behaves as an empty disk. */
export function files(): FileSystem {
  const { fileSystem } = realm.host;
  if (fileSystem === undefined) throw fileError('ENOENT');
  return fileSystem;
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
  if (!isName(name)) return undefined;
  const wrapper = wrapperOf(name);
  return wrapper
    ? wrapper.status(name, followLinks)
    : realm.host.fileSystem?.status(hostPath(name), followLinks);
}

export function isPermitted(name: string, permission: number): boolean {
  // The program counts as the owner of a wrapper's files.
  if (wrapperOf(name)) return ((statusOf(name)?.mode ?? 0) & (permission << 6)) !== 0;
  return isName(name) && (realm.host.fileSystem?.permits(hostPath(name), permission) ?? false);
}

export function realPathOf(name: string): string | undefined {
  return realm.host.fileSystem?.realPath(hostPath(name || '.'));
}

/** What `realpath` gives, to which even `file://` is part of a relative path. */
export function canonicalPath(name: string): string | false {
  return realPathOf(/^file:/i.test(name) ? `./${name}` : name) ?? false;
}

/** The program's `umask`. That of the process, which a thread cannot change, applies as well. */
export const creationMask = perRealm(() => ({ mask: 0o022 }));

/** The names in a directory of the host, as C lists them. Throws the file system's error. */
export function directoryEntries(name: string): string[] {
  return ['.', '..', ...files().readDirectory(hostPath(name))];
}
