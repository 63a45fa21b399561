/** Runs the cases that it is sent, one after another, each in a realm of its own. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { nodeFileSystem, processInformation } from '../../dist/hosts/node/index.js';
import { run } from '../../dist/index.js';
import { firstDifference, fullDifference } from './difference.js';
import { matches, normalize, parseCase } from './phpt.js';

const fileSystem = nodeFileSystem();

/** `undefined` when the case passes. */
function failureOf({ casePath, scriptPath, detail, lifetimes }) {
  const { source, expected, isPattern } = parseCase(readFileSync(casePath, 'latin1'));
  if (!existsSync(scriptPath) || readFileSync(scriptPath, 'latin1') !== source) {
    mkdirSync(dirname(scriptPath), { recursive: true });
    writeFileSync(scriptPath, source, 'latin1');
  }
  const { bytes } = run(Buffer.from(source, 'latin1'), {
    filename: scriptPath,
    workingDirectory: dirname(scriptPath),
    environment: { PATH: process.env.PATH },
    process: processInformation(),
    fileSystem,
    lifetimes,
  });
  const actual = normalize(Buffer.from(bytes).toString('latin1'));
  if (matches(expected, actual, isPattern)) return undefined;
  if (detail === 'none') return '';
  const shortened = actual.replaceAll(dirname(scriptPath), '.');
  return (detail === 'full' ? fullDifference : firstDifference)(expected, shortened, isPattern);
}

process.on('message', (task) => {
  try {
    process.send({ failure: failureOf(task) });
  } catch (thrown) {
    const lines = String(thrown?.stack ?? thrown?.constructor?.name).split('\n');
    process.send({ failure: `  crashed: ${lines.slice(0, task.detail === 'full' ? 9 : 2).join('\n')}` });
  }
});
process.send({});
