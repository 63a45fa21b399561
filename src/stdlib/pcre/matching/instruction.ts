import type { Reference } from '../syntax/tree.js';

export type Operation =
  /** Takes one member of the set. */
  | 'character'
  /** Take from `min` to `max` members. */
  | 'greedy'
  | 'possessive'
  | 'lazy'
  /** Where a greedy or a lazy run resumes. */
  | 'giveBack'
  | 'takeMore'
  /** Goes to `next`, and on failure to `other`. */
  | 'fork'
  | 'anchor'
  | 'searchStart'
  | 'stepBack'
  /** Stores the position. */
  | 'save'
  /** Sets the group `min` from the saved position to this one. */
  | 'capture'
  /** Goes to `other` if the position is the saved one. */
  | 'progress'
  /** Stores the number of choices, and the position in the next register. */
  | 'fence'
  /** Drops the choices made since a fence; `rewind` also goes back to its position. */
  | 'cut'
  | 'rewind'
  | 'backreference'
  /** Go to `next` if the condition holds, else to `other`. */
  | 'isSet'
  | 'isRecursing'
  | 'call'
  | 'return'
  | 'mark'
  /** End the attempt. The next starts nowhere, one character on, or at a saved position. */
  | 'commit'
  | 'prune'
  | 'skip'
  | 'fail'
  | 'accept';

/** Registers before these belong to the matcher; then come a start and an end for each group. */
export const FRAME = 0;
export const MARK = 1;
export const CAPTURES = 2;

/** One class for all operations keeps the matcher's loop monomorphic. */
export class Instruction {
  other: Instruction = this;
  min = 0;
  max = 0;
  /** The characters below 256 on which it does not fail at once, or null if it may succeed on none. */
  guard: Uint8Array | null = null;
  /** Which characters below 256 it takes. */
  table: Uint8Array | null = null;
  /** The source of an anchor, or of the test for other characters; each is compiled when first needed. */
  wide = '';
  narrow = '';
  wideTest: RegExp | null = null;
  narrowTest: RegExp | null = null;
  reference: Reference | null = null;

  constructor(
    readonly id: number,
    readonly operation: Operation,
    public next: Instruction,
    readonly register: number,
  ) {}
}
