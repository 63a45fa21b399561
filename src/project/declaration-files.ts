/** Where TypeScript finds the declarations of a PHP file. */
import fs from 'node:fs';
import { posix } from 'node:path';
import { DECLARATIONS_HEADER, emitDeclarations } from '../compiler/emit/declarations.js';
import { writeAtomically } from '../hosts/node/atomic-write.js';
import type { Discovery } from './discovery.js';
import { isFile, nearestWith } from './disk.js';

export interface DeclarationFile {
  readonly path: string;
  readonly content: string;
  /** Whether a file that Phlower did not write is in its place. */
  readonly isTaken: boolean;
}

function textOf(path: string): string | undefined {
  return isFile(path) ? fs.readFileSync(path, 'utf8') : undefined;
}

function configurationOf(path: string): string | undefined {
  const directory = nearestWith('tsconfig.json', posix.dirname(path));
  return directory && textOf(posix.join(directory, 'tsconfig.json'));
}

/** `cart.php.d.ts` needs no setting under a bundler. Node's resolution only finds `cart.d.php.ts`, which needs one. */
export function declarationFile({ entry, files }: Discovery): DeclarationFile {
  const isArbitrary = /"allowArbitraryExtensions"\s*:\s*true/.test(configurationOf(entry.real) ?? '');
  const path = isArbitrary ? entry.real.replace(/\.\w+$/, '.d$&.ts') : `${entry.real}.d.ts`;
  const content = emitDeclarations(
    entry.program,
    [...files.values()].map(({ program }) => program),
  );
  return { path, content, isTaken: textOf(path)?.startsWith(DECLARATIONS_HEADER) === false };
}

/** An unchanged file is not written, which would wake watchers. */
export function writeDeclarationsBeside(discovery: Discovery, isWanted: boolean | undefined): void {
  const { real, program } = discovery.entry;
  if (!(isWanted ?? configurationOf(real) !== undefined)) return;
  if (program.body.length === 0 || /\/(?:node_modules|vendor)\//.test(real)) return;
  const { path, content, isTaken } = declarationFile(discovery);
  if (!isTaken && textOf(path) !== content) writeAtomically(path, content);
}
