/** Counting with letters and digits: `Az` is followed by `Ba`. */
import { argumentError, builtin, incrementText } from '../../runtime/index.js';

function checkAlphanumeric(text: string): void {
  if (text === '') throw argumentError(0, 'must not be empty');
  if (/[^A-Za-z\d]/.test(text))
    throw argumentError(0, 'must be composed only of alphanumeric ASCII characters');
}

export const str_increment = builtin('str_increment(string $string): string', (text: string): string => {
  checkAlphanumeric(text);
  return incrementText(text);
});

export const str_decrement = builtin('str_decrement(string $string): string', (text: string): string => {
  checkAlphanumeric(text);
  if (/^(?:0|[aA]$)/.test(text)) throw argumentError(0, `"${text}" is out of decrement range`);
  let tail = '';
  for (let index = text.length - 1; index >= 0; index--) {
    const wrapped = 'zZ9'['aA0'.indexOf(text[index])];
    if (wrapped === undefined) {
      const result = text.slice(0, index) + String.fromCharCode(text.charCodeAt(index) - 1) + tail;
      return result.length > 1 && result[0] === '0' ? result.slice(1) : result;
    }
    tail = wrapped + tail;
  }
  return tail.slice(1);
});
