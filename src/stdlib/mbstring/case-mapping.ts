/** Unicode's case mappings, derived from the two that JS has. */
import { isLetter, isListed } from '../strings/byte-set.js';
import { codesOf, isScalarValue } from './encodings/encoding.js';

export type Casing = 'upper' | 'lower' | 'title' | 'fold';

const CASED = /\p{Cased}/u;
const IGNORABLE = /\p{Case_Ignorable}/u;
const CAPITAL_SIGMA = 'Σ';

function titleCase(character: string): string {
  if (character < 'ß') return character.toUpperCase();
  if (/[\u10d0-\u10ff]/.test(character)) return character;
  // The digraphs DŽ, LJ, NJ and DZ have a form between their capital and small ones.
  if (/[\u01c4-\u01cc\u01f1-\u01f3]/.test(character))
    return String.fromCharCode(character.toUpperCase().charCodeAt(0) + 1);
  const upper = character.toUpperCase();
  // An iota subscript stays one.
  if (/[\u1f80-\u1fff]/.test(character) && upper.length > 1 && upper.endsWith('\u0399')) {
    const spelled = upper.slice(0, -1) + '\u0345';
    return spelled.normalize().length === 1 ? spelled.normalize() : spelled;
  }
  return upper.replace(/(?<=\p{Lu})[^]+/u, (rest) => rest.toLowerCase());
}

function foldCase(character: string): string {
  if (character === 'ı') return character;
  return /\p{Script=Cherokee}/u.test(character)
    ? character.toUpperCase()
    : character.toLowerCase().toUpperCase().toLowerCase();
}

function fullMapping(character: string, casing: Casing): string {
  if (casing === 'upper') return character.toUpperCase();
  return casing === 'lower'
    ? character.toLowerCase()
    : casing === 'title'
      ? titleCase(character)
      : foldCase(character);
}

/** One character for one. */
function simpleMapping(character: string, casing: Casing): string {
  if (character === 'İ' && casing === 'lower') return 'i';
  const duplicate = casing === 'fold' ? '\u1fd3\u1fe3\ufb05'.indexOf(character) : -1;
  if (duplicate >= 0) return '\u0390\u03b0\ufb06'[duplicate];
  const candidates = [
    fullMapping(character, casing),
    fullMapping(character, casing === 'upper' || casing === 'title' ? 'title' : 'lower'),
  ];
  return candidates.find((mapped) => [...mapped].length === 1) ?? character;
}

function characterOf(code: number): string {
  return isScalarValue(code) ? String.fromCodePoint(code) : '';
}

/** Whether the nearest character in a direction, case-ignorable ones aside, has a case. */
function isBesideLetter(codes: number[], index: number, step: number): boolean {
  do index += step;
  while (IGNORABLE.test(characterOf(codes[index])));
  return CASED.test(characterOf(codes[index]));
}

/** Whether a word is going on after the character. The marks that Unicode calls case-ignorable neither start one nor end one. */
export function leavesInWord(code: number, wasInWord: boolean): boolean {
  if (code < 128) return isLetter(code) || (wasInWord && isListed(code, "'.:^`"));
  return IGNORABLE.test(characterOf(code)) ? wasInWord : CASED.test(characterOf(code));
}

function mapCharacter(
  codes: number[],
  index: number,
  casing: Casing,
  simple: boolean,
  turkish: boolean,
): string {
  let character = characterOf(codes[index]);
  if (turkish)
    character =
      casing === 'upper' || casing === 'title'
        ? character.replace('i', 'İ')
        : character.replace('I', 'ı').replace('İ', 'i');
  if (simple) return simpleMapping(character, casing);
  const endsWord =
    character === CAPITAL_SIGMA && isBesideLetter(codes, index, -1) && !isBesideLetter(codes, index, 1);
  return endsWord && casing === 'lower' ? 'ς' : fullMapping(character, casing);
}

export function mapCase(codes: number[], casing: Casing, simple: boolean, turkish = false): number[] {
  const mapped: number[] = [];
  for (let index = 0, inWord = false; index < codes.length; index++) {
    const code = codes[index];
    const wanted = inWord ? 'lower' : casing;
    if (casing === 'title' && isScalarValue(code)) inWord = leavesInWord(code, inWord);
    if (!isScalarValue(code) || (code < 128 && !isLetter(code))) mapped.push(code);
    else if (code < 128 && !turkish)
      mapped.push(wanted === 'upper' || wanted === 'title' ? code & ~32 : code | 32);
    else {
      const text = mapCharacter(codes, index, wanted, simple, turkish);
      if (text.length === 1) mapped.push(text.charCodeAt(0));
      else mapped.push(...codesOf(text));
    }
  }
  return mapped;
}
