/** Which of several encodings some bytes are most likely in. */
import { flagSetting } from '../core/settings/values.js';
import { isValidIn, MALFORMED, type Encoding } from './encodings/encoding.js';
import { allEncodings } from './encodings/registry.js';

/** Stands in for PHP's table of the characters that are common in real text. */
const COMMON =
  /[\t\n\r\xa1-\xac\xae-\u017e\u0218-\u021b\u0386-\u03ce\u0400-\u045f\u0490\u0491\u05d0-\u05ea\u0621-\u064a\u2010-\u2037\u20ac\u2122\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e]/;

const BYTE_ORDER_MARKS: Record<string, string | undefined> = {
  'UTF-8': '\xef\xbb\xbf',
  'UTF-16BE': '\xfe\xff',
  'UTF-16LE': '\xff\xfe',
};

function demerits(code: number): number {
  if (code === MALFORMED) return 1000;
  if (code > 0xffff) return 40;
  if (code >= 0x20 && code < 0x7f) return code >= 0x21 && code <= 0x2f ? 6 : 1;
  return COMMON.test(String.fromCharCode(code)) ? 1 : 30;
}

export function detectsStrictly(): boolean {
  return flagSetting('mbstring.strict_detection', false);
}

/** Earlier candidates are favoured a little. */
export function detectEncoding(
  texts: string[],
  candidates: Encoding[],
  strict = detectsStrictly(),
): Encoding | undefined {
  let best: Encoding | undefined;
  let lowest = Infinity;
  // The list of all encodings is in no order of preference.
  const bias = candidates.length < allEncodings().length ? 0.3 / candidates.length : 0;
  const possible = candidates
    .map((encoding, index) => ({ encoding, index }))
    .filter(({ encoding }) => !encoding.name.endsWith('bit'))
    .map((each) => ({ ...each, valid: texts.every((bytes) => isValidIn(bytes, each.encoding)) }))
    .filter(({ valid }) => valid || !strict);
  if (possible.length === 1) return possible[0].encoding;
  possible.forEach(({ encoding, index, valid }) => {
    const mark = BYTE_ORDER_MARKS[encoding.name] ?? '';
    let score = valid || !encoding.stateful ? 0 : 500;
    for (const bytes of texts)
      for (const code of encoding.decode(bytes.startsWith(mark) ? bytes.slice(mark.length) : bytes))
        score += demerits(code);
    score = Math.floor(score * (1 + bias * index));
    if (score < lowest) [best, lowest] = [encoding, score];
  });
  return best;
}
