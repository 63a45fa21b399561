/** Hebrew in ISO 8859-8, from reading order to the order of a display that only runs left to right. */
import { builtin } from '../../runtime/index.js';

const MIRRORED = '()[]<>\\/{}';

function isHebrew(character: string): boolean {
  return character >= '\xe0' && character <= '\xfa';
}

/** Blanks and punctuation, which take the direction of the Hebrew beside them. */
function isNeutral(character: string): boolean {
  return /[\t -/:-@[-`{-~]/.test(character);
}

function isNewline(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

function mirrored(character: string): string {
  return MIRRORED[MIRRORED.indexOf(character) ^ 1] ?? character;
}

/** Reverses the text, except within each run of other letters. The lines come out last first. */
function visualOrder(text: string): string[] {
  const reversed: string[] = [];
  let end = 0;
  for (
    let start = 0, hebrew = isHebrew(text[0]);
    start === 0 || end < text.length - 1;
    start = end + 1, hebrew = !hebrew
  ) {
    const continues = (next: string): boolean =>
      (isHebrew(next) || next === '\n' || (hebrew && isNeutral(next))) === hebrew;
    while (end < text.length - 1 && continues(text[end + 1])) end++;
    while (!hebrew && end > start && isNeutral(text[end]) && !'/-'.includes(text[end])) end--;
    for (let index = start; index <= end; index++)
      reversed.push(hebrew ? mirrored(text[index]) : text[start + end - index]);
  }
  return reversed.reverse();
}

export const hebrev = builtin(
  'hebrev(string $string, int $max_chars_per_line = 0): string',
  (text: string, width: number): string => {
    if (text === '') return text;
    const visual = visualOrder(text);
    let result = '';
    for (let end = visual.length; end > 0;) {
      let start = end - 1;
      let count = 0;
      while ((width === 0 || count < width) && start > 0) {
        count++;
        if (!isNewline(visual[--start])) continue;
        for (; isNewline(visual[start - 1]); start--) count++;
        break;
      }
      if (width > 0 && count >= width) {
        const gap = visual.slice(start, start + count).findIndex((character) => /[ \t\r\n]/.test(character));
        start += Math.max(gap, 0);
      }
      if (/[ \t]/.test(visual[start])) visual[start] = '\n';
      result += visual
        .slice(start, end)
        .join('')
        .replace(/^([\r\n]*)(.*)$/s, '$2$1');
      end = start;
    }
    return result;
  },
);
