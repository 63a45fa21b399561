import fs from 'node:fs';
import { join } from 'node:path';
import { PHP_EXTENSION } from '../project/disk.js';
import { explaining, Refusal } from './command.js';

export interface Input {
  /** As the user would write it. */
  readonly path: string;
  readonly source: Uint8Array;
}

export function isDirectory(path: string): boolean {
  return explaining(`cannot read ${path}`, () => fs.statSync(path)).isDirectory();
}

/** Each named file, whatever its extension, and the PHP files under each named directory. */
export function readInputs(paths: readonly string[]): Input[] {
  const seen = new Set<string>();
  const inputs: Input[] = [];
  function visit(path: string): void {
    // Links may lead to one place twice, or round in a circle.
    const identity = explaining(`cannot read ${path}`, () =>
      fileIdentity(fs.statSync(path, { bigint: true })),
    );
    if (seen.has(identity)) return;
    seen.add(identity);
    if (!isDirectory(path))
      return void inputs.push({
        path,
        source: explaining(`cannot read ${path}`, () => fs.readFileSync(path)),
      });
    for (const name of explaining(`cannot read ${path}`, () => fs.readdirSync(path)).sort()) {
      const child = join(path, name);
      if (name === 'node_modules' || name === '.git' || !fs.existsSync(child)) continue;
      if (PHP_EXTENSION.test(name) || isDirectory(child)) visit(child);
    }
  }
  paths.forEach(visit);
  if (inputs.length === 0) throw new Refusal(`there is no PHP file in ${paths.join(', ')}`);
  return inputs;
}

export function fileIdentity({ dev, ino }: fs.BigIntStats): string {
  return `${dev}:${ino}`;
}
