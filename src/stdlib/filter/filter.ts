import { calleeName, PhpArray, valueError, type PhpObject, type Value } from '../../runtime/index.js';

export interface Settings {
  readonly flags: number;
  /** An array of options, or for `FILTER_CALLBACK` the callback. */
  readonly options: Value | undefined;
}

/** Returns `undefined` for text that is not valid. */
export type Filter = (text: string, settings: Settings) => Value | undefined;

export function option({ options }: Settings, name: string): Value | undefined {
  return options instanceof PhpArray ? options.get(name) : undefined;
}

export function textOption(settings: Settings, name: string): string | undefined {
  const value = option(settings, name);
  return typeof value === 'string' ? value : undefined;
}

export function optionError(name: string, complaint: string): PhpObject {
  return valueError(`${calleeName()}(): "${name}" option ${complaint}`);
}

export function characterOption(settings: Settings, name: string): string | undefined {
  const character = textOption(settings, name);
  if (character !== undefined && character.length !== 1)
    throw optionError(name, 'must be one character long');
  return character;
}
