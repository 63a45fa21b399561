/** Unicode's case mappings, derived from the two that JS has. */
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

/** Whether the nearest character in a direction, case-ignorable ones aside, has a case. */
function isBesideLetter(characters: string[], index: number, step: number): boolean {
  do index += step;
  while (IGNORABLE.test(characters[index] ?? ''));
  return CASED.test(characters[index] ?? '');
}

export function mapCase(codes: number[], casing: Casing, simple: boolean, turkish = false): number[] {
  const characters = codes.map((code) => (isScalarValue(code) ? String.fromCodePoint(code) : ''));
  const mapped: number[] = [];
  let inWord = false;
  characters.forEach((character, index) => {
    if (character === '') return void mapped.push(codes[index]);
    const wanted = casing === 'title' && inWord ? 'lower' : casing;
    if (casing === 'title' && !IGNORABLE.test(character)) inWord = CASED.test(character);
    if (turkish)
      character =
        wanted === 'upper' || wanted === 'title'
          ? character.replace('i', 'İ')
          : character.replace('I', 'ı').replace('İ', 'i');
    const endsWord =
      character === CAPITAL_SIGMA &&
      isBesideLetter(characters, index, -1) &&
      !isBesideLetter(characters, index, 1);
    const text = simple
      ? simpleMapping(character, wanted)
      : endsWord && wanted === 'lower'
        ? 'ς'
        : fullMapping(character, wanted);
    if (text.length === 1) mapped.push(text.charCodeAt(0));
    else mapped.push(...codesOf(text));
  });
  return mapped;
}
