/** The entry of every command but `run`, which has `runner/launch.ts`. */
import { answerStandardOption, UsageError, type Command } from './command.js';
import { invoke } from './invoke.js';

/** Loaded on demand, so that one command does not wait for what another needs. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['compile', () => import('./commands/compile.js')],
  ['build', () => import('./commands/build.js')],
  ['types', () => import('./commands/types.js')],
  ['check', () => import('./commands/check.js')],
]);

const HELP = `Phlower compiles PHP 8.5 to JavaScript.

Usage: phlower COMMAND [options]

  run       run a PHP program, as php would
  compile   write PHP files as JS modules that import the runtime
  build     make one self-contained module of a program
  types     write TypeScript declarations for PHP files
  check     list what Phlower lacks to run some code

  -h, --help      show this, or after a command its own help
  -v, --version   show the version
`;

function refuse([name]: string[]): never {
  answerStandardOption(name === 'help' ? '--help' : name);
  if (name === undefined) throw new UsageError('name a command');
  const hint = /\.php$/i.test(name) ? `; to run it, use "phlower run ${name}"` : '';
  throw new UsageError(`unknown command "${name}"${hint}`);
}

const [name, ...words] = process.argv.slice(2);
const command = await COMMANDS.get(name)?.();
if (command === undefined) await invoke('phlower', { help: HELP, main: refuse }, [name]);
else await invoke(`phlower ${name}`, command, words);
