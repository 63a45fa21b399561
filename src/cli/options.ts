import { parseArgs, type ParseArgsConfig } from 'node:util';
import { LIFETIME_MODES, type LifetimeMode } from '../compiler/options.js';
import { answerStandardOption, UsageError } from './command.js';

type Options = NonNullable<ParseArgsConfig['options']>;

export function parseLifetimes(word: string | undefined): LifetimeMode {
  const mode = LIFETIME_MODES.find((each) => each === word);
  if (mode === undefined) throw new UsageError('--lifetimes takes auto, counted or off');
  return mode;
}

/** A command's options and paths, in any order. */
export function parseOptions<Known extends Options>(
  words: string[],
  options: Known,
): ReturnType<typeof parseArgs<{ options: Known; allowPositionals: true }>> {
  words.slice(0, words.includes('--') ? words.indexOf('--') : undefined).forEach(answerStandardOption);
  try {
    return parseArgs({ args: words, options, allowPositionals: true });
  } catch (thrown) {
    throw new UsageError((thrown as Error).message.replace(/\. To specify a positional.*/s, ''));
  }
}
