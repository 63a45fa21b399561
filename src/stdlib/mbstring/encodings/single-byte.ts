/** Encodings that agree with ASCII and give each other byte at most one character. */
import { fromCodes } from '../../strings/codes.js';
import { MALFORMED, type Codec } from './encoding.js';

const NONE = '\ufffd';

/** The last characters of the encodings that the Encoding Standard, or Node, lacks. */
const OWN_TABLES: Record<string, string | undefined> = {
  CP850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  'ISO-8859-16':
    'ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ',
  'ISO-8859-1': '',
  '8bit': '',
};

/** The characters of the bytes from 0x80 on. Throws a `RangeError` for a name that nothing knows. */
export function upperHalf(name: string): string {
  if (name === 'ASCII' || name === '7bit') return NONE.repeat(128);
  const bytes = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  // Unless it streams, Node 20 takes Windows-1252 for Latin-1.
  let table = OWN_TABLES[name] ?? new TextDecoder(name).decode(bytes, { stream: true });
  // The Encoding Standard fills the gaps of a Windows code page, and takes some ISO names for one.
  if (name.startsWith('ISO')) table = table.slice(-96);
  else if (name !== 'Windows-1252') table = table.replace(/[\x80-\x9f]/g, NONE);
  return String.fromCharCode(...bytes.subarray(0, 128 - table.length)) + table;
}

export function singleByte(makeTable: () => string): Codec {
  let table: string | undefined;
  const byteOf = (code: number): number => {
    if (code < 128) return code;
    const index = code < 0xfffd ? (table ??= makeTable()).indexOf(String.fromCharCode(code)) : -1;
    return index < 0 ? index : index + 128;
  };
  return {
    width: 1,
    decode(bytes: string): number[] {
      const codes: number[] = [];
      for (let index = 0; index < bytes.length; index++) {
        const byte = bytes.charCodeAt(index);
        const code = byte < 128 ? byte : (table ??= makeTable()).charCodeAt(byte - 128);
        codes[index] = code === 0xfffd ? MALFORMED : code;
      }
      return codes;
    },
    has: (code) => byteOf(code) >= 0,
    encode: (codes) => fromCodes(codes.map(byteOf)),
  };
}
