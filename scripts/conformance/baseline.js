/** The names of the cases that pass: a line for each folder, then the names in it. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path/posix';

export function readBaseline(file) {
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  return new Set(
    lines.flatMap((line) => {
      const [folder, ...names] = line.split('\t');
      return names.map((name) => join(folder, `${name}.phpt`));
    }),
  );
}

export function writeBaseline(file, paths) {
  const folders = new Map();
  for (const path of [...paths].sort()) {
    if (!folders.has(dirname(path))) folders.set(dirname(path), []);
    folders.get(dirname(path)).push(basename(path, '.phpt'));
  }
  const lines = [...folders].map(([folder, names]) => `${[folder, ...names].join('\t')}\n`);
  writeFileSync(file, lines.sort().join(''));
}
