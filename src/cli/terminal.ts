import fs from 'node:fs';
import { writeBytes } from '../hosts/node/descriptors.js';
import { encodeUtf8 } from '../runtime/values/text.js';
import { explaining } from './command.js';

/** Writes to standard output. A reader that has gone, as `head` does, is no error. */
export function print(text: string): void {
  explaining('cannot write to standard output', () => {
    try {
      writeBytes(1, encodeUtf8(text));
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EPIPE') throw thrown;
    }
  });
}

export function version(): string {
  const text = fs.readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(text) as { version: string }).version;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
