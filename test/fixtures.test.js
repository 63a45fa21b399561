import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { nodeFileSystem } from '../dist/hosts/node/index.js';
import { run } from '../dist/index.js';
import { listFixtures, transcript } from '../scripts/fixtures.js';

for (const { name, path, outputPath } of listFixtures()) {
  test(name, () => {
    const { bytes, exitCode } = run(readFileSync(path), {
      filename: path,
      workingDirectory: dirname(path),
      fileSystem: nodeFileSystem(),
    });
    expect(transcript(bytes, exitCode)).toBe(readFileSync(outputPath, 'latin1'));
  });
}
