import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

/**
 * The exports of the library's modules that can reach the host's files or process, themselves or through
 * what they import. A program that links none of them gets the smaller host.
 */
export async function machineBoundExports(directory) {
  const importers = new Map();
  const bound = new Set();
  for (const name of readdirSync(directory, { recursive: true })) {
    if (!name.endsWith('.js') || basename(name) === 'index.js') continue;
    const path = join(directory, name);
    const code = readFileSync(path, 'utf8');
    if (/\b(?:fileSystem|workingDirectory|host\.process)\b/.test(code)) bound.add(path);
    for (const [, specifier] of code.matchAll(/ from "(\.[^"]+)";$/gm)) {
      const imported = join(dirname(path), specifier);
      importers.set(imported, [...(importers.get(imported) ?? []), path]);
    }
  }
  for (const path of bound) importers.get(path)?.forEach((importer) => bound.add(importer));
  const modules = await Promise.all([...bound].map((path) => import(pathToFileURL(path))));
  return new Set(
    modules.flatMap((module) => Object.values(module)).filter((value) => typeof value === 'function'),
  );
}
