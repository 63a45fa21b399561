/** Runs PHP's command line in @php-wasm/node, which is no dependency: install it to have it timed. */
import { loadNodeRuntime, useHostFilesystem } from '@php-wasm/node';
import { PHP } from '@php-wasm/universal';

const php = new PHP(await loadNodeRuntime('8.5', { emscriptenOptions: { processId: 1 } }));
useHostFilesystem(php);
const response = await php.cli(['php', ...process.argv.slice(2)]);
const output = await response.stdoutBytes;
const exitCode = await response.exitCode;
process.stdout.write(output, () => process.exit(exitCode));
