/** Repeating, padding and breaking into lines. */
import { argumentError, builtin } from '../../runtime/index.js';
import { checkAllocation } from './bounds.js';

export const STR_PAD_LEFT = 0;
export const STR_PAD_RIGHT = 1;
export const STR_PAD_BOTH = 2;

export const str_repeat = builtin(
  'str_repeat(string $string, int $times): string',
  (text: string, times: number): string => {
    if (times < 0) throw argumentError(1, 'must be greater than or equal to 0');
    checkAllocation(text.length * times);
    return text && text.repeat(times);
  },
);

export const str_pad = builtin(
  'str_pad(string $string, int $length, string $pad_string = " ", int $pad_type = STR_PAD_RIGHT): string',
  (text: string, length: number, padding: string, side: number = STR_PAD_RIGHT): string => {
    if (length <= text.length) return text;
    if (padding === '') throw argumentError(2, 'must not be empty');
    if (side < STR_PAD_LEFT || side > STR_PAD_BOTH)
      throw argumentError(3, 'must be STR_PAD_LEFT, STR_PAD_RIGHT, or STR_PAD_BOTH');
    checkAllocation(length);
    if (side === STR_PAD_LEFT) return text.padStart(length, padding);
    return (side === STR_PAD_BOTH ? text.padStart((length + text.length) >> 1, padding) : text).padEnd(
      length,
      padding,
    );
  },
);

export const wordwrap = builtin(
  'wordwrap(string $string, int $width = 75, string $break = "\\n", bool $cut_long_words = false): string',
  (text: string, width: number, lineBreak: string, cuts: boolean): string => {
    if (text === '') return text;
    if (lineBreak === '') throw argumentError(2, 'must not be empty');
    if (width === 0 && cuts) throw argumentError(3, 'cannot be true when argument #2 ($width) is 0');
    // A break that ends the text counts as one only where PHP can wrap in place.
    const lastBreak = lineBreak.length === 1 && !cuts ? text.length : text.length - lineBreak.length - 1;
    let result = '';
    let lineStart = 0;
    let lastSpace = 0;
    const breakByte = lineBreak.charCodeAt(0);
    for (let index = 0; index < text.length; index++) {
      const byte = text.charCodeAt(index);
      const isBreak = byte === breakByte && index <= lastBreak && text.startsWith(lineBreak, index);
      if (byte === 32) lastSpace = index;
      const endsAtSpace = byte === 32 || lineStart < lastSpace;
      if (!isBreak && !(index - lineStart >= width && (endsAtSpace || cuts))) continue;
      const end = isBreak || !endsAtSpace ? index : lastSpace;
      result += text.slice(lineStart, end) + lineBreak;
      lineStart = lastSpace = end + (isBreak ? lineBreak.length : +endsAtSpace);
      if (isBreak) index = lineStart - 1;
    }
    return result + text.slice(lineStart);
  },
);

export const nl2br = builtin(
  'nl2br(string $string, bool $use_xhtml = true): string',
  (text: string, xhtml: boolean): string => text.replace(/\r\n?|\n\r?/g, xhtml ? '<br />$&' : '<br>$&'),
);
