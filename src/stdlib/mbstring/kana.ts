/** Between the half-width and full-width forms of Japanese text. */
import { argumentError, builtin } from '../../runtime/index.js';
import { codesOf, isScalarValue } from './encodings/encoding.js';
import { encodeCodes, encodingArgument } from './state.js';

const FULL_WIDTH_SHIFT = 0xfee0;
const HIRAGANA_SHIFT = 0x60;
const CONFLICTS = 'Aa Ar An Ra Rr Na Nn Ss Mm HK hC hc kC kc Cc';

/** By flag: the ASCII characters that it widens, and that its small letter narrows. */
const ASCII_CLASSES = { A: /[!#-&(-[\]-}]/, R: /[A-Za-z]/, N: /\d/ };
const SYMBOLS = { narrow: '\\~\'"', wide: '\uffe5\uffe3\u2019\u201d' };

function shifted(character: string, distance: number): string {
  return String.fromCharCode(character.charCodeAt(0) + distance);
}

/** A half-width kana, perhaps with its sound mark, in full width. */
function widenKana(text: string): string {
  return text.normalize('NFKC').replace('\u3099', '\u309b').replace('\u309a', '\u309c');
}

let halfWidthForms: Map<string, string> | undefined;

/** By the full-width character. A sound mark is there both as a combining and as a spacing one. */
function halfWidthOf(character: string): string | undefined {
  if (halfWidthForms === undefined) {
    halfWidthForms = new Map();
    for (let code = 0xff61; code <= 0xff9f; code++) {
      const half = String.fromCharCode(code);
      halfWidthForms.set(half.normalize('NFKC'), half).set(widenKana(half), half);
    }
  }
  return halfWidthForms.get(character);
}

function narrowKatakana(character: string): string {
  const plain = 'ヮヰヱ'.includes(character) ? 'ワイエ'['ヮヰヱ'.indexOf(character)] : character;
  return Array.from(plain.normalize('NFD'), halfWidthOf).join('');
}

function convertAscii(character: string, has: (flag: string) => boolean): string | undefined {
  const narrowed = /[\uff01-\uff5e]/.test(character) ? shifted(character, -FULL_WIDTH_SHIFT) : '';
  for (const [flag, members] of Object.entries(ASCII_CLASSES)) {
    if (has(flag) && members.test(character)) return shifted(character, FULL_WIDTH_SHIFT);
    if (has(flag.toLowerCase()) && members.test(narrowed)) return narrowed;
  }
  if (has('S') && character === ' ') return '\u3000';
  if (has('s') && character === '\u3000') return ' ';
  if (has('a') && character === '\u2212') return '-';
  if (has('M'))
    return SYMBOLS.wide[SYMBOLS.narrow.indexOf(character.replace('\xa5', '\\').replace('\u203e', '~'))];
  return has('m')
    ? '\\\\~~\'\'""'['\uffe5\uff3c\uffe3\u203e\u2018\u2019\u201c\u201d'.indexOf(character)]
    : undefined;
}

function convertKana(text: string, has: (flag: string) => boolean): string {
  if (/[\uff61-\uff9f]/.test(text) && (has('K') || has('H')))
    return has('K')
      ? widenKana(text)
      : widenKana(text).replace(/[ァ-ン]/, (kana) => shifted(kana, -HIRAGANA_SHIFT));
  if ((has('k') && /[ァ-ヴ]/.test(text)) || ((has('k') || has('h')) && /[、。「」゛゜・ー]/.test(text)))
    return narrowKatakana(text);
  if (has('h') && /[ぁ-ん]/.test(text)) return narrowKatakana(shifted(text, HIRAGANA_SHIFT));
  if (has('C') && /[ぁ-んゝゞ]/.test(text)) return shifted(text, HIRAGANA_SHIFT);
  return has('c') && /[ァ-ンヽヾ]/.test(text) ? shifted(text, -HIRAGANA_SHIFT) : text;
}

export const mb_convert_kana = builtin(
  'mb_convert_kana(string $string, string $mode = "KV", ?string $encoding = null): string',
  (bytes: string, mode: string, name: string | null): string => {
    const has = (flag: string): boolean => mode.includes(flag);
    const invalid = /[^ARNSKHMCarnskhmcV]/.exec(mode);
    if (invalid !== null) throw argumentError(1, `contains invalid flag: '${invalid[0]}'`);
    for (const [one, other] of CONFLICTS.split(' '))
      if (has(one) && has(other)) throw argumentError(1, `must not combine '${one}' and '${other}' flags`);
    const encoding = encodingArgument(name, 2);
    const codes = encoding.decode(bytes);
    const characters = codes.map((code) => (isScalarValue(code) ? String.fromCodePoint(code) : ''));
    const voiced = has('V') && (has('K') ? /^(?:[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ)/ : has('H') && /^(?:[ｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ)/);
    const converted: number[] = [];
    for (let index = 0; index < codes.length; index++) {
      let text = characters[index];
      if (text && voiced && voiced.test(text + characters[index + 1])) text += characters[++index];
      converted.push(...(text ? codesOf(convertAscii(text, has) ?? convertKana(text, has)) : [codes[index]]));
    }
    return encodeCodes(converted, encoding);
  },
);
