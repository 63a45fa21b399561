export function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:)?[\\/]/i.test(path);
}

export function directoryOf(path: string): string {
  const end = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
  return end < 0 ? '.' : path.slice(0, end || 1);
}

/** `path` from `directory`, with no `.`, `..` or doubled slash. */
export function absolutePath(path: string, directory: string): string {
  const [root, ...segments] = (isAbsolute(path) ? path : `${directory}/${path}`).split('/');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '..') kept.pop();
    else if (segment !== '.' && segment !== '') kept.push(segment);
  }
  return root !== '' && kept.length === 0 ? root : `${root}/${kept.join('/')}`;
}
