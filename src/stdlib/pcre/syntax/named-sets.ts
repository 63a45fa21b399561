/** `\d` and its kin, POSIX classes and Unicode properties. */
import { fromClass, type CharacterSet } from './character-set.js';

const HORIZONTAL = '\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';
const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';
const SPACE = '\\p{Z}\\t-\\r\\x85\\u180e';
const ALPHANUMERIC = '\\p{L}\\p{N}';
const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}';
export const WORD = '\\p{L}\\p{N}_';

/** The members in the C locale, and by Unicode properties where that differs. */
const POSIX_CLASSES: Record<string, [string, string?] | undefined> = {
  alnum: ['\\dA-Za-z', ALPHANUMERIC],
  alpha: ['A-Za-z', '\\p{L}'],
  ascii: ['\\x00-\\x7f'],
  blank: ['\\t ', HORIZONTAL],
  cntrl: ['\\x00-\\x1f\\x7f', '\\p{Cc}'],
  digit: ['\\d', '\\p{Nd}'],
  graph: ['!-~', VISIBLE],
  lower: ['a-z', '\\p{Ll}'],
  print: [' -~', `${VISIBLE}\\p{Zs}`],
  punct: ['!-/:-@\\[-`{-~', '\\p{P}$+<=>^`|~'],
  space: ['\\t-\\r ', SPACE],
  upper: ['A-Z', '\\p{Lu}'],
  word: ['\\w', WORD],
  xdigit: ['\\dA-Fa-f'],
};

const OWN_PROPERTIES: Record<string, string | undefined> = {
  any: '^',
  'l&': '\\p{LC}',
  lc: '\\p{LC}',
  xan: ALPHANUMERIC,
  xsp: SPACE,
  xps: SPACE,
  xwd: WORD,
  xuc: '$@`\\xa0-\\ud7ff\\ue000-\\u{10ffff}',
};

export function posixClass(name: string, unicode: boolean): CharacterSet | undefined {
  const members = Object.hasOwn(POSIX_CLASSES, name) ? POSIX_CLASSES[name] : undefined;
  return members && fromClass(`[${members[+unicode] ?? members[0]}]`);
}

/** `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthandClass(letter: string, unicode: boolean): CharacterSet {
  if (letter === 'h' || letter === 'v') return fromClass(`[${letter === 'h' ? HORIZONTAL : VERTICAL}]`);
  return posixClass(letter === 'd' ? 'digit' : letter === 's' ? 'space' : 'word', unicode)!;
}

/** `\p{text}`. PCRE ignores the case of a name, where `RegExp` wants one spelling. */
export function propertyClass(text: string): CharacterSet | undefined {
  const key = text.replace(/[ _-]/g, '').toLowerCase();
  if (Object.hasOwn(OWN_PROPERTIES, key)) return fromClass(`[${OWN_PROPERTIES[key]}]`);
  const [, prefix, name] = /^(?:(sc|script|scx|scriptextensions)[:=])?([\w -]+)$/i.exec(text.trim()) ?? [];
  if (name === undefined) return undefined;
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .split(/[ _-]+/);
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('_');
  const kinds = prefix === undefined ? ['', 'scx='] : [/x/i.test(prefix) ? 'scx=' : 'sc='];
  for (const kind of kinds) {
    for (const spelling of [titled, name, name.toUpperCase()]) {
      try {
        return fromClass(
          kind === 'scx=' ? `[\\p{scx=${spelling}}\\p{sc=${spelling}}]` : `[\\p{${kind}${spelling}}]`,
        );
      } catch {
        // Not this spelling.
      }
    }
  }
  return undefined;
}
