import { isDigit, isSpace } from './byte-set.js';

/** The byte at `index`, with C's terminator beyond the end. */
function byteAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : 0;
}

function skipLeadingZeros(text: string): number {
  let index = 0;
  while (text[index] === '0' && isDigit(byteAt(text, index + 1))) index++;
  return index;
}

function endOfDigits(text: string, index: number): number {
  while (isDigit(byteAt(text, index))) index++;
  return index;
}

/** A run that starts with a zero is a fraction, and compares digit by digit. Otherwise the longer is larger. */
function compareRuns(left: string, right: string): number {
  if (left[0] !== '0' && right[0] !== '0' && left.length !== right.length)
    return left.length < right.length ? -1 : 1;
  return left < right ? -1 : left > right ? 1 : 0;
}

function folded(byte: number): number {
  return byte >= 97 && byte <= 122 ? byte - 32 : byte;
}

/** The order of `strnatcmp`, in which `a9` comes before `a10`: -1, 0 or 1. */
export function compareNaturally(left: string, right: string, ignoresCase = false): number {
  if (left === '' || right === '') return Math.sign(left.length - right.length);
  let leftIndex = skipLeadingZeros(left);
  let rightIndex = skipLeadingZeros(right);
  const byEnds = (): number => +(rightIndex >= right.length) - +(leftIndex >= left.length);
  do {
    while (isSpace(byteAt(left, leftIndex))) leftIndex++;
    while (isSpace(byteAt(right, rightIndex))) rightIndex++;
    if (isDigit(byteAt(left, leftIndex)) && isDigit(byteAt(right, rightIndex))) {
      const order = compareRuns(
        left.slice(leftIndex, (leftIndex = endOfDigits(left, leftIndex))),
        right.slice(rightIndex, (rightIndex = endOfDigits(right, rightIndex))),
      );
      if (order !== 0) return order;
      if (leftIndex === left.length || rightIndex === right.length) break;
    }
    const leftByte = byteAt(left, leftIndex++);
    const rightByte = byteAt(right, rightIndex++);
    const difference = ignoresCase ? folded(leftByte) - folded(rightByte) : leftByte - rightByte;
    if (difference !== 0) return Math.sign(difference);
  } while (leftIndex < left.length && rightIndex < right.length);
  return byEnds();
}
