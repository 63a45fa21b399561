/** How offsets and lengths count: a negative one from the end, and one out of range as the nearest end. */
import { fatal } from '../../runtime/index.js';

/** The longest string that every JS engine holds. */
const LONGEST_STRING = 2 ** 29 - 24;

export function startOf(text: string, offset: number): number {
  return offset < 0 ? Math.max(text.length + offset, 0) : Math.min(offset, text.length);
}

export function endOf(text: string, start: number, length: number | null): number {
  if (length === null) return text.length;
  return length < 0 ? Math.max(text.length + length, start) : Math.min(start + length, text.length);
}

/** Ends the program as PHP does at its memory limit. */
export function checkAllocation(length: number): void {
  if (length > LONGEST_STRING)
    fatal(
      `Allowed memory size of ${LONGEST_STRING} bytes exhausted (tried to allocate ${BigInt(length)} bytes)`,
    );
}
