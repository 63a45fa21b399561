import { InformationRequest, Refusal, UsageError, type Command } from './command.js';

/** Runs a command, which the user typed as `title`, and sets the exit code. */
export async function invoke(title: string, command: Command, words: string[]): Promise<void> {
  try {
    process.exitCode = await command.main(words);
  } catch (thrown) {
    if (thrown instanceof InformationRequest) {
      const { print, version } = await import('./terminal.js');
      return print(thrown.subject === 'help' ? command.help : `phlower ${version()}\n`);
    }
    if (!(thrown instanceof Refusal)) throw thrown;
    console.error(`phlower: ${thrown.message}`);
    if (thrown instanceof UsageError) console.error(`See "${title} --help".`);
    process.exitCode = thrown.exitCode;
  }
}
