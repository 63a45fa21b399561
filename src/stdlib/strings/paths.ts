import { argumentError, builtin, mapOf, type PhpArray } from '../../runtime/index.js';

export const PATHINFO_DIRNAME = 1;
export const PATHINFO_BASENAME = 2;
export const PATHINFO_EXTENSION = 4;
export const PATHINFO_FILENAME = 8;
export const PATHINFO_ALL = 15;

function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}

function lastSegment(path: string): string {
  const trimmed = withoutTrailingSlashes(path);
  return trimmed.slice(trimmed.lastIndexOf('/') + 1);
}

function parentOf(path: string): string {
  const trimmed = withoutTrailingSlashes(path);
  if (trimmed === '') return path && '/';
  const slash = trimmed.lastIndexOf('/');
  return slash < 0 ? '.' : withoutTrailingSlashes(trimmed.slice(0, slash)) || '/';
}

export const basename = builtin(
  'basename(string $path, string $suffix = ""): string',
  (path: string, suffix: string): string => {
    const name = lastSegment(path);
    return name !== suffix && name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
  },
);

export const dirname = builtin(
  'dirname(string $path, int $levels = 1): string',
  (path: string, levels: number): string => {
    if (levels < 1) throw argumentError(1, 'must be greater than or equal to 1');
    for (let child; levels > 0 && child !== path; levels--) path = parentOf((child = path));
    return path;
  },
);

export const pathinfo = builtin(
  'pathinfo(string $path, int $flags = PATHINFO_ALL): array|string',
  (path: string, flags: number = PATHINFO_ALL): PhpArray | string => {
    const name = lastSegment(path);
    const dot = name.lastIndexOf('.');
    const parts: [string, string][] = [];
    if (flags & PATHINFO_DIRNAME && path !== '') parts.push(['dirname', parentOf(path)]);
    if (flags & PATHINFO_BASENAME) parts.push(['basename', name]);
    if (flags & PATHINFO_EXTENSION && dot >= 0) parts.push(['extension', name.slice(dot + 1)]);
    if (flags & PATHINFO_FILENAME) parts.push(['filename', dot < 0 ? name : name.slice(0, dot)]);
    return flags === PATHINFO_ALL ? mapOf(parts) : (parts[0]?.[1] ?? '');
  },
);
