import { decodeSource } from '../compiler/syntax/source.js';
import type { ProjectFile } from './discovery.js';
import type { Problem } from './problems.js';

export const NO_OPEN_TAG =
  'the file has no "<?php" tag, so all of it is text to print and none of it is code';

export function lacksOpenTag(source: Uint8Array): boolean {
  if (source[0] === 0x3c && source[1] === 0x3f) return false;
  const text = decodeSource(source);
  return !text.includes('<?') && text.trim() !== '';
}

export function openTagProblems({ real: file, source }: ProjectFile): Problem[] {
  if (!lacksOpenTag(source)) return [];
  const span = { start: 0, end: 0, line: 1, column: 0, endLine: 1 };
  return [{ diagnostic: { code: 'warning', severity: 'warning', message: NO_OPEN_TAG, file, span }, source }];
}
