/** Shows a bundle's scripts and data to PHP's file functions, in front of the host's own files. */
import { fileError, type FileSystem } from '../../runtime/program/file-system.js';
import { absolutePath } from '../../runtime/program/paths.js';
import { decodeUtf8, stringToBytes } from '../../runtime/values/text.js';
import { MemoryFileSystem } from '../memory-file-system.js';
import { VIRTUAL_ROOT, type BundleHost, type BundleLoader } from './bundle.js';

export function withBundledFiles(host: BundleHost): BundleHost {
  return { ...host, fileSystem: bundledFileSystem(host.loader, () => host.fileSystem) };
}

export function bundledFileSystem(
  { scripts, data }: BundleLoader,
  outer: () => FileSystem | undefined,
): FileSystem {
  const memory = new MemoryFileSystem();
  let written = 0;

  /** The bundle grows while modules are imported. A script exists, but its source is not there to read. */
  function bundled(): FileSystem {
    if (written === scripts.size + data.size) return memory;
    written = scripts.size + data.size;
    for (const path of new Set([...data.keys(), ...scripts.keys()])) {
      if (memory.status(path) !== undefined) continue;
      memory.writeFile(decodeUtf8(path), stringToBytes(data.get(path) ?? ''));
      memory.setPermissions(path, 0o444);
    }
    return memory;
  }

  function ownerOf(path: string): FileSystem {
    const isBundled = `${path}/`.startsWith(`${VIRTUAL_ROOT}/`) || data.has(path) || scripts.has(path);
    return (isBundled ? undefined : outer()) ?? bundled();
  }

  return {
    open(path, mode, permissions) {
      const canonical = absolutePath(path, '/');
      if (scripts.has(canonical) && !data.has(canonical)) throw fileError('EACCES');
      return ownerOf(path).open(path, mode, permissions);
    },
    status: (path, followLinks) => ownerOf(path).status(path, followLinks),
    realPath: (path) => ownerOf(path).realPath(path),
    permits: (path, permission) => ownerOf(path).permits(path, permission),
    readDirectory: (path) => ownerOf(path).readDirectory(path),
    makeDirectory: (path, permissions) => ownerOf(path).makeDirectory(path, permissions),
    removeDirectory: (path) => ownerOf(path).removeDirectory(path),
    removeFile: (path) => ownerOf(path).removeFile(path),
    rename: (from, to) => ownerOf(from).rename(from, to),
    setPermissions: (path, permissions) => ownerOf(path).setPermissions(path, permissions),
    setTimes: (path, atime, mtime) => ownerOf(path).setTimes(path, atime, mtime),
    makeLink: outer()?.makeLink?.bind(outer()),
    readLink: outer()?.readLink?.bind(outer()),
    get temporaryDirectory() {
      return (outer() ?? memory).temporaryDirectory;
    },
  };
}
