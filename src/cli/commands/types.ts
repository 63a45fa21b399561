import { declarationFile } from '../../project/declaration-files.js';
import { discoverImport } from '../../project/imports.js';
import { compileFile } from '../../project/plan.js';
import { describeProblem, isError } from '../../project/problems.js';
import { Refusal, UsageError } from '../command.js';
import { readInputs } from '../inputs.js';
import { parseOptions } from '../options.js';
import { writeOutputs } from '../outputs.js';
import { parseSettings } from '../runner/settings.js';

export const help = `Usage: phlower types PATH... [-d include_path=PATHS]

Writes TypeScript declarations beside each PHP file, so that tsc can check the code that imports it:
cart.php.d.ts for cart.php, or cart.d.php.ts where tsconfig.json has allowArbitraryExtensions.
`;

export function main(words: string[]): number {
  const { values, positionals } = parseOptions(words, {
    define: { type: 'string', short: 'd', multiple: true, default: [] },
  });
  if (positionals.length === 0) throw new UsageError('name the PHP files or directories to describe');
  const { include_path: includePath } = parseSettings(values.define);
  const paths = readInputs(positionals).map(({ path }) => path);
  const outputs = paths.map((path) => {
    const discovery = discoverImport(path, { includePath });
    const failure = compileFile(discovery.entry, { kind: 'unit' }).problems.find(isError);
    if (failure !== undefined) throw new Refusal(describeProblem(failure).trimEnd());
    const file = declarationFile(discovery);
    if (file.isTaken) throw new Refusal(`${file.path} exists and was not written by Phlower`);
    return file;
  });
  writeOutputs(outputs, paths);
  return 0;
}
