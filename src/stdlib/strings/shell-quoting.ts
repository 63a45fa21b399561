/** Quoting for a POSIX shell. Bytes that are not UTF-8 are dropped. */
import { builtin } from '../../runtime/index.js';
import { withoutNullBytes } from './null-bytes.js';
import { UTF8_SEQUENCE } from './utf8.js';

function wellFormed(text: string): string {
  return withoutNullBytes(text, 0).replace(new RegExp(`(${UTF8_SEQUENCE.source})|[\\x80-\\xff]`, 'g'), '$1');
}

function escapeSpecial(text: string, special: RegExp): string {
  return text.replace(special, '\\$&');
}

export const escapeshellarg = builtin(
  'escapeshellarg(string $arg): string',
  (text: string): string => `'${wellFormed(text).replaceAll("'", "'\\''")}'`,
);

export const escapeshellcmd = builtin('escapeshellcmd(string $command): string', (text: string): string =>
  // Only quotes that come in pairs stay as they are.
  escapeSpecial(wellFormed(text), /[#&;`|*?~<>^()[\]{}$\\\n]/g).replace(
    /(['"])(.*?)\1|['"]/gs,
    (lone, quote: string | undefined, inner: string) =>
      quote === undefined ? '\\' + lone : quote + escapeSpecial(inner, /['"]/g) + quote,
  ),
);
