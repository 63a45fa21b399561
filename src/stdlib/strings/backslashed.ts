import type { ByteSet } from './byte-set.js';

/** Puts a backslash before each byte of `set`, which `spell` may write in another way. */
export function backslashed(text: string, set: ByteSet, spell: (byte: number) => string): string {
  let result = '';
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    if (set[byte] === 0) continue;
    result += `${text.slice(copied, index)}\\${spell(byte)}`;
    copied = index + 1;
  }
  return copied === 0 ? text : result + text.slice(copied);
}
