import fs from 'node:fs';
import { dirname } from 'node:path';
import { writeAtomically } from '../hosts/node/atomic-write.js';
import { PHP_EXTENSION } from '../project/disk.js';
import { explaining, Refusal } from './command.js';
import { fileIdentity } from './inputs.js';

export interface Output {
  readonly path: string;
  readonly content: string;
}

/** Writes nothing unless every output is safe to write: none may replace an input, under any name, or be PHP. */
export function writeOutputs(outputs: readonly Output[], inputPaths: readonly string[]): void {
  const identityOf = (path: string): string | undefined =>
    fs.existsSync(path) ? fileIdentity(fs.statSync(path, { bigint: true })) : undefined;
  const inputs = new Map(inputPaths.map((path) => [identityOf(path), path]));
  inputs.delete(undefined);
  const taken = new Set<string>();
  for (const { path } of outputs) {
    const input = inputs.get(identityOf(path));
    if (input !== undefined) throw new Refusal(`the output ${path} would overwrite the input ${input}`);
    if (PHP_EXTENSION.test(path)) throw new Refusal(`the output ${path} is named like a PHP file`);
    if (taken.has(path)) throw new Refusal(`two inputs would both be written to ${path}`);
    taken.add(path);
  }
  for (const { path, content } of outputs) {
    explaining(`cannot write ${path}`, () => {
      fs.mkdirSync(dirname(path), { recursive: true });
      writeAtomically(path, content);
    });
  }
}
