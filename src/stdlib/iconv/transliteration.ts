/** ASCII spellings for `//TRANSLIT`. */
import { memoized } from '../../runtime/index.js';
import { isScalarValue } from '../mbstring/encodings/encoding.js';

/** Each word is a character and its spelling, where taking it apart does not give one. */
const SPELLINGS =
  "¡! ¢c £GBP ¥JPY ¦| ©(C) «<< \xad- ®(R) ±+/- µu ·. ¸, »>> ´' ÆAE ÐD ×x ØO ÞTH ßss æae ðd ÷/ øo þth ĐD đd ĦH ħh ıi ĸq ŁL łl ŊN ŋn " +
  "ŒOE œoe ŦT ŧt ƒf ʼ' ˆ^ ˜~ ẞSS ‐- ‑- ‒- –- —-- ―- ‘' ’' ‚, ‛' “\" ”\" „,, ‟\" †+ •o ‹< ›> ⁄/ €EUR ™(TM) ←<- →-> ↔<-> ⇒=> −- ≤<= ≥>= ≠!=";

let spellings: Map<string, string> | undefined;

export function transliterate(code: number): string {
  return isScalarValue(code) ? spellingOf(String.fromCodePoint(code)) : '?';
}

const spellingOf = memoized((character) => {
  const table = (spellings ??= new Map(SPELLINGS.split(' ').map((word) => [word[0], word.slice(1)])));
  const parts = character.normalize('NFKD').replace(/\p{Mn}/gu, '');
  const spelled = table.get(character) ?? Array.from(parts, (part) => table.get(part) ?? part).join('');
  if (!/^[ -~]*$/.test(spelled)) return '?';
  return /\d\/\d/.test(spelled) ? ` ${spelled} ` : spelled;
});
