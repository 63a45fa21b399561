import { answerStandardOption, InformationRequest, Refusal, UsageError, type Command } from './command.js';

/** Loaded on demand, so that one command does not wait for what another needs. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['run', () => import('./commands/run.js')],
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

async function main([name, ...words]: string[]): Promise<number> {
  const command = await COMMANDS.get(name)?.();
  try {
    if (command !== undefined) return await command.main(words);
    answerStandardOption(name === 'help' ? '--help' : name);
    if (name === undefined) throw new UsageError('name a command');
    const hint = /\.php$/i.test(name) ? `; to run it, use "phlower run ${name}"` : '';
    throw new UsageError(`unknown command "${name}"${hint}`);
  } catch (thrown) {
    if (thrown instanceof InformationRequest) {
      const { print, version } = await import('./terminal.js');
      print(thrown.subject === 'help' ? (command?.help ?? HELP) : `phlower ${version()}\n`);
      return 0;
    }
    if (!(thrown instanceof Refusal)) throw thrown;
    console.error(`phlower: ${thrown.message}`);
    if (thrown instanceof UsageError) console.error(`See "phlower ${command ? `${name} ` : ''}--help".`);
    return thrown.exitCode;
  }
}

process.exitCode = await main(process.argv.slice(2));
