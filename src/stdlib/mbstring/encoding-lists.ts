/** Languages, and the lists of encodings that they and the program give. */
import { argumentError, realm, toString, type PhpArray } from '../../runtime/index.js';
import type { Encoding } from './encodings/encoding.js';
import { findEncoding } from './encodings/registry.js';
import { state } from './state.js';

export interface Language {
  /** The proper name first. */
  readonly names: string[];
  /** The character set of mail, and the transfer encodings of its headers and its body. */
  readonly mail: [string, string, string];
  /** What `auto` adds to ASCII and UTF-8. */
  readonly encodings?: string[];
}

const QUOTED = 'Quoted-Printable';

const LANGUAGES: Language[] = [
  { names: ['neutral'], mail: ['UTF-8', 'BASE64', 'BASE64'] },
  { names: ['uni', 'universal'], mail: ['UTF-8', 'BASE64', 'BASE64'] },
  { names: ['English', 'en'], mail: ['ISO-8859-1', QUOTED, '8bit'] },
  { names: ['German', 'de', 'Deutsch'], mail: ['ISO-8859-15', QUOTED, '8bit'] },
  { names: ['Russian', 'ru'], mail: ['KOI8-R', QUOTED, '8bit'], encodings: ['KOI8-R', 'CP1251', 'CP866'] },
  { names: ['Turkish', 'tr'], mail: ['ISO-8859-9', QUOTED, '8bit'], encodings: ['CP1254', 'ISO-8859-9'] },
  { names: ['Ukrainian', 'ua'], mail: ['KOI8-U', QUOTED, '8bit'], encodings: ['KOI8-U'] },
  { names: ['Armenian', 'hy'], mail: ['ArmSCII-8', QUOTED, '8bit'] },
  { names: ['Japanese', 'ja'], mail: ['ISO-2022-JP', 'BASE64', '7bit'] },
  { names: ['Korean', 'ko'], mail: ['ISO-2022-KR', 'BASE64', '7bit'] },
  { names: ['Simplified Chinese', 'zh-cn'], mail: ['HZ', 'BASE64', '7bit'] },
  { names: ['Traditional Chinese', 'zh-tw'], mail: ['BIG-5', 'BASE64', '8bit'] },
];

export function findLanguage(name: string): Language | undefined {
  return LANGUAGES.find(({ names }) => names.some((known) => known.toLowerCase() === name.toLowerCase()));
}

export function currentLanguage(): Language {
  const name = realm.ini.get('mbstring.language');
  return (name !== undefined && findLanguage(name)) || LANGUAGES[0];
}

function automaticEncodings({ encodings = [] }: Language): Encoding[] {
  return ['ASCII', 'UTF-8', ...encodings].map((name) => findEncoding(name)!);
}

export function detectOrder(): Encoding[] {
  return state().detectOrder ?? automaticEncodings(LANGUAGES[0]);
}

export function encodingList(list: string | PhpArray, position: number, find = findEncoding): Encoding[] {
  if (list === 'auto') return automaticEncodings(currentLanguage());
  const only = typeof list === 'string' && find(list);
  if (only) return [only];
  const names =
    typeof list !== 'string'
      ? list.values().map(toString)
      : list === ''
        ? []
        : list
            .replace(/^"(.+)"$/s, '$1')
            .split(',')
            .map((name) => name.replace(/^[ \t]+|[ \t]+$/g, ''));
  if (names.length === 0) throw argumentError(position, 'must specify at least one encoding');
  const firstAuto = names.findIndex((name) => /^auto$/i.test(name));
  return names.flatMap((name, index) => {
    if (/^auto$/i.test(name)) return index === firstAuto ? automaticEncodings(currentLanguage()) : [];
    const encoding = find(name);
    if (encoding === undefined) throw argumentError(position, `contains invalid encoding "${name}"`);
    return encoding;
  });
}
