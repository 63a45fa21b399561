/** Moving, removing and linking files, and setting their attributes. */
import { argumentError, builtin, fileError, listOf, realm, type Body } from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { succeeds } from './failures.js';
import { STREAM_META_ACCESS, STREAM_META_TOUCH } from './flags.js';
import { creationMask, files, hostPath, statusOf, wrapperOf } from './places.js';

export const unlink = builtin(
  'unlink(string $filename, $context = null): bool',
  (path: string): boolean =>
    wrapperOf(path)?.perform('unlink', path) ??
    succeeds(
      () => files().removeFile(hostPath(withoutNullBytes(path))),
      ({ text }) => `unlink(${path}): ${text}`,
    ),
);

export const rename = builtin(
  'rename(string $from, string $to, $context = null): bool',
  (from: string, to: string): boolean =>
    wrapperOf(from)?.perform('rename', from, to) ??
    succeeds(
      () => files().rename(hostPath(withoutNullBytes(from)), hostPath(withoutNullBytes(to, 1))),
      ({ text }) => `rename(${from},${to}): ${text}`,
    ),
);

export const chmod = builtin(
  'chmod(string $filename, int $permissions): bool',
  (path: string, permissions: number): boolean =>
    wrapperOf(path)?.perform('stream_metadata', path, STREAM_META_ACCESS, permissions) ??
    succeeds(
      () => files().setPermissions(hostPath(withoutNullBytes(path)), permissions & 0o7777),
      ({ text }) => `chmod(): ${text}`,
    ),
);

export const touch = builtin(
  'touch(string $filename, ?int $mtime = null, ?int $atime = null): bool',
  (path: string, mtime: number | null, atime: number | null): boolean => {
    if (withoutNullBytes(path) === '') return false;
    if (mtime === null && atime !== null)
      throw argumentError(1, 'cannot be null when argument #3 ($atime) is an integer');
    const wrapper = wrapperOf(path);
    if (wrapper)
      return wrapper.perform(
        'stream_metadata',
        path,
        STREAM_META_TOUCH,
        listOf(mtime === null ? [] : [mtime, atime ?? mtime]),
      );
    const modified = mtime ?? Math.floor((realm.host.now?.() ?? Date.now()) / 1000);
    const exists =
      statusOf(path) !== undefined ||
      succeeds(
        () =>
          files()
            .open(hostPath(path), { write: true, create: true }, 0o666 & ~creationMask().mask)
            .close(),
        ({ text }) => `touch(): Unable to create file ${path} because ${text}`,
      );
    return (
      exists &&
      succeeds(
        () => files().setTimes(hostPath(path), atime ?? modified, modified),
        ({ text }) => `touch(): Utime failed: ${text}`,
      )
    );
  },
);

export const umask = builtin('umask(?int $mask = null): int', (mask: number | null): number => {
  const state = creationMask();
  const previous = state.mask;
  if (mask !== null) state.mask = mask & 0o777;
  return previous;
});

function linking(name: string, symbolic: boolean): Body {
  return builtin(`${name}(string $target, string $link): bool`, (target: string, path: string): boolean =>
    succeeds(
      () => {
        const system = files();
        if (system.makeLink === undefined) throw fileError('ENOTSUP');
        system.makeLink(
          symbolic ? withoutNullBytes(target) : hostPath(withoutNullBytes(target)),
          hostPath(withoutNullBytes(path, 1)),
          symbolic,
        );
      },
      ({ text }) => `${name}(): ${text}`,
    ),
  );
}

export const symlink = linking('symlink', true);
export const link = linking('link', false);

export const readlink = builtin('readlink(string $path): string|false', (path: string): string | false => {
  let target: string | undefined;
  succeeds(
    () => {
      target = files().readLink?.(hostPath(withoutNullBytes(path)));
      if (target === undefined) throw fileError('EINVAL');
    },
    ({ text }) => `readlink(): ${text}`,
  );
  return target ?? false;
});
