/**
 * To V8 a string that has grown by `+` is a rope of all its pieces, which the collector must copy and keep. Made of
 * short pieces, it is some thirty times the size of its text.
 */
import { firstByte } from './text.js';

/** A rope of fewer pieces dies young, or is no burden. */
const FEWEST_APPENDS = 8192;

/** Since a string was last flattened, to whichever string. */
let appends = 0;

/** The result of a `.=`. Now and then it is flattened, at a cost of at most 16 copied bytes for each append. */
export function grown(text: string): string {
  appends = (appends + 1) | 0;
  return text.length > FEWEST_APPENDS ? flattenedIfDue(text) : text;
}

function flattenedIfDue(text: string): string {
  // Reading a byte is what flattens it.
  if (appends > FEWEST_APPENDS + (text.length >> 4) && firstByte(text) >= 0) appends = 0;
  return text;
}
