/** UTF-8 as PHP's HTML and Latin-1 functions read it. */

/** One well-formed character beyond ASCII. */
export const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf])[\x80-\xbf]/y;

/** What counts as one fault: a bad sequence ends before any byte that could start a good one. */
export const UTF8_FAULT =
  /[\xc2-\xdf][\x80-\xc1\xf5-\xff]?|[\xe0-\xef][\x80-\xc1\xf5-\xff]{0,2}|[\xf0-\xf4][\x80-\xc1\xf5-\xff]{0,3}|./sy;

/** How many bytes a sticky pattern matches at `index`. */
export function matchLength(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex - index : 0;
}
