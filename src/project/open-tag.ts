import { decodeSource } from '../compiler/syntax/source.js';

export const NO_OPEN_TAG =
  'the file has no "<?php" tag, so all of it is text to print and none of it is code';

export function lacksOpenTag(source: Uint8Array): boolean {
  if (source[0] === 0x3c && source[1] === 0x3f) return false;
  const text = decodeSource(source);
  return !text.includes('<?') && text.trim() !== '';
}
