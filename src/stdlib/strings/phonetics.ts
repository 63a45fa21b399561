/** Keys for how English words sound. */
import { argumentError, builtin, upperCase, upToNullByte } from '../../runtime/index.js';
import { isLetter } from './byte-set.js';

/** From A to Z. A 0 is not written, but separates equal digits. */
const SOUNDEX_DIGITS = '01230120022455012623010202';

export const soundex = builtin('soundex(string $string): string', (text: string): string => {
  let key = '';
  let last = '';
  for (const letter of upperCase(text).replace(/[^A-Z]+/g, '')) {
    const digit = SOUNDEX_DIGITS[letter.charCodeAt(0) - 65];
    if (key === '') key = letter;
    else if (digit !== last && digit > '0') key += digit;
    last = digit;
  }
  return key.padEnd(4, '0').slice(0, 4);
});

/** A phoneme, and how many letters it stands for if that is more than one. */
type Sound = [phoneme: string, letters?: number];

function initialSound(word: string): Sound {
  if (/^(?:AE|[GKP]N|WR)/.test(word)) return [word[1], 2];
  if (/^W[HAEIOU]/.test(word)) return ['W', 2];
  if (/^[AEIOU]/.test(word)) return [word[0]];
  return word[0] === 'X' ? ['S'] : ['', 0];
}

function soundOfG(before: string, after: string): Sound {
  if (after[0] === 'H') return /[BDH]..$|H...$/s.test(before) ? [''] : ['F', 2];
  if (/^N(?:ED|(?![A-Z]))/.test(after)) return [''];
  return [/^[EIY]/.test(after) && !before.endsWith('G') ? 'J' : 'K'];
}

function soundOf(letter: string, before: string, after: string): Sound {
  switch (letter) {
    case 'B':
      return [before.endsWith('M') ? '' : 'B'];
    case 'C':
      if (/^[EIY]/.test(after)) return [after.startsWith('IA') ? 'X' : before.endsWith('S') ? '' : 'S', 2];
      return after[0] === 'H' ? ['X', 2] : ['K'];
    case 'D':
      return /^G[EIY]/.test(after) ? ['J', 2] : ['T'];
    case 'G':
      return soundOfG(before, after);
    case 'H':
      return [/^[AEIOU]/.test(after) && !/[CGPST]$/.test(before) ? 'H' : ''];
    case 'K':
      return [before.endsWith('C') ? '' : 'K'];
    case 'P':
      return [after[0] === 'H' ? 'F' : 'P'];
    case 'S':
      return after[0] === 'H' ? ['X', 2] : [/^I[AO]/.test(after) ? 'X' : 'S'];
    case 'T':
      return after[0] === 'H' ? ['0', 2] : [/^I[AO]/.test(after) ? 'X' : after.startsWith('CH') ? '' : 'T'];
    case 'W':
    case 'Y':
      return [/^[AEIOU]/.test(after) ? letter : ''];
    case 'Q':
      return ['K'];
    case 'V':
      return ['F'];
    case 'X':
      return ['KS'];
    case 'Z':
      return ['S'];
    default:
      return ['FJLMNR'.includes(letter) ? letter : ''];
  }
}

export const metaphone = builtin(
  'metaphone(string $string, int $max_phonemes = 0): string',
  (text: string, most: number): string => {
    if (most < 0) throw argumentError(1, 'must be greater than or equal to 0');
    const word = upperCase(upToNullByte(text)).replace(/^[^A-Z]+/, '');
    let key = '';
    let index = 0;
    const add = ([phoneme, letters = 1]: Sound): void => {
      key += phoneme;
      index += letters;
    };
    add(initialSound(word));
    while (index < word.length && (most === 0 || key.length < most)) {
      const letter = word[index];
      if (!isLetter(word.charCodeAt(index)) || (letter === word[index - 1] && letter !== 'C')) index++;
      else add(soundOf(letter, word.substring(index - 4, index), word.slice(index + 1, index + 4)));
    }
    return key;
  },
);
