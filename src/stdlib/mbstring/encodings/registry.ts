/** The encodings by name. The East Asian multibyte ones are left out. */
import type { Codec, Encoding } from './encoding.js';
import { singleByte, upperHalf } from './single-byte.js';
import { ucs, utf16, utf32, UTF8, type ByteOrder } from './unicode.js';
import { UTF7, UTF7_IMAP } from './utf7.js';

/** `names` is the proper one and then the aliases. With no codec, it is a single-byte encoding. */
export function named(names: string, codec?: Codec): Encoding {
  const [name, ...aliases] = names.trim().split(' ');
  return { name, aliases, ...(codec ?? singleByte(() => upperHalf(name))) };
}

function inEachOrder(name: string, aliases: string[], codec: (order: ByteOrder) => Codec): Encoding[] {
  return (['', 'BE', 'LE'] as const).map((order, index) =>
    named(`${name}${order} ${aliases[index] ?? ''}`, codec(order)),
  );
}

let encodings: Encoding[] | undefined;

/** In PHP's order. */
export function allEncodings(): Encoding[] {
  const isoParts =
    '1 latin1,2 latin2,3 latin3,4 latin4,5 cyrillic,6 arabic,7 greek,8 hebrew,9 latin5,10 latin6,13,14 latin8,15,16';
  return (encodings ??= [
    named('7bit'),
    named('8bit binary'),
    ...inEachOrder('UCS-4', ['ISO-10646-UCS-4 UCS4', 'byte4be', 'byte4le'], (order) => ucs(4, order)),
    ...inEachOrder('UCS-2', ['ISO-10646-UCS-2 UCS2 UNICODE', 'byte2be', 'byte2le'], (order) => ucs(2, order)),
    ...inEachOrder('UTF-32', ['utf32'], utf32),
    ...inEachOrder('UTF-16', ['utf16'], utf16),
    UTF8,
    named('UTF-7 utf7', UTF7),
    named('UTF7-IMAP mUTF-7', UTF7_IMAP),
    named(
      'ASCII ANSI_X3.4-1968 iso-ir-6 ANSI_X3.4-1986 ISO_646.irv:1991 US-ASCII ISO646-US us IBM367 IBM-367 cp367 csASCII',
    ),
    named('Windows-1252 cp1252'),
    named('Windows-1254 CP1254 CP-1254 WINDOWS-1254'),
    ...isoParts.split(',').map((part) => named(`ISO-8859-${parseInt(part)} ISO8859-${part}`)),
    named('Windows-1251 CP1251 CP-1251 WINDOWS-1251'),
    named('CP866 CP-866 IBM866 IBM-866'),
    named('KOI8-R KOI8R'),
    named('KOI8-U KOI8U'),
    named('CP850 CP-850 IBM850 IBM-850'),
  ]);
}

export function indexByName(list: Encoding[]): Map<string, Encoding> {
  return new Map(
    list.flatMap((encoding) =>
      [encoding.name, ...encoding.aliases].map((name) => [name.toLowerCase(), encoding]),
    ),
  );
}

let byName: Map<string, Encoding> | undefined;

export function findEncoding(name: string): Encoding | undefined {
  if (name === 'UTF-8' || name === 'utf-8') return UTF8;
  return globalThis.PHLOWER_UTF8_ONLY
    ? undefined
    : (byName ??= indexByName(allEncodings())).get(name.toLowerCase());
}
