/**
 * `'row' . $number` in a loop, which is how keys are often made. Giving the same string each time saves making
 * it, hashing it and comparing its bytes.
 */
import { interned } from './text.js';
import type { Int } from './value.js';

const KEPT = 2048;

export class Prefix {
  readonly strings: (string | undefined)[] = [];

  constructor(readonly text: string) {}
}

export function prefix(text: string): Prefix {
  return new Prefix(text);
}

export function numbered({ text, strings }: Prefix, number: Int): string {
  if (typeof number !== 'number' || number < 0 || number >= KEPT) return text + number;
  while (strings.length <= number) strings.push(undefined);
  return (strings[number] ??= interned(text + number));
}
